#include <vector>

struct Crate { int weight = 3; };

// Only the members that are used have to compile, and Crate has neither == nor <.
template <class T> struct Rack {
  T first;
  bool holds(const T &item) const { return first == item; }
  bool holds(int weight) const { return first.weight == weight; }
  bool lacks(const T &item) const { return !holds(item); }
  bool before(const Rack &other) const { return first < other.first; }
  int size() const { return 1; }
};

template <class T> struct Tally {
  Tally() = default;
  Tally(const Tally &) = default;
  Tally &operator=(const Tally &) { T::count++; return *this; }
};

struct Store {
  Tally<Crate> tally;
  int doors = 2;
};

// Copying one compiles until the compiler looks inside.
template <class T> struct Fragile {
  Fragile() = default;
  Fragile(const Fragile &) { T::missing(); }
  Fragile(Fragile &&) = default;
};
struct Vase { Fragile<Crate> glass; int height = 30; };
inline int height_of(Vase vase) { return vase.height; }
inline int count(const std::vector<Vase> &vases) { return int(vases.size()); }
inline const std::vector<Vase> &stock() { static std::vector<Vase> all(4); return all; }
