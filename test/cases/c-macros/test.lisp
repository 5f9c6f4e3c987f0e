;;; Macros become Lisp functions that give what C gives.

(is (list (m:pack #x1ffff -1) (m:swap #x1234) (m:below -1 5) (m:mod_2 -7 2) (m:bit_2 31)) '(#xffffffff #x3412 0 -1 #x80000000))
(is (list (m:radians 90) (m:radians 1/2) (m:second_2 :anything 2) (m:max_2 1 2) (m:likely 9)) (list 1.5d0 (/ 1.5d0 180) 2 2 1))
(is (> (m:ratio_2 1 0) most-positive-double-float) t)
(is (list (m:at_most 1 1) (m:at_most (m:ratio_2 0 0) 1)) '(1 0))
(signals error (m:swap (expt 2 31)))
(signals error (m:bit_2 32))
(is (list (m:from_big #x010203f4) (m:from_little #xffffffff)) '(#xf4030201 #xffffffff))
(is (m:to_int (m:to_pointer -5)) -5)

;;; Members, arrays and variables
(defvar *pen* m:the_pen)
(is (list (m:pen_y *pen*) (m:pen_step *pen* 2) (cffi:mem-ref (m:pen_trail *pen*) :int) (m:pen_wear *pen*)) '(-2 30 20 -33))
(is (list (m:pen_name *pen*) (m:pen_name (cffi:null-pointer)) (m:pen_press *pen* 1) (m:pen_size 1)) '("quill" "none" 9 98))
(is (m:pen_shade_2 *pen*) :light)
(cffi:with-foreign-object (link '(:struct m:link))
  (setf (cffi:mem-ref link :int) 4)
  (is (m:link_total link) 8)
  (is (cffi:pointer-eq (m:link_of (cffi:foreign-slot-pointer link '(:struct m:link) 'm:next)) link) t))

;;; Calls
(is (list (m:pen_back *pen* 3) (m:|Pen_Move| *pen*) (m:pen_move *pen* 1)) '(-2 101 2))
(is (list (m:pen_flipped :dark) (m:pen_is_dark :light t) (m:pen_is_dark :light nil)) '(:light 1 0))
(m:pen_keep_name)
(is (map 'list #'char-code (m:pen_kept)) '(110 228 109 101))
(is (list (m:pen_tail "a/long tail") (m:pen_is_short "ab") (m:pen_add 1/2 2) (m:pen_twice 4)) '("long tail" 1 2.5d0 8))
(is-values (m:pen_log_both 1 2))
(is (list (m:pen_log_if 0 3) (m:pen_log_if 1 4) (m:pen_log 5)) '(0 1 1245))
(is (documentation 'm:pen_back 'function) "A macro, bound as int pen_back(struct pen *pen, int by).")

;;; What has no exact translation is not bound.
(is (remove-if-not (lambda (name) (find-symbol name :m))
                   '("HEFT" "QUOTE_2" "GLUE" "BYTES" "ABSOLUTE" "HERE" "BUMP" "WIDE" "PAST" "SAY"))
    '())
