#include <stdexcept>
#include <string>
namespace geo {
enum class Unit { Metre, Foot = 3 };
struct Named { std::string name = "none"; virtual ~Named() {} };
struct Counted { int id = 7; int tag() const { return id; } };
class Box : public Named, public Counted {
public:
  static inline int alive = 0;
  enum Side { Left, Right };
  double width;
  Box(double width = 1) : width(width) { alive++; }
  Box(const Box &other) : Named(other), Counted(other), width(other.width) { alive++; }
  ~Box() { alive--; }
  const char *grow(int) { return "int"; }
  const char *grow(double by, bool twice = false) { width += twice ? 2 * by : by; return "double"; }
  const char *grow(const std::string &) { return "string"; }
  const char *grow(const Counted &other) { return other.id == 7 ? "counted" : "wrong base"; }
  Box operator+(const Box &other) const { return Box(width + other.width); }
  void fail() { throw std::range_error("too wide"); }
};
inline int area(int n) { return n; }
namespace deep { inline int area(int n) { return 2 * n; } inline int area(double) { return -1; } inline float scale = 2; }
}
inline int area(int n) { return 3 * n; }
inline void shout(std::string &INOUT) { INOUT += "!"; }
