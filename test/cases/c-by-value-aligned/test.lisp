;;; Records that are aligned to 16 bytes go by value. On AArch64 most of these need the glue.

(is (scale 3 '(d #(1.5d0 -2))) '(d #(4.5d0 -6.0d0)))
(is (total 1 1 1 1 1 1 1 '(d #(0 0.5d0))) 7.5d0)

(is (pick '(d (1)) t :blue "") :blue)
(is (pick () nil :red "hello") :green)

;; Optimised C faults on a result that is not aligned, so this calls from both halves of the stack's 16 bytes.
(is (flet ((call () (getf (exchange '(a (1.0) b (2.0))) 'b)))
      (list (call)
            (cffi:with-foreign-pointer (shift 8)
              (setf (cffi:mem-ref shift :int) 0)
              (call))))
    '(#(3.0 0.0 0.0 0.0) #(3.0 0.0 0.0 0.0)))
