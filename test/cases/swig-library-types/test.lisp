;;; stdint.i, inttypes.i, wchar.i, swigarch.i and windows.i give types and bind nothing.

(is (m:widest -2 1) (1- (expt 2 64)))
(is (m:imaxabs -3) 3)
(is (m:Huge) (expt 2 63))

(is (m:Measure "ab" 3 (cffi:null-pointer)) 4294967295)
(is (= m:WORD_BYTES (cffi:foreign-type-size :long)) t)
(is (loop for s being the external-symbols of :m count s) 5)
