#ifndef SWIGEXPORT
#if defined _WIN32 || defined __CYGWIN__
#define SWIGEXPORT __declspec(dllexport)
#elif defined __GNUC__
#define SWIGEXPORT __attribute__((visibility("default")))
#else
#define SWIGEXPORT
#endif
#endif

#ifdef __cplusplus
#define EXTERN extern "C"
#else
#define EXTERN extern
#endif
#define EXPORT EXTERN SWIGEXPORT

#ifdef __GNUC__
#define SWIGUNUSED __attribute__((unused))
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
#ifdef __has_warning
#if __has_warning("-Wattribute-warning")
#pragma GCC diagnostic ignored "-Wattribute-warning"
#endif
#elif __GNUC__ >= 9
#pragma GCC diagnostic ignored "-Wattribute-warning"
#endif
#else
#define SWIGUNUSED
#endif
#define SWIGINLINE inline
#define SWIGINTERN static SWIGUNUSED
#define SWIGINTERNINLINE SWIGINTERN SWIGINLINE
#define SWIGRUNTIME SWIGINTERN
#define SWIGUNUSEDPARM(name) name SWIGUNUSED
#define SWIGSTDCALL
#define SWIGTEMPLATEDISAMBIGUATOR template
#define SWIG_VERSION 0x040100
#define SWIGVERSION SWIG_VERSION

#include <stddef.h>
#include <stdlib.h>
#include <string.h>
