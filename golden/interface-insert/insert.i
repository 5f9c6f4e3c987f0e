%module insert
%insert("lisphead") %{ (cl:defvar *before* 1) %}
int between(void);
%insert("swiglisp") %{ (cl:defvar *after* 2) %}
