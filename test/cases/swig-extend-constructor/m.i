%inline %{ struct cell { int n; }; int deleted; %}
%extend cell {
  cell(int n) { struct cell *c = malloc(sizeof *c); c->n = n; return c; }
  ~cell() { deleted = $self->n; free($self); }
}
