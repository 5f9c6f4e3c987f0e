/* Checks on arguments, which signal a Lisp error. They need the glue.
 * Name a parameter POSITIVE, NEGATIVE, NONZERO, NONPOSITIVE, NONNEGATIVE or NONNULL, or %apply one of those.
 */
%define %_quaffi_constraint(NAME, TEST, WANTED)
%typemap(check) signed char NAME, unsigned char NAME, short NAME, unsigned short NAME, int NAME, unsigned int NAME,
    long NAME, unsigned long NAME, long long NAME, unsigned long long NAME, float NAME, double NAME, Number NAME {
  if (!((double)$1 TEST 0)) SWIG_exception(SWIG_ValueError, "Expected a " WANTED " value.");
}
%enddef

%_quaffi_constraint(POSITIVE, >, "positive")
%_quaffi_constraint(NEGATIVE, <, "negative")
%_quaffi_constraint(NONZERO, !=, "nonzero")
%_quaffi_constraint(NONPOSITIVE, <=, "non-positive")
%_quaffi_constraint(NONNEGATIVE, >=, "non-negative")

%typemap(check) SWIGTYPE *NONNULL, char *NONNULL, Pointer NONNULL {
  if (!$1) SWIG_exception(SWIG_ValueError, "Received a null pointer.");
}
