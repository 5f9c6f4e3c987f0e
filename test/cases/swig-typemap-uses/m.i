/* A typemap that uses another, with a local and a fragment. */
%fragment("twice", "header") { static int twice(int n) { return 2 * n; } }
%typemap(in, fragment="twice", extra="100") int DOUBLED (int kept) { kept = twice((int)$input); $1 = kept; }
%typemap(in) short plus_one { $typemap(in, int DOUBLED) $1 += 1; }
%typemap(in) long nested (double kept) { kept = 0.5; $typemap(in, short plus_one) $1 = (long)($1 / kept); }
%typemap(in) long with_attribute { $1 = $input + $typemap(in:extra, int DOUBLED); }
%typemap(in) long with_variable { $typemap(in, int DOUBLED, input=21) (void)$input; }

/* Several parameters. */
%typemap(in) (int LOW, int HIGH) { $1 = $input - 1; $2 = $input + 1; }
%typemap(in) (int from, int to) { $typemap(in, (int LOW, int HIGH)) }

/* A method of our own, with variables in the pattern. The inner code's variables describe the pattern. */
%typemap(label) SWIGTYPE "\"any $1_type\""
%typemap(label) double "\"real\""
%typemap(label) double wanted "\"$1_name\""
%typemap(label) SWIGTYPE * "\"pointer to \" $typemap(label, $*1_ltype)"
%typemap(in, numinputs=0) SWIGTYPE *described { $1 = 0; said = $typemap(label, $1_type); }
%typemap(in, numinputs=0) double wanted { $1 = 0; said = $typemap(label, $1_type $1_name); }

/* The conversions that are built in. */
%typemap(ctype) int *boxed "$typemap(ctype, $*1_type)"
%typemap(cin) int *boxed "$typemap(cin, $*1_type)"
%typemap(in) int *boxed ($*1_ltype box) { $typemap(in, $*1_type, 1=box) $1 = &box; }
%typemap(out) int negated { $typemap(out, int) $result = -$result; }

/* A copy of a built-in conversion hides a more general typemap. */
%typemap(in) unsigned "$1 = 0;"
%typemap(in) unsigned PLAIN = int;
%typemap(in) unsigned tripled { $typemap(in, unsigned PLAIN) $1 *= 3; }

/* The typemaps in force at the declaration count. */
%typemap(in) long later { $typemap(in, long LATE) }
%typemap(in) long LATE "$1 = $input + 7;"

%typemap(in) long lost "$typemap(check, long)"
%typemap(in) long circle "$typemap(in, long round)"
%typemap(in) long round "$typemap(in, long circle)"
%typemap(deeper) SWIGTYPE "$typemap(deeper, $&1_type)"
%typemap(in) long endless "$typemap(deeper, long)"
%typemap(in) long garbled "$typemap(in)"

%{
static const char *said;
%}

%inline %{
int one(short plus_one) { return plus_one; }
long two(long nested, short plus_one) { return 100 * nested + plus_one; }
long attribute(long with_attribute) { return with_attribute; }
long replaced(long with_variable) { return with_variable; }
int span(int from, int to) { return 100 * from + to; }
const char *reals(const double **described) { (void)described; return said; }
const char *shorts(short *described) { (void)described; return said; }
const char *named(double wanted) { (void)wanted; return said; }
int unbox(int *boxed) { return *boxed; }
int negated(int n) { return n; }
unsigned plain(unsigned PLAIN, unsigned tripled) { return PLAIN + tripled; }
long late(long later) { return later; }
long no_match(long lost) { return lost; }
long in_a_circle(long circle) { return circle; }
long no_end(long endless) { return endless; }
long unreadable(long garbled) { return garbled; }
%}

#ifdef __cplusplus
%typemap(in) std::string shout { $typemap(in, std::string) $1 += "!"; }
%typemap(label) Box<int> "\"box\""
%typemap(in, numinputs=0) int in_a_box { $1 = 0; said = $typemap(label, Box<$1_type>); }
%inline %{
#include <string>
template <class T> struct Box { T held; };
std::string loud(std::string shout) { return shout; }
const char *boxes(int in_a_box) { (void)in_a_box; return said; }
%}
#endif
