// The source of the kept IR files. It sets as many of the schema's fields as one module can.
%module(directors="1") sample
#pragma SWIG nowarn=302
%include <typemaps.i>

%{ #include <stdlib.h> %}
%insert("lisphead") %{ (cl:defvar *kept* 1) %}
%fragment("twice", "header") { static int twice(int n) { return 2 * n; } }
%rename(magnitude) labs;
%rename("%(upper)s", %$isenumitem) "";
%ignore hidden(int);
%feature("export", package="cl-user") magnitude;
%typemap(check, fragment="twice") int level (int spare) { spare = twice($1); }
%apply int *OUTPUT { int *exponent };
%constant double NEGATIVE_ZERO = -0.0;

#define LARGEST 18446744073709551615ull
#define GREETING "h\xc3\xa9"
#define NOWHERE ((void *)-1)

typedef unsigned long count_t;
enum mode { off, on = 4 };
struct packet { char tag; unsigned flags : 3; double values[2]; union { int whole; float part; }; };
struct opaque;

extern "C" {
/** The distance from zero. */
long labs(long n);
double frexp(double x, int *exponent);
int printf(const char *format, ...);
extern volatile count_t total;
}
%clear int *exponent;
void hidden(int);
void set_level(int level, mode how = on);
void by_value(opaque thing);

namespace geo {
class Shape {
public:
  virtual ~Shape();
  virtual double area() const noexcept = 0;
  static int count;
protected:
  int id;
};
class Square final : public Shape {
public:
  Square(double side);
  Square(const Square &other);
  double area() const noexcept override;
};
template <class T> struct Box { T item; };
}
%template(IntBox) geo::Box<int>;
%extend packet { int size() { return sizeof *$self; } }
