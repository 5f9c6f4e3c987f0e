;;; ECL 21 lets the collector take the parts of a callback that was not compiled, because only libffi refers to them.

#+ecl
(progn
  (defun keep-callback-parts (closure find-start)
    "Notes in memory that the collector scans each object that libffi's closure points to. One of them is an ffi_cif,
which at offset 8 points into the middle of its array of types."
    (flet ((object-at (pointer offset)
             (cffi:foreign-funcall-pointer find-start () :pointer (cffi:mem-ref pointer :pointer offset) :pointer)))
      (loop for offset below 56 by (cffi:foreign-type-size :pointer)
            for object = (object-at closure offset)
            unless (cffi:null-pointer-p object)
              do (cffi:foreign-alloc :pointer :initial-contents (list object (object-at object 8))))))

  (defun call-keeping-callback (name define)
    (destructuring-bind (pause resume find-start) (mapcar #'cffi:foreign-symbol-pointer '("GC_disable" "GC_enable" "GC_base"))
      (when pause (cffi:foreign-funcall-pointer pause () :void))
      (unwind-protect (progn (funcall define)
                             (when find-start (keep-callback-parts (cffi:get-callback name) find-start))
                             name)
        (when resume (cffi:foreign-funcall-pointer resume () :void)))))

  (defmacro keeping-callback (definition)
    "DEFINITION is a CFFI:DEFCALLBACK form."
    `(call-keeping-callback ',(first (uiop:ensure-list (second definition))) (lambda () ,definition))))
