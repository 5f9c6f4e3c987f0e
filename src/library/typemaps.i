/* Pointer parameters that Lisp provides storage for.
 *
 *   T *INPUT    Lisp passes a T.
 *   T *OUTPUT   Lisp passes nothing, and gets a T as an extra value.
 *   T *INOUT    Lisp passes a T, and gets one back as an extra value.
 *
 * Name a parameter so, or use %apply int *OUTPUT { int *remainder }. No glue is needed.
 */
%define %_quaffi_direction(NAME, DIRECTION)
%typemap(direction) SWIGTYPE *NAME, SWIGTYPE &NAME, char *NAME #DIRECTION;
%enddef

%_quaffi_direction(INPUT, in)
%_quaffi_direction(OUTPUT, out)
%_quaffi_direction(INOUT, inout)
%_quaffi_direction(BOTH, inout)
