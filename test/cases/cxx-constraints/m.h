#include <concepts>
#include <string>
#include <tuple>
#include <type_traits>

namespace kit {

template <class T> concept Sized = requires(T value) { value.size(); };
constexpr bool is_wide(int bytes) { return bytes > 4; }

// Specialisations that a trait, a constraint or a call picks.
template <class T, class = void> struct Gauge { int read() { return 1; } };
template <class T> struct Gauge<T, std::enable_if_t<std::is_floating_point_v<T>>> { T read() { return 0.5; } };
template <class T> struct Gauge<T, std::void_t<typename T::value_type>> { const char *read() { return "many"; } };

template <class T> struct Bin { int kind() { return 0; } };
template <Sized T> struct Bin<T> { double kind() { return 1.5; } };
template <class T> requires std::is_pointer_v<T> struct Bin<T> { bool kind() { return true; } };
template <class First, class... Rest> struct Bin<std::tuple<First, Rest...>> {
  First kind() { return First(sizeof...(Rest)) / 4; }
};

template <class T, bool = is_wide(sizeof(T))> struct Slot { short room() { return 4; } };
template <class T> struct Slot<T, true> { float room() { return 8.5f; } };

template <class T> struct Wider { typedef int type; };
template <std::floating_point T> struct Wider<T> { typedef double type; };
template <class T> struct Widest : Wider<T> {};
inline Widest<float>::type eighth() { return 0.125; }

// A dependent base is not searched.
typedef double amount;
template <class T> struct Ledger { typedef int amount; };
template <class T> struct Account : Ledger<T> {
  amount balance() const { return 2.25; }
  typename Account::amount entries() const { return 2; }
};

// Members that exist for some arguments only.
template <class T> struct Cell {
  T value{};
  Cell() = default;
  explicit Cell(int count) requires Sized<T> : value(count, 'x') {}
  int length() const requires Sized<T> { return int(value.size()); }
  T negated() const requires requires(T value) { -value; } { return -value - 1; }
  int rank() const { return 1; }
  double rank() const requires std::integral<T> { return 2.5; }
};
template <class... Ts> struct Row {
  int whole() const requires(std::integral<Ts> && ...) { return sizeof...(Ts); }
  int mixed() const requires(... || std::floating_point<Ts>) { return -1; }
};

// Overloads of a function template, of which one takes the argument.
template <class T> requires std::integral<T> int halved(T n) { return n / 2; }
template <class T> requires requires(T n) { requires std::floating_point<T>; } double halved(T n) { return n / 2; }
template <class T, std::enable_if_t<std::is_signed_v<T>, int> = 0> int sign(T) { return -1; }
template <class T, std::enable_if_t<!std::is_signed_v<T>, int> = 0> const char *sign(T) { return "none"; }
template <std::integral T> auto tenth(T n) { return n / 10.0; }

} // namespace kit
