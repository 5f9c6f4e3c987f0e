struct Needle { int angle = 30; };
struct Gadget { int serial() const { return 1; } };
struct Compass {
  Needle needle;
  const Needle &north() const { return needle; }
  const Needle *south() const { return &needle; }
  const char *maker() const { return "Silva"; }
  Needle &spare() { return needle; }
  int spin() { return ++needle.angle; }
  int align(Needle &other) const { return other.angle; }
};
template <class T> struct Strap {
  T *held;
  T *operator->() const { return held; }
};
typedef Strap<Needle> NeedleStrap;
inline int angle_of(const NeedleStrap &strap) { return strap->angle; }
