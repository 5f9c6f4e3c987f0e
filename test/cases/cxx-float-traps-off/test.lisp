;;; With -nomask-traps, C++ runs with Lisp's traps, but for a function that has the feature.

(f:define_source doubles (x) (* 2 x))

;; A callback leaves the traps as it found them, also before any wrapper has masked them.
(is (c:ask (cffi:callback doubles)) 2d0)
(signals division-by-zero (c:is-huge 1 0))
(is (c:is-huge-masked 1 0) t)
(is (c:ask (cffi:callback doubles)) 2d0)
(signals division-by-zero (c:is-huge 1 0))
