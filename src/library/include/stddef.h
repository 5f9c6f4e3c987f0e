/* The headers in this folder stand in for the compiler's own, when there is no compiler for the target. */
#ifndef QUAFFI_STDDEF_H
#define QUAFFI_STDDEF_H
typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ptrdiff_t;
#ifndef __cplusplus
typedef __WCHAR_TYPE__ wchar_t;
#endif
#if defined __APPLE__ || defined _MSC_VER
typedef long double max_align_t;
#else
typedef struct {
  long long whole __attribute__((aligned(8)));
  long double real;
} max_align_t;
#endif
#define NULL ((void *)0)
#define offsetof(type, member) __builtin_offsetof(type, member)
#endif
