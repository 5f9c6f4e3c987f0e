%module extend
%inline %{ struct span { int start, end; }; %}
%extend span {
  int length() { return $self->end - $self->start; }
}
