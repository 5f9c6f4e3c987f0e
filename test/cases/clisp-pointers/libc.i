%module libc
%newobject strdup;
%typemap(ffitype) void (*handler)(int) "ffi:c-pointer";
extern char *strdup(const char *text);
extern void (*signal(int number, void (*handler)(int)))(int);
#define SIG_IGN ((void (*)(int))1)
struct tree { int p; };
struct c { int pointer; };
