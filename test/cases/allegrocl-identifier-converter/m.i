%module m
%{
#include "shapes.h"
%}
%include <typemaps.i>
%insert("lisphead") %{
      (eval-when (:compile-toplevel :load-toplevel :execute)
        (defun noted (id &rest details &key type class arity)
          (pushnew (list id type class arity) (get :test :asked) :test #'equal)
          (if (eq type :namespace)
              (make-symbol (string-upcase (reverse id)))
              (apply 'swig.m:identifier-convert-lispify id details))))
      %}
%include "shapes.h"
