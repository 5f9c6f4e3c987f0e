%module m
%include <pointer.i>
%include <cpointer.i>
%include <carrays.i>
%include <cmalloc.i>
%include <cdata.i>
%include <constraints.i>
%include <math.i>
%apply Number POSITIVE { int amount };
%apply Pointer NONNULL { int *cell };
%inline %{
typedef struct { int x, y; } pair;
int positive(int amount) { return amount; }
int fetched(int *cell) { return *cell; }
double signs(double NONZERO, long NEGATIVE, int NONNEGATIVE, short NONPOSITIVE) {
  return NONZERO + NEGATIVE + NONNEGATIVE + NONPOSITIVE;
}
%}
%pointer_functions(int, intp)
%pointer_cast(int *, unsigned int *, as_unsigned)
%array_functions(short, shorts)
%array_functions(pair, pairs)
%allocators(int)
%allocators(void)
%malloc(char *, text) %free(char *, text) %sizeof(pair)
%cdata(int)
