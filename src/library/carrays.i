/* C arrays, with no checks on an index. All of these need the glue. */
%include "storage.swg"

/* new_NAME(count), delete_NAME(array), NAME_getitem(array, index) and NAME_setitem(array, index, value). */
%define %array_functions(TYPE, NAME)
%inline {
static TYPE *new_##NAME(size_t nelements) { return QUAFFI_NEW_ARRAY(TYPE, nelements); }
static void delete_##NAME(TYPE *ary) { QUAFFI_DELETE_ARRAY(ary); }
static TYPE NAME##_getitem(TYPE *ary, size_t index) { return ary[index]; }
static void NAME##_setitem(TYPE *ary, size_t index, TYPE value) { ary[index] = value; }
}
%enddef

/* The same as a class NAME, with getitem, setitem, cast and frompointer. */
%define %array_class(TYPE, NAME)
%_quaffi_storage_class(TYPE, NAME)
%extend NAME {
  NAME(size_t nelements) { return QUAFFI_NEW_ARRAY(TYPE, nelements); }
  ~NAME() { QUAFFI_DELETE_ARRAY($self); }
  TYPE getitem(size_t index) { return $self[index]; }
  void setitem(size_t index, TYPE value) { $self[index] = value; }
  TYPE *cast() { return $self; }
  static NAME *frompointer(TYPE *pointer) { return pointer; }
}
%enddef
