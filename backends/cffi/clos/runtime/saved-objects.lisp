;;; C++ objects do not survive in a saved image, so the Lisp objects that stood for them start out as deleted.

#+sbcl
(progn
  (defvar *saved-lives* '())

  (defun note-saved-lives ()
    "Searches the heap, so that making an object need not register it."
    (setf *saved-lives* (sb-vm::list-allocated-objects :dynamic :test #'life-p)
          sb-ext:*init-hooks* (cons 'end-saved-lives (remove 'end-saved-lives sb-ext:*init-hooks*))))

  (defun end-saved-lives ()
    (dolist (life (shiftf *saved-lives* '()))
      (setf (life-live life) nil (life-release life) nil))
    (clrhash *directors*))

  (setf sb-ext:*save-hooks* (append (remove 'note-saved-lives sb-ext:*save-hooks*) '(note-saved-lives))))
