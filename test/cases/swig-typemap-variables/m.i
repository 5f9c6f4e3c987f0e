%{ static const char *said; %}
%inline %{
  typedef int whole; typedef whole count; typedef int row[4];
  struct cell { int n; }; typedef struct cell cell_t; enum side { LEFT };
%}
%typemap(check) const int *p %{ said = "$1_type|$1_ltype|$*1_type|$*1_ltype|$&1_ltype"; %}
%inline %{ const char *f0(const int *p) { (void)p; return said; } %}
%typemap(check) cell_t **p %{ said = "$1_basetype|$1_mangle|$1_name|$argnum|$symname"; %}
%inline %{ const char *f1(cell_t **p) { (void)p; return said; } %}
%typemap(check) int p[2][3] %{ said = "$1_dim0|$1_dim1|$1_size|$1_basetype|$1_ltype"; %}
%inline %{ const char *f2(int p[2][3]) { (void)p; return said; } %}
%typemap(check) row p %{ said = "$type|$ltype|$dim0"; %}
%inline %{ const char *f3(row p) { (void)p; return said; } %}
%typemap(check) struct cell *p %{ said = "$1_descriptor|$descriptor(int *)|SWIGTYPE$*1_mangle|$isvoid|$1|$input"; %}
%inline %{ const char *f4(struct cell *p) { (void)p; return said; } %}
