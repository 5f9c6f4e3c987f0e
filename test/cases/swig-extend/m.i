%module m
%{
#include "vec.h"
static int vec_area_get(vec *v) { return v->x * v->y; }
static int vec_across_get(vec *v) { return v->x; }
static void vec_across_set(vec *v, int x) { v->x = x; }
%}
%ignore vec_dot;
%rename(scaled) vec::times;
%ignore vec::left_out;
%extend vec {
  int times(int by = 2) { return self->x * by; }
  int dot(vec *other);
  int left_out() { return 0; }
  static int dimensions() { return 2; }
  const int area;
  int across;
}
%include "vec.h"
