%module m
%ffargs(strings_convert="nil", release_heap=":never", call_drect="t") raw_length;
%typemap(lin) int doubled "(let (($out (* 2 $in)))\n $body)";
%typemap(lin, numinputs=0) int *slot
  "(let (($out (ff:allocate-fobject '$*in_fftype :c))) $body (push (ff:fslot-value-typed :int :c $out) ACL_ffresult))";
%typemap(lout) short "(setq ACL_ffresult (list $body))";
%typemap(lout) Thing * "(list '$lclass '$ldestructor (plusp $body))";
%typemap(lispclass) long word "cl:keyword";
%typemap(lin) long word "(let (($out (length (string $in)))) $body)";
%typemap(ffitype) unsigned truth ":int";
%typemap(lisptype) unsigned truth "cl:boolean";
%include <typemaps.i>
%typemap(lin, numinputs=0) Thing **OUTPUT
  "(let (($out (ff:allocate-fobject '$*in_fftype :c))) $body (push :made ACL_result))";
%apply Thing **OUTPUT { Thing **made };
%apply int *OUTPUT { int *count };
%typemap(lout) int checked "(assert (zerop $body))";
%typemap(lout) double * "(list $owner '$*out_fftype (plusp $body))";
%newobject fresh;
%inline %{
struct Thing {};
Thing *thing() { static Thing one; return &one; }
int same(int doubled) { return doubled; }
short store(int *slot) { *slot = 8; return 1; }
long measure(long word) { return word; }
long measure(double) { return -1; }
int as_int(unsigned truth) { return truth; }
int raw_length(const char *text) { return strlen(text); }
int make(Thing **made, int *count) { *made = thing(); *count = 3; return 9; }
int checked(int *count, Thing **made) { return make(made, count) - 9; }
double *fresh() { return new double; }
double *kept() { static double one; return &one; }
signed char negated(signed char n) { return -n; }
%}
%insert("lisp") %{ (defparameter *early* (same 2)) %}
