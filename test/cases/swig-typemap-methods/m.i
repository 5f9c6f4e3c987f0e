%module m
%{
static char steps[200];
static void step(const char *name) { strcat(steps, name); }
%}
%fragment("base", "header") { static int base(void) { return 40; } }
%fragment("answer", "header", fragment="base") %{ static int answer(void) { return base() + 2; } %}
%fragment("unused", "header") "#error nothing asks for this"
%fragment("forced", "header") %{ EXPORT int forced(void) { return 1; } %}
%fragment("forced");
%{ int (*after_forced)(void) = forced; %}
%import "other.i"
%typemap(arginit) short traced "step(\"arginit \");"
%typemap(in) short traced { step("in "); $1 = $input; }
%typemap(check) short traced { step("check "); if ($1 < 0) SWIG_exception(SWIG_ValueError, "negative");
  if ($1 == 0) { $cleanup return $null; } }
%typemap(argout) short traced { step("argout "); }
%typemap(freearg) short traced { step("freearg "); }
%typemap(out) short { step("out "); $result = $1 + 1; }
%typemap(newfree) short { step("newfree "); }
%typemap(ret) short { step("ret"); }
%newobject everything;

%typemap(in, numinputs=0, fragment="answer") int supplied "$1 = answer();"
%typemap(in, fragment="<ctype.h>,base", fragment="answer") int letter "$1 = toupper($input);"
%typemap(in, numinputs=0) int *sum (int kept) "kept = $argnum; $1 = &kept;"
%typemap(argout) int *sum "$result += 100 * kept$argnum;"
%typemap(in) (const char *text, size_t size) { $1 = $input; $2 = strlen($input); }
%typemap(ctype) double percent "int"
%typemap(in, noblock=1) double percent { $1 = $input / 100.0; }
%typemap(ctype) float spelled "const char *"
%typemap(out) float spelled { $result = $1 > 0 ? "plus" : "minus"; }
%typemap(check) int limited {
%#ifdef SEEN_BY_CC
  $1 = 1;
%#endif
#ifdef SWIG
  $1 += 10;
#endif
}
%apply int *sum { int *other };
%inline %{
const char *taken(void) { static char copy[200]; strcpy(copy, steps); steps[0] = 0; return copy; }
short everything(short traced) { step("call "); return traced; }
int given(int supplied, int letter) { return supplied + letter; }
int two_locals(int *sum, int *other) { *other *= 2; return *sum; }
size_t measured(const char *text, size_t size, int more) { return text ? size + more : 0; }
double fraction(double percent) { return percent; }
float spelled(int n) { return n; }
int guarded(int limited) { return limited; }
%}
