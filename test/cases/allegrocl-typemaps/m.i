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
%inline %{
struct Thing {};
Thing *thing() { static Thing one; return &one; }
int same(int doubled) { return doubled; }
short store(int *slot) { *slot = 8; return 1; }
long measure(long word) { return word; }
long measure(double) { return -1; }
int as_int(unsigned truth) { return truth; }
int raw_length(const char *text) { return strlen(text); }
%}
%insert("lisp") %{ (defparameter *early* (same 2)) %}
