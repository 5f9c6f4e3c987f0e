%module m
%{
#include "real.h"
%}
#define __attribute__(x)
#define static
#define uint64_t int
typedef int size_t;
typedef int handle;
typedef unsigned short agreed;
struct partial { int last; char wrong; int invented; };
void *bytes(void);
int doubled(int n);
size_t big(handle h, agreed a, u_short standard);
struct partial *sample(void);
%include "more.h"
