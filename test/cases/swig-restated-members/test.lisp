;;; Members written as plain numbers, %ignore of records, and a swiglisp block that changes the package.

(is (loop for slot in '(post::street post::flat_1 post::floor)
          collect (cffi:foreign-slot-value (post::office_address) '(:struct post::address) slot))
    '(20 4 5))
(is (cffi:foreign-type-size '(:struct post::address)) 16)

(is (cffi:foreign-slot-names '(:struct post::letter_t)) '(post::pages))
(signals error (cffi:foreign-slot-names '(:struct post::parcel_t)))
(is (cffi:foreign-slot-names '(:struct post::date)) '(post::own))

(is (list post::office post::first_class) '("north" 1))
(defvar *pages*)
(post::define_on_letter count-pages (pages) (setf *pages* pages))
(cffi:foreign-funcall-pointer (cffi:callback count-pages) () :int 2 :void)
(is *pages* 2)
(file-lacks "m.lisp" "Where the office" "Told of" "Defines a callback for")
