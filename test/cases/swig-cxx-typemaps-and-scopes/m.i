%include <swigmove.i>

/* Typemaps for a template name its parameters, and those in an earlier %extend apply to its own members. */
%extend Scale {
  %typemap(in) T halved (T half) "half = (T)$input / 2; $1 = half;"
}
%inline %{
template <class T> struct Scale {
  T same(T halved) { return halved; }
};
%}
%template(IntScale) Scale<int>;

/* The base type of an array of pointers, and a pattern for any function. */
%typemap(in, numinputs=0) const char *pair[2] ($1_basetype own[2]) {
  own[0] = "$1_basetype"; own[1] = "$1_basemangle"; $1 = own;
}
%typemap(in, numinputs=0) SWIGTYPE (*)(ANY) "$1 = 0;"
%inline %{
std::string described(const char *pair[2]) { return std::string(pair[0]) + "|" + pair[1]; }
bool lacks(int (*callback)(char, double)) { return !callback; }
%}

/* A fragment comes before the blocks that follow the declaration which needs it. */
%fragment("bonus", "header") { static int bonus() { return 3; } }
%typemap(out, fragment="bonus") int rewarded(bool) "$result = $1 + bonus();"
%inline %{
int rewarded(bool) { return 1; }
%}
%inline %{
int bonus_again() { return bonus(); }
%}

%apply SWIGTYPE MOVE { Sack taken };
%inline %{
struct Sack { std::string grain = std::string(40, 'g'); };
int empty_out(Sack taken) { return (int)taken.grain.size(); }
int weigh(Sack copied) { return (int)copied.grain.size(); }
%}

%ignore other::Mark;
/* A using directive makes a global name ambiguous. */
%inline %{
struct Mark { int value = 5; };
namespace other { struct Mark {}; }
int read_mark(const ::Mark &mark) { return mark.value; }
%}

/* Names inside what quaffi cannot follow are written in full. */
%{
#define Foreign lender
namespace lender { template <class T> struct Loan { int amount = 7; }; }
%}
%inline %{
namespace farm {
struct Barn { virtual ~Barn() {} };
template <unsigned N> struct Bytes {};
Bytes<sizeof(Barn)> *no_bytes() { return 0; }
Foreign::Loan<Barn> *borrow() { static Foreign::Loan<Barn> loan; return &loan; }
int owed(Foreign::Loan<Barn> *loan) { return loan->amount; }
}
%}

/* SWIG passed over a typedef that takes a class's name. */
%{
namespace grid { struct Cell { int id = 2; }; int id_of(Cell *cell) { return cell->id; } }
using namespace other;
%}
namespace grid {
struct Cell { int id; };
typedef long Cell;
int id_of(Cell *cell);
}

/* What the compiler reads differently is not pinned. */
%inline %{
#ifdef SWIG
#define SIGNED_SIZE int
#else
#define SIGNED_SIZE short
#endif
SIGNED_SIZE four() { return 4; }
%}
