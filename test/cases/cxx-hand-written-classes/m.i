%{
#include "m.h"
%}
struct Needle { int angle; };
struct Gadget { int serial() const; };

// The real class has no base, and const in other places.
struct Compass : Gadget {
  Compass();
  Needle &north() const;
  Needle *south() const;
  char *maker();
  const Needle &spare();
  int spin() const;
  int align(const Needle &other);
};

// The real name is a typedef of a specialisation.
int angle_of(const NeedleStrap &strap);
%rename(Lanyard) NeedleStrap;
%nodefaultctor NeedleStrap;
class NeedleStrap {};
%extend NeedleStrap {
  NeedleStrap(Compass *compass) { return new NeedleStrap{&compass->needle}; }
  int turn() { return ++(*$self)->angle; }
}
