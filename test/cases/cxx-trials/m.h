#include <compare>
#include <string>
#include <type_traits>
#include <vector>

inline int alive = 0;

template <class T> struct Range {
  Range(T low, T high) : low(low), high(high) { alive++; }
  Range(const Range &other) : low(other.low), high(other.high) { alive++; }
  ~Range() { alive--; }
  T width() const { return high - low; }
  bool holds(const T &value) const { return low <= value && value <= high; }
  T declaredOnly() const;
  template <class U> bool startsAt(U value) const { return low == value; }
  friend bool operator==(const Range &a, const Range &b) { return a.low == b.low && a.high == b.high; }
  struct Walker;
  Walker walk() const { return {low}; }
  T low, high;
};
template <class Item> struct Range<Item>::Walker {
  Item at;
};
typedef Range<int> Years;
using Letters = Range<std::string>;
typedef std::vector<int> Numbers;
inline Years decade() { return Years(1990, 1999); }
inline Numbers primes() { return {2, 3}; }

namespace other {
typedef Range<double> Shelf;
}

struct Named {
  int label() const { return 1; }
};
template <class T> struct Stack : Named {
  void push(const T &item) { items.push_back(item); }
  int depth() const { return int(items.size()); }
  int label() const { return 2; }

private:
  std::vector<T> items;
};
struct Shelf : Stack<std::string> {};

template <class T> const char *kindOf(const T &) {
  return std::is_same_v<T, bool> ? "bool" : std::is_integral_v<T> ? "integer" : std::is_class_v<T> ? "text" : "real";
}
template <class T> T halved(T value) { return value / 2; }
template <class T> const T &max(const T &a, const T &b) { return a < b ? b : a; }
template <class T> T tripled(T value) { return value * 3; }
template <class T> void neverDefined(T value);

struct Cell {
  Cell() : kind("empty") {}
  template <class T, class = std::enable_if_t<std::is_arithmetic_v<T>>> explicit Cell(T value) : kind(kindOf(value)) {}
  const char *set(double) { return "plain"; }
  template <class T> const char *set(const T &value) { return kindOf(value); }
  template <class T> const char *operator[](T &&key) const { return kindOf(key); }
  template <class T> static std::string twice(T text, int times = 2) { return times ? text + twice(text, times - 1) : ""; }
  std::string kind;
};

struct Whole {
  int take(int) { return 1; }
};
struct Text {
  int take(const std::string &) { return 2; }
};
template <class... Bases> struct Either : Bases... {
  using Bases::take...;
};
typedef Either<Whole, Text> Taker;

struct Rank {
  Rank(int n) : n(n) {}
  auto operator<=>(const Rank &) const = default;
  int n;
};
struct Score {
  Score(double x) : x(x) {}
  friend auto operator<=>(const Score &, const Score &) = default;
  double x;
};
