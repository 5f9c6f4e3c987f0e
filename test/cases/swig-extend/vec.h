typedef struct vec_s {
  int x, y;
#ifdef SWIG
  %extend { int sum() { return $self->x + $self->y; } }
#endif
} vec;
int vec_dot(vec *a, vec *b);
