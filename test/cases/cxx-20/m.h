#pragma once
#include <compare>
#include <concepts>
#include <span>
#include <string_view>
#include <variant>
namespace a::b {
template <class T> concept Small = sizeof(T) <= 4 && requires(T t) { t + t; };
template <Small T> T twice(T t) requires std::integral<T> { return t + t; }
inline auto generic(auto x) { return x; }
template <class... T> constexpr auto sum(T... t) { return (t + ...); }
template <class T> inline constexpr bool is_small = Small<T>;
template <class T> struct Holder { T value; };
template <class T> Holder(T) -> Holder<T>;
enum class Mode { on, off };
consteval int square(int n) { return n * n; }
constinit inline int start = 1'000;
inline constexpr int mask = 0b1010;
inline constexpr std::string_view title = "title";
struct [[nodiscard]] Version final {
  using enum Mode;
  int major = 1, minor{2};
  unsigned flag : 1 = 1;
  [[no_unique_address]] Holder<char> tag{};
  Version() = default;
  explicit(true) Version(int major) noexcept(sizeof(int) == 4) : major{major} {}
  auto operator<=>(const Version &o) const { return major <=> o.major; }
  bool operator==(const Version &o) const { return major == o.major; }
  [[deprecated("old")]] auto next() const & noexcept -> int { return major + 1; }
  int Version::*member() const { return &Version::major; }
  static_assert(sizeof(int) == 4);
};
struct Rank { int n; Rank(int n) : n(n) {} std::strong_ordering operator<=>(const Rank &) const = default; };
inline auto lambda = [](int n) { return n; };
inline int operator""_k(unsigned long long n) { return int(n) * 1000; }
inline std::size_t count(std::span<const int> s) { return s.size(); }
inline std::variant<int, float> either() { return 1; }
inline decltype(start) begin() { return start; }
inline char8_t unit(char8_t c) { return c; }
inline int last(Mode m = Mode::off, Version v = {}) { return int(m) + v.minor; }
}
