/* Lisp looks a symbol up in all open libraries, so a system calls each wrapper by a second name that has its module in it. */
#if defined __APPLE__
#define QUAFFI_ALIAS(name, wrapper) __asm__(".globl _" #name "\n.set _" #name ", _" #wrapper);
#elif defined __GNUC__
#define QUAFFI_ALIAS(name, wrapper) EXPORT __typeof__(wrapper) name __attribute__((alias(#wrapper)));
#else
#define QUAFFI_ALIAS(name, wrapper) __pragma(comment(linker, "/export:" #name "=" #wrapper))
#endif
