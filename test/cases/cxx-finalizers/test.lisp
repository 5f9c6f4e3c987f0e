;;; -finalizers lets the collector delete what nothing refers to.

(defmacro apart (form)
  "A thread of its own leaves no stale reference on the stack for the conservative collector to find."
  `(sb-thread:join-thread (sb-thread:make-thread (lambda () ,form))))

(defun live-after-collecting (goal)
  (loop repeat 100
        do (sb-ext:gc :full t)
           (sb-kernel:run-pending-finalizers)
           (sleep 0.02)
        until (<= (c:counted-live) goal))
  (c:counted-live))

(apart (dotimes (i 50)
         (c:make-counted)
         (make-instance 'c:derived)
         (c:fresh)
         (c:make-shared)
         (c:make-unique 1)
         (c:several)
         (c:make-self)
         (c:delete-object (c:make-counted))
         (c:destroy (c:make-counted))
         (c:sink (c:make-counted))
         (c:adopt (c:make-owner) (c:make-counted))))
(is (live-after-collecting 0) 0)

(defvar *parts* (apart (list (c:part (c:make-owner)) (c:ptr (c:make-owner)) (c:same (c:make-counted 1)))))

(is (live-after-collecting 3) 3)
(is (apart (mapcar #'c:value *parts*)) '(1 1 1))

(setf *parts* nil)
(is (live-after-collecting 0) 0)
(is (c:counted-faults) 0)
