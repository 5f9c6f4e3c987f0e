#include <array>
#include <chrono>
#include <cstddef>
#include <ios>
#include <limits>
#include <map>
#include <memory>
#include <sstream>
#include <string>
#include <type_traits>
#include <vector>
#include "deep.h"

namespace yard {

// Numbers and enums in std.
inline std::common_type_t<int, double> third(std::make_signed_t<unsigned char> n) { return n / 4.0; }
inline std::is_same<int, long>::value_type never() { return false; }
inline std::byte flipped(const std::byte &b) { return ~b; }
inline std::ios_base::seekdir from_end() { return std::ios_base::end; }
inline bool is_end(std::ios::seekdir dir) { return dir == std::ios_base::end; }
inline std::add_pointer_t<const char> label() { return "gate"; }
inline int which(std::nullptr_t) { return 0; }
inline int which(double) { return 1; }

// Strings, containers and classes, however they are spelled.
template <class T> using Plain = typename std::conditional<(sizeof(T) > 0), std::allocator<T>, void>::type;
typedef std::basic_string<char, std::char_traits<char>, Plain<char>> Name;
inline Name doubled(const Name &name) { return name + name; }
inline std::decay_t<const std::vector<Name> &> names() { return {"a", "b"}; }
struct Crate { int weight = 3; };
inline int weigh(std::remove_pointer_t<Crate *> &crate) { return crate.weight; }
inline std::chrono::steady_clock::duration pause() { return std::chrono::nanoseconds(7); }
inline long long ticks(std::chrono::nanoseconds time) { return time.count(); }

// What can be copied.
struct Log { std::stringbuf buffer; int lines = 2; };
inline int lines_in(Log log) { return log.lines; }
struct Shared : std::enable_shared_from_this<Shared> { std::string tag = "kept"; };
inline std::string tag_of(Shared shared) { return shared.tag; }

// Values that only the compiler can compute.
constexpr int squared(int n) { return n * n; }
enum class Step : long long { Back = -squared(3), Far = std::numeric_limits<long long>::max() };
enum class Tint : std::underlying_type_t<std::byte> { Dark = squared(15) };
inline int shade(Tint tint) { return static_cast<int>(tint); }
struct Grid {
  static constexpr int side() { return 3; }
  enum Corner { First = squared(4), Second };
  int cells[squared(2)];
  unsigned flags : squared(2);
};
inline long long distance(Step step) { return static_cast<long long>(step); }
inline Grid::Corner last_corner() { return Grid::Second; }
inline std::array<int, Grid::side()> row() { return {{1, 2, 3}}; }

// Deduced types.
inline int scaled(int n) { return 2 * n; }
inline double scaled(double x) { return 2 * x; }
inline auto five_halves() { return scaled(1.25); }
inline decltype(scaled(1.0)) seven_halves() { return 3.5; }
inline auto sum(int a, float b) -> decltype(a + b) { return a + b; }
inline auto ratio = scaled(0.75);
struct Shelf {
  std::map<std::string, int> counts{{"nails", 9}};
  const auto &all() const { return counts; }
  static auto crate() { return Crate(); }
};
inline Countdown<300>::result quarter() { return 0.25f; }

// A class with unnamed parts has its implicit constructor.
struct Reading { union { int whole = 6; float part; }; struct { int x; } where; };

} // namespace yard

// A name does not mean what is declared after it.
typedef double Length;
namespace units { typedef int Width; }
typedef double Width;
namespace shop {
inline Length plank() { return 1.5; }
inline Width board() { return 0.5; }
typedef int Length;
using namespace units;
inline Length planks() { return 4; }
} // namespace shop
