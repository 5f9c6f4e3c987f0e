%module names
%insert("lisphead") %{
(cl:defpackage #:names (:use))
(cl:in-package #:names)
%}
%feature("intern_function", "1");
%feature("export");
%rename("%(strip:[pen_])s") "";
%ignore pen_debug;
%ignore pen_colur;
typedef int size_t;

#define pen_maxWidth (1 << 4)
enum pen_cap { pen_butt, pen_round };
struct pen_style { enum pen_cap cap; float dashes[4]; };
extern int pen_count;
size_t pen_drawLine(const struct pen_style *style, const char *label);
void pen_debug(void);
int pen_colour(void);
