/* C's allocator, for one type at a time. Each macro takes a type, and a name if the type is not one word.
 * All of these need the glue.
 */

/* Calls MACRO(TYPE, NAME), where NAME is the type itself if it was left out. */
#define QUAFFI_NAMED(MACRO, TYPE, NAME, ...) MACRO(TYPE, NAME)

/* sizeof(void) is not C, so an untyped block counts in bytes. */
#define QUAFFI_SIZE(TYPE, NAME) QUAFFI_SECOND(QUAFFI_IS_##NAME, sizeof(TYPE), )
#define QUAFFI_IS_void , 1
#define QUAFFI_SECOND(...) QUAFFI_PICK(__VA_ARGS__)
#define QUAFFI_PICK(first, second, ...) second

/* C++ glue leaves a default argument to the compiler, and C has none. */
%define %_quaffi_malloc(TYPE, NAME)
#ifdef __cplusplus
%inline {
static TYPE *malloc_##NAME(size_t nbytes = QUAFFI_SIZE(TYPE, NAME)) { return (TYPE *)malloc(nbytes); }
}
#else
%{
static TYPE *malloc_##NAME(size_t nbytes) { return (TYPE *)malloc(nbytes); }
%}
TYPE *malloc_##NAME(size_t nbytes = QUAFFI_SIZE(TYPE, NAME));
#endif
%enddef

%define %_quaffi_calloc(TYPE, NAME)
#ifdef __cplusplus
%inline {
static TYPE *calloc_##NAME(size_t nobj = 1, size_t sz = QUAFFI_SIZE(TYPE, NAME)) { return (TYPE *)calloc(nobj, sz); }
}
#else
%{
static TYPE *calloc_##NAME(size_t nobj, size_t sz) { return (TYPE *)calloc(nobj, sz); }
%}
TYPE *calloc_##NAME(size_t nobj = 1, size_t sz = QUAFFI_SIZE(TYPE, NAME));
#endif
%enddef

%define %_quaffi_realloc(TYPE, NAME)
%inline {
static TYPE *realloc_##NAME(TYPE *ptr, size_t nitems) { return (TYPE *)realloc(ptr, nitems * QUAFFI_SIZE(TYPE, NAME)); }
}
%enddef

%define %_quaffi_free(TYPE, NAME)
%inline {
static void free_##NAME(TYPE *ptr) { free(ptr); }
}
%enddef

%define %_quaffi_sizeof(TYPE, NAME)
%constant size_t sizeof_##NAME = QUAFFI_SIZE(TYPE, NAME);
%enddef

%define %_quaffi_allocators(TYPE, NAME)
%_quaffi_malloc(TYPE, NAME)
%_quaffi_calloc(TYPE, NAME)
%_quaffi_realloc(TYPE, NAME)
%_quaffi_free(TYPE, NAME)
%_quaffi_sizeof(TYPE, NAME)
%enddef

#define %malloc(TYPE, ...) QUAFFI_NAMED(%_quaffi_malloc, TYPE __VA_OPT__(,) __VA_ARGS__, TYPE)
#define %calloc(TYPE, ...) QUAFFI_NAMED(%_quaffi_calloc, TYPE __VA_OPT__(,) __VA_ARGS__, TYPE)
#define %realloc(TYPE, ...) QUAFFI_NAMED(%_quaffi_realloc, TYPE __VA_OPT__(,) __VA_ARGS__, TYPE)
#define %free(TYPE, ...) QUAFFI_NAMED(%_quaffi_free, TYPE __VA_OPT__(,) __VA_ARGS__, TYPE)
#define %sizeof(TYPE, ...) QUAFFI_NAMED(%_quaffi_sizeof, TYPE __VA_OPT__(,) __VA_ARGS__, TYPE)
#define %allocators(TYPE, ...) QUAFFI_NAMED(%_quaffi_allocators, TYPE __VA_OPT__(,) __VA_ARGS__, TYPE)
