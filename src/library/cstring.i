/* SWIG had none of this file's macros for a Lisp either. Interface files test for that. */
#define SWIG_CSTRING_UNIMPL
#define _CSTRING_UNIMPL
