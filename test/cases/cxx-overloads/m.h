#pragma once
#include <string>

namespace geo {
enum class Unit : unsigned char { Metre = 1, Foot };
enum Colour { red, green = 5 };
struct Shape { virtual ~Shape() {} };
struct Named { virtual ~Named() = default; };
struct Square : Named, Shape {};

inline const char *pick(bool) { return "bool"; }
inline const char *pick(int) { return "int"; }
inline const char *pick(long long) { return "long long"; }
inline const char *pick(unsigned long long) { return "unsigned"; }
inline const char *pick(float) { return "float"; }
inline const char *pick(double) { return "double"; }
inline const char *pick(const std::string &) { return "string"; }
inline const char *pick(Unit) { return "unit"; }
inline const char *pick(Colour) { return "colour"; }
inline const char *pick(const Shape &) { return "shape"; }
inline const char *pick(const Square &) { return "square"; }
inline Unit other(Unit u) { return u == Unit::Metre ? Unit::Foot : Unit::Metre; }
}
