%module m
%import(module="base") "base.i"
%{
typedef unsigned char byte;
#define ONLY_IN_GLUE 12
static int computed(void) { return 13; }
%}
%define SCALER(TYPE, NAME, FACTOR...)
%constant const char *NAME##_label = #TYPE " by " `FACTOR`;
%inline %{ TYPE scale_##NAME(TYPE x) { return x * (FACTOR); } %}
%enddef
SCALER(double, half, 0.5)
%define %both(A, B)
#if defined(SWIG) \\
    && A < B
%constant int ORDERED = A;
#endif
%enddef
%both(1, 2)
%define NO_CONSTANT 3 %enddef
%constant UNTYPED = BASE + NO_CONSTANT;
%constant float NARROW = 1;
%constant byte WRAPPED = 257;
%constant int CHAINED = UNTYPED * 2;
%constant int ONLY_IN_GLUE;
%constant int AT_RUN_TIME = computed();
%callback("%(upper)s_CB");
%inline { int add(int a, int b) { return a + b; } }
%nocallback;
%constant int (*ADDER)(int, int) = add;
%inline %{
int fold(int (*f)(int, int)) { return f(3, 4); }
static byte later(int n) { return n; }
%}
