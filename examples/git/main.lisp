;;;; Makes a repository in out/, commits twice, and walks the log.

(require :asdf)
(asdf:load-asd (merge-pathnames "out/git.asd" *load-truename*))
(let ((*standard-output* *error-output*))
  (asdf:load-system "git"))

(defun commit (repository text message parents)
  "Commits TEXT as the one file, and gives the commit's id."
  (git:with-treebuilder (builder repository nil)
    (git:treebuilder-insert builder "notes.txt" (git:blob-create-from-buffer repository text) :blob)
    (git:with-tree-lookup (tree repository (git:treebuilder-write builder))
      (git:with-signature-new (author "Example" "nobody@example.invalid" 1700000000 0)
        (git:commit-create repository "HEAD" author author nil message tree parents)))))

(git:libgit2-init)

(let ((folder (uiop:subpathname *load-truename* "out/repository/")))
  (uiop:delete-directory-tree folder :validate t :if-does-not-exist :ignore)
  (git:with-repository-init (repository (uiop:native-namestring folder) nil)
    (git:with-commit-lookup (first repository (commit repository "one" "Start the notes" '()))
      (commit repository "one two" "Add to the notes" (list first)))
    (git:with-revwalk (walk repository)
      (git:revwalk-sorting walk '(:topological))
      (git:revwalk-push-head walk)
      (loop for (id status) = (multiple-value-list (git:revwalk-next walk))
            until (= status git:+iterover+)
            do (git:with-commit-lookup (commit repository id)
                 (format t "~A ~A~%" (subseq (git:oid-tostr-s id) 0 7) (git:commit-summary commit)))))
    (handler-case (git:reference-lookup repository "refs/heads/none")
      (quaffi:foreign-error (condition)
        (format t "failed: ~A~%" (quaffi:foreign-error-message condition))))))
