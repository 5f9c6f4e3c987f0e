%module own
%insert("lisphead") %{ (defconstant +library-name+ "./libtest.so") %}
%feature("raw-pointers") fill;
extern "C" { int corner(int grid[2][3]); int deep(int **p); void fill(char *text, int *n); }
int quiet(void);
