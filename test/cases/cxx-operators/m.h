#pragma once
#include <cstdint>
#include <string>

namespace geo {
constexpr int dimensions = 2;
constexpr double half = 0.5;
inline int counter = 3;
struct Vec {
  double x, y;
  Vec(double x = 0, double y = 0) : x(x), y(y) {}
  Vec operator+(const Vec &o) const { return {x + o.x, y + o.y}; }
  Vec operator-() const { return {-x, -y}; }
  Vec operator-(const Vec &o) const { return {x - o.x, y - o.y}; }
  Vec &operator+=(const Vec &o) { x += o.x; y += o.y; return *this; }
  Vec &operator++() { x++; return *this; }
  Vec operator++(int) { Vec old = *this; x++; return old; }
  bool operator==(const Vec &o) const { return x == o.x && y == o.y; }
  double &operator[](int i) { return i ? y : x; }
  double operator[](int i) const { return i ? y : x; }
  double operator()(double a, double b) const { return a * x + b * y; }
  explicit operator bool() const { return x != 0 || y != 0; }
  operator std::string() const { return "vec"; }
  friend Vec operator*(double k, const Vec &v) { return {k * v.x, k * v.y}; }
  friend double dot(const Vec &a, const Vec &b) { return a.x * b.x + a.y * b.y; }
};
inline bool operator<(const Vec &a, const Vec &b) { return a.x < b.x; }
using Alias = Vec;
inline double first(Alias v) { return v.x; }
inline std::string consume(Vec &&) { return "rvalue"; }
inline void bump(int &n) { n++; }

class Safe { typedef void (*truth)(Safe ***); static void yes(Safe ***) {} public: operator truth() const { return yes; } };
template <class T> T unused(T t) { return t; }
inline namespace v2 { inline int version() { return 2; } }
}
namespace other { struct Vec { int n = 8; }; inline int version() { return 3; } }
