(defun library-address (name)
  "The address of a symbol that SBCL's executable has too. It is not kept, because a library may be opened again."
  (or #+(and sbcl unix)
      (loop for library in sb-sys:*shared-objects*
            for handle = (sb-alien::shared-object-handle library)
            for address = (and handle (cffi:foreign-funcall "dlsym" :pointer handle :string name :pointer))
            when (and address (not (cffi:null-pointer-p address))) return address)
      (cffi:foreign-symbol-pointer name)
      (error "No library that is loaded defines ~A." name)))

(defun versioned-address (name version)
  (let ((address (cffi:foreign-funcall "dlvsym" :pointer (cffi:null-pointer) :string name :string version :pointer)))
    (when (cffi:null-pointer-p address)
      (error "No library that is loaded defines version ~A of ~A." version name))
    address))

(defmacro define-variadic-at (name address-form result-type &rest parameters)
  "As CFFI:DEFCFUN with &REST, for the function at an address."
  `(defmacro ,name (,@(mapcar #'first parameters) &rest types-and-values)
     `(cffi:foreign-funcall-pointer-varargs ,',address-form (:convention :cdecl)
                                            ,(list ,@(loop for (variable type) in parameters append `(',type ,variable)))
                                            ,@types-and-values ,',result-type)))
