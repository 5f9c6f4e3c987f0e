/* Raw memory. cdata(pointer, bytes) and cdata_NAME(pointer, count) give a copy, to be freed with
 * cffi:foreign-free, and memmove(to, from, bytes) writes one back. They need the glue.
 */
%include <cmalloc.i>

%define %_quaffi_cdata_function(TYPE, NAME, FUNCTION)
%inline {
static void *FUNCTION(TYPE *ptr, size_t nelements) {
  size_t bytes = nelements * QUAFFI_SIZE(TYPE, NAME);
  void *copy = malloc(bytes ? bytes : 1);
  return copy ? memcpy(copy, ptr, bytes) : copy;
}
}
%enddef

%define %_quaffi_cdata(TYPE, NAME)
%_quaffi_cdata_function(TYPE, NAME, cdata_##NAME)
%enddef

#define %cdata(TYPE, ...) QUAFFI_NAMED(%_quaffi_cdata, TYPE __VA_OPT__(,) __VA_ARGS__, TYPE)

%_quaffi_cdata_function(void, void, cdata)
void *memmove(void *data, const void *indata, size_t inlen);
