// The library defines only a part of this.
struct Lamp {
  int watts() const;
  int watts(int dimmed) const;
  int watts(const char *mode) const;
  static int sold;
  static int recalled;
};

int registry_size();
inline int slots() { return registry_size() + 1; }
inline int spare_slots() { return slots() - 1; }

// The constructor needs the vtable, and that needs every virtual method.
template <class T> struct Fitting { virtual ~Fitting() {} virtual int screw() { return registry_size(); } };
struct Socket : Fitting<int> { static int standard() { return 27; } };

// Every program that includes the header has this pointer, so no wrapper is to blame.
int fallback_colour();
inline int (*colour_hook)() = fallback_colour;
__attribute__((used)) static int (*const unused_hook)() = fallback_colour;
