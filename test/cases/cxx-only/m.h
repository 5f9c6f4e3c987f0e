#include <string>
#include <vector>

namespace geo {
struct Printer { int pages = 0; };
struct Point {
  Point(int x, int y) : x(x), y(y) {}
  explicit Point(const Printer &) {}
  int sum() const { return x + y; }
  int x = 0, y = 0;
};
struct Shape {
  virtual ~Shape() {}
  virtual int area() const = 0;
  std::string name() const { return "shape"; }
};
struct Circle : Shape {
  enum Fill { EMPTY, SOLID };
  explicit Circle(Point centre) : centre(centre) {}
  int area() const override { return 3; }
  Point centre;
};
struct Label {
  enum Case { LOWER, UPPER };
  Label(const char *text, Case style = LOWER) : initial(style == UPPER ? *text - 32 : *text) {}
  char initial;
};
struct Canvas {
  int draw(const Label &label) { return label.initial; }
  int draw(const Shape &shape) { return shape.area() + 100; }
  void print(Printer &) {}
};
inline int measure(const std::vector<Point> &points) { return points.back().x; }
inline int measure(int n) { return -n; }
inline void print(Printer &) {}
namespace units { inline int inch() { return 25; } }
}
