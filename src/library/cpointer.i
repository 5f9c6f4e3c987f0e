/* Pointers to single values, for C functions that take one. All of these need the glue. */
%include "storage.swg"

/* new_NAME(), copy_NAME(value), delete_NAME(p), NAME_assign(p, value) and NAME_value(p). */
%define %pointer_functions(TYPE, NAME)
%inline {
static TYPE *new_##NAME(void) { return QUAFFI_NEW(TYPE); }
static TYPE *copy_##NAME(TYPE value) {
  TYPE *obj = QUAFFI_NEW(TYPE);
  if (obj) *obj = value;
  return obj;
}
static void delete_##NAME(TYPE *obj) { QUAFFI_DELETE(obj); }
static void NAME##_assign(TYPE *obj, TYPE value) { *obj = value; }
static TYPE NAME##_value(TYPE *obj) { return *obj; }
}
%enddef

/* The same as a class NAME, with assign, value, cast and frompointer. */
%define %pointer_class(TYPE, NAME)
%_quaffi_storage_class(TYPE, NAME)
%extend NAME {
  NAME() { return QUAFFI_NEW(TYPE); }
  ~NAME() { QUAFFI_DELETE($self); }
  void assign(TYPE value) { *$self = value; }
  TYPE value() { return *$self; }
  TYPE *cast() { return $self; }
  static NAME *frompointer(TYPE *pointer) { return pointer; }
}
%enddef

/* NAME(x) casts from one type to another. */
%define %pointer_cast(FROM, TO, NAME)
%inline {
static TO NAME(FROM x) { return (TO)x; }
}
%enddef
