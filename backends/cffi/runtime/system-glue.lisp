(defclass glue (source-file)
  ((type :initform nil)
   (compiler :initarg :compiler :reader compiler)
   (stamp :initarg :stamp :reader stamp)
   (flags :initarg :flags :reader flags)
   (packages :initarg :packages :reader packages)
   (linker-flags :initarg :linker-flags :reader linker-flags))
  (:documentation "C or C++ that is compiled to a shared library, unless there is a prebuilt one, and loaded."))

(defun words (text)
  "The words of TEXT. A backslash keeps a space in a word, as pkg-config writes it."
  (let ((word '()) (all '()) (escaped nil))
    (loop for char across (concatenate 'string text " ")
          do (cond (escaped (push char word) (setf escaped nil))
                   ((char= char #\\) (setf escaped t))
                   ((char> char #\Space) (push char word))
                   (word (push (coerce (reverse (shiftf word '())) 'string) all))))
    (nreverse all)))

(defun run (command folder)
  (multiple-value-bind (output errors status)
      (uiop:run-program command :directory folder :output :string :error-output :string :ignore-error-status t)
    (unless (eql status 0)
      (error "~{~A~^ ~} failed:~%~A" command errors))
    (values output errors)))

(defun library-pathname (component)
  (make-pathname :type (uiop:os-cond ((uiop:os-macosx-p) "dylib") ((uiop:os-windows-p) "dll") (t "so"))
                 :defaults (component-pathname component)))

(defun prebuilt-glue (component)
  (prebuilt-file component (library-pathname component)))

(defmethod output-files ((operation compile-op) (component glue))
  (unless (prebuilt-glue component)
    (list (library-pathname component))))

(defun missing-symbols (linker-messages)
  "The symbols that the linker did not find, and that no loaded library has either."
  (let ((names (loop for line in (uiop:split-string linker-messages :separator '(#\Newline))
                     when (and (search "undefined " line) (not (search "more undefined" line)))
                       collect (string-trim "`'" (subseq line (1+ (position #\Space line :from-end t)))))))
    (remove-if (lambda (name) (uiop:symbol-call '#:cffi '#:foreign-symbol-pointer name))
               (remove-duplicates names :test #'string=))))

(defun elf-p ()
  (not (or (uiop:os-macosx-p) (uiop:os-windows-p))))

(defun search-flags (folder)
  (list "-L" (uiop:native-namestring folder) "-Xlinker" "-rpath" "-Xlinker" (uiop:native-namestring folder)))

(defun library-flags (flag component)
  "A library that is linked by its path would be looked for only there, wherever the glue has gone."
  (let ((path (and (find #\/ flag) (library-at flag component))))
    (cond ((not path) (list flag))
          ((elf-p) `(,@(search-flags (uiop:pathname-directory-pathname path))
                     ,(format nil "-l:~A" (subseq flag (1+ (position #\/ flag :from-end t))))))
          (t (list (uiop:native-namestring path))))))

(defun link (command object folder)
  "This machine's library may lack a symbol that the glue needs. The glue can still load if that symbol is weak."
  (let* ((flags (and (elf-p) '("-Wl,--no-undefined,--warn-unresolved-symbols,--no-demangle")))
         (missing (missing-symbols (nth-value 1 (run (append command flags) folder)))))
    (when (and (elf-p) missing)
      (format *error-output* "~&;;; The libraries lack these symbols, and using one is a memory fault:~{~%;;;   ~A~}~%"
              missing)
      (run `("objcopy" ,@(loop for name in missing collect "-W" collect name) ,object) folder)
      (run command folder))))

(defun build (component output)
  (let ((home (system-source-directory (component-system component))))
    (destructuring-bind (default variable flags-variable) (compiler component)
      (flet ((from-packages (option)
               (when (packages component)
                 (words (run `(,(or (uiop:getenvp "PKG_CONFIG") "pkg-config") ,option "--" ,@(packages component)) home)))))
        (uiop:with-temporary-file (:pathname object-file :type "o")
          (uiop:with-staging-pathname (library output)
            (let ((object (uiop:native-namestring object-file))
                  (compiler `(,@(words (or (uiop:getenvp variable) default)) "-fPIC" "-O2"
                              ,@(flags component) ,@(from-packages "--cflags") ,@(words (uiop:getenv flags-variable)))))
              (run `(,@compiler "-c" ,(uiop:native-namestring (component-pathname component)) "-o" ,object) home)
              (link `(,@compiler "-shared" ,object "-o" ,(uiop:native-namestring library)
                      ;; The glue finds the libraries beside it, and calls its own copy of an inline function.
                      ,@(and (elf-p) '("-Wl,-rpath,$ORIGIN,-Bsymbolic-functions"))
                      ,@(and (probe-file (prebuilt-folder component)) (search-flags (prebuilt-folder component)))
                      ,@(search-flags home) ,@(words (uiop:getenv "LDFLAGS"))
                      ,@(loop for flag in (linker-flags component) append (library-flags flag component))
                      ,@(from-packages "--libs"))
                    object home))))))))

(defmethod perform ((operation compile-op) (component glue))
  (unless (prebuilt-glue component)
    (build component (output-file operation component))))

(defmethod perform ((operation load-op) (component glue))
  (let ((prebuilt (prebuilt-glue component)))
    (uiop:symbol-call '#:cffi '#:load-foreign-library (or prebuilt (output-file 'compile-op component)))
    (when (and prebuilt (not (uiop:symbol-call '#:cffi '#:foreign-symbol-pointer (stamp component))))
      (error "~A was built for another version of these bindings. Build it again from ~A, or delete it."
             prebuilt (component-pathname component)))))
