%insert("lisphead") %{ (cffi:defctype handle (:wrapper :pointer :from-c cffi:pointer-address)) %}
%typemap(cout) truth ":boolean"
%typemap(cin) truth { :boolean }
%typemap(cout) int is_even %{ :boolean %}
%typemap(cin) bool ":int8";
%typemap(cffi, cin) unsigned char *text ":string";
%typemap(cin) secret_t ":short";
%typemap(cout) SWIGTYPE "handle";
%typemap(jstype) int "Integer"
%typemap(python, in) int { $1 = PyLong_AsLong($input); }
%typemap(lispclass) int "cl:integer";
%apply void * { char *buffer };
%apply long { unknown_t };
#include <stdbool.h>
typedef int truth;
enum side { LEFT, RIGHT };
struct options { truth on; };
extern truth ready;
truth negate(truth a);
int is_even(int n), from_bool(bool b), first_byte(unsigned char *text), twice(secret_t n);
void *address(char *buffer);
unknown_t wide(void);
enum side turn(void);
const char *word(void);
