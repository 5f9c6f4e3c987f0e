;;;; Runs a Lua script that calls back into Lisp, and reports one that fails.

(require :asdf)
(asdf:load-asd (merge-pathnames "out/lua.asd" *load-truename*))
(let ((*standard-output* *error-output*))
  (asdf:load-system "lua"))

(lua:with-newstate (state)
  (lua:openlibs state)
  (lua:register state "isqrt" (lambda (state)
                                (lua:pushinteger state (isqrt (lua:checkinteger state 1)))
                                1))
  (lua:dostring state "roots = {} for n = 1, 3 do roots[n] = isqrt(10 ^ (2 * n) | 0) end text = table.concat(roots, ' ')")
  (format t "~(~A~): ~A~%" (lua:getglobal state "text") (lua:tostring state -1))
  (format t "is a table: ~A~%" (lua:istable state -1))
  (handler-case (lua:dostring state "error('no luck', 0)")
    (quaffi:foreign-error (condition)
      (format t "failed: ~A~%" (quaffi:foreign-error-message condition)))))
