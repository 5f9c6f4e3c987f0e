/* How carrays.i and cpointer.i get and give back memory. */
#ifdef __cplusplus
#define QUAFFI_NEW(TYPE) (new TYPE())
#define QUAFFI_DELETE(pointer) (delete pointer)
#define QUAFFI_NEW_ARRAY(TYPE, count) (new TYPE[count]())
#define QUAFFI_DELETE_ARRAY(pointer) (delete[] pointer)
#else
#define QUAFFI_NEW(TYPE) ((TYPE *)calloc(1, sizeof(TYPE)))
#define QUAFFI_DELETE(pointer) free(pointer)
#define QUAFFI_NEW_ARRAY(TYPE, count) ((TYPE *)calloc(count, sizeof(TYPE)))
#define QUAFFI_DELETE_ARRAY(pointer) free(pointer)
#endif

/* A class whose objects are the memory for a TYPE. C++ cannot give methods to a typedef, so it is declared only here. */
%define %_quaffi_storage_class(TYPE, NAME)
%{
typedef TYPE NAME;
%}
%nodefault NAME;
%feature("storage") NAME;
typedef struct {} NAME;
%enddef
