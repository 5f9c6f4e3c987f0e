/* An object of this class that Lisp makes is shared from the start, which shared_from_this needs.
 * QUAFFI_SHARED_PTR is the template, which std_shared_ptr.i or boost_shared_ptr.i has chosen. */
%define %shared_ptr(TYPE...)
%feature("smartptr", noblock=1) TYPE { QUAFFI_SHARED_PTR }
%template() QUAFFI_SHARED_PTR< TYPE >;
%enddef
