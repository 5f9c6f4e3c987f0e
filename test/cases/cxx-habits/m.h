#include <malloc.h>
#include <map>
#include <memory>
#include <ostream>
#include <stdexcept>
#include <string>
#include <vector>

inline void spoil_freed_memory() { mallopt(M_PERTURB, 85); }
inline int alive = 0;

struct Bird {
  int ring;
  explicit Bird(int ring) : ring(ring) { alive++; }
  Bird(const Bird &other) : ring(other.ring) { alive++; }
  Bird &operator=(const Bird &) = default;
  ~Bird() { alive--; }
  friend std::ostream &operator<<(std::ostream &out, const Bird &bird) {
    if (bird.ring < 0) throw std::domain_error("no ring");
    return out << "bird é" << bird.ring;
  }
};
struct Owl : Bird { Owl() : Bird(8) {} };

// Ranges whose elements are in the container, in the iterator, and made at each step.
class Flock {
  std::vector<Bird> birds{Bird(1), Bird(2), Bird(3)};

 public:
  std::vector<Bird>::iterator begin() { return birds.begin(); }
  std::vector<Bird>::iterator end() { return birds.end(); }
};
struct Gaggle : Flock {};

struct Hatchery {
  struct Done {};
  struct Step {
    Bird current{1};
    int last;
    Bird &operator*() { return current; }
    void operator++() {
      if (++current.ring == 4) throw std::range_error("no more eggs");
    }
    bool operator!=(Done) const { return current.ring <= last; }
  };
  int count;
  explicit Hatchery(int count) : count(count) {}
  Step begin() const { return Step{Bird(1), count}; }
  Done end() const { return {}; }
};

namespace wild {
template <class T> struct Counter {
  int at;
  T operator*() const { return T(at); }
  Counter &operator++() { return at++, *this; }
  bool operator!=(const Counter &other) const { return at != other.at; }
};
template <class T> struct Stretch {
  Counter<T> begin() const { return {5}; }
  Counter<T> end() const { return {8}; }
};
template <class T> std::ostream &operator<<(std::ostream &out, const Stretch<T> &) { return out << "5 to 7"; }
inline Stretch<Bird> passing() { return {}; }

struct Weights { double grams[2] = {1.5, 2.5}; };
inline double *begin(Weights &weights) { return weights.grams; }
inline double *end(Weights &weights) { return weights.grams + 2; }
template <class Stream> Stream &operator<<(Stream &out, const Weights &) { return out << "two weights", out; }
}

struct Names : std::map<std::string, int> { Names() { emplace("tit", 2); } };
inline std::multimap<int, std::string> calls() { return {{1, "a"}, {1, "b"}}; }
class Sightings : std::vector<bool> {
 public:
  Sightings() : std::vector<bool>{true, false} {}
  using std::vector<bool>::begin;
  using std::vector<bool>::end;
};
struct Journey { int begin() { return 1; } int end() { return 2; } };

// What is thrown.
struct Alarm { Bird source{9}; };
struct Place { virtual ~Place() {} int tree = 4; };
struct Hawk : Alarm, virtual Place { int height = 70; };
namespace wild { struct Storm : std::runtime_error { Storm() : std::runtime_error("wind") {} int force = 11; }; }
inline void disturb(int how) {
  struct Padding { long unused = 0; virtual ~Padding() {} };
  struct Kestrel : Padding, Hawk {};
  struct Nest : Padding, virtual Place {};
  if (how == 0) throw Alarm();
  if (how == 1) throw Kestrel();
  if (how == 2) throw Nest();
  if (how == 3) throw wild::Storm();
  if (how == 4) throw std::logic_error("plain");
  throw how;
}
