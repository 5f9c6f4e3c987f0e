struct __attribute__((packed)) wire { char kind; int length; };
struct spaced { char kind; _Alignas(16) char far; };
