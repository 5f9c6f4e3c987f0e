;;;; Draws a square and reads its pixels back, then sends itself a key and reads the event.

(require :asdf)
(asdf:load-asd (merge-pathnames "out/sdl.asd" *load-truename*))
(let ((*standard-output* *error-output*))
  (asdf:load-system "sdl"))

(sdl:init '(:video :events))

(sdl:with-window (window "quaffi" 0 0 64 48 '(:hidden))
  (format t "window: ~{~D~^ by ~}~%" (multiple-value-list (sdl:get-window-size window)))
  (sdl:with-renderer (renderer window -1 :software)
    (sdl:render-clear renderer)
    (sdl:set-render-draw-color renderer 255 128 0 255)
    (sdl:render-fill-rect renderer '(:x 4 :y 4 :w 10 :h 10))
    (let ((pixels (make-array (* 64 48) :element-type '(unsigned-byte 32))))
      (sdl:render-read-pixels renderer nil :argb8888 pixels (* 64 4))
      (format t "orange pixels: ~D~%" (count #xFFFF8000 pixels))))
  (sdl:with-event (event :key '(:type :keydown :keysym (:sym :escape)))
    (sdl:push-event event))
  (sdl:with-event (event)
    (loop while (sdl:poll-event event)
          when (eq (sdl:event-type event) :keydown)
            do (format t "key: ~S~%" (sdl:keysym-sym (sdl:keyboard-event-keysym (sdl:event-key event)))))))

(sdl:quit)
