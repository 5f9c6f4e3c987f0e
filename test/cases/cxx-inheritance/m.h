#pragma once
#include <string>

namespace geo {
struct Vec {};
struct Named { virtual ~Named() = default; std::string label = "none"; virtual std::string kind() const { return "named"; } };
struct Shape { virtual ~Shape() {} virtual double area() const = 0; int sides = 0; int scale(int by = 2, int plus = 1) { return sides * by + plus; } };
struct Square : Named, Shape {
  explicit Square(double side) : side(side) { sides = 4; }
  double area() const override { return side * side; }
  std::string kind() const override { return "square"; }
  double side;
  struct Corner { int index = 7; enum Way { in, out }; Way way = out; };
  Corner corner;
  static inline int made = 10;
  static constexpr int limit = 99;
  static int twice(int n) { return 2 * n; }
 protected:
  int hidden() { return 1; }
};
inline Shape *as_shape(Square *s) { return s; }
inline int sides_of(const Shape &s) { return s.sides; }
struct Top { virtual ~Top() {} int top = 1; int which() { return 1; } int which() const { return 2; } };
struct Left : virtual Top { int left = 2; };
struct Right : virtual Top { int right = 3; };
struct Bottom : Left, Right { int scale() { return -1; } };
inline Top *as_top(Bottom &b) { return &b; }
class Private : Top { public: using Top::top; using Top::which; };
struct Pinned { Pinned() = default; Pinned(const Pinned &) = delete; void gone(int) = delete; int n = 4; };
struct Inherits : Square { using Square::Square; };
}
