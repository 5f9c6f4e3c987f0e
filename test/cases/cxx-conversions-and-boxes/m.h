#include <cstring>
#include <functional>
#include <malloc.h>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

inline void spoil_freed_memory() { mallopt(M_PERTURB, 85); }

inline int alive = 0;
struct Counted {
  Counted() { alive++; }
  Counted(const Counted &) { alive++; }
  Counted &operator=(const Counted &) = default;
  ~Counted() { alive--; }
};

// Constructors.
struct Name : Counted {
  Name(const char *text) : text(text) {}
  Name(int number, int base = 10) : text("int " + std::to_string(number * base)) {}
  Name(double) : text("double") {}
  Name(const std::vector<int> &numbers) : text("list " + std::to_string(numbers.size())) {}
  explicit Name(bool) : text("bool") {}
  Name &append(const Name &other) { text += other.text; return *this; }
  std::string text;
};
/** Spells a name. */
inline std::string spell(const Name &name) { return name.text; }
inline std::string by_value(Name name) { return name.text; }
inline std::string by_rvalue(Name &&name) { return name.text; }
inline void change(Name &name) { name.text = "changed"; }
inline void refuse(const Name &, const Name &) { throw std::runtime_error("refused"); }
inline void visit(const Name &, const std::function<void()> &visitor) { visitor(); }
inline const Name &longer(const Name &a, const Name &b) { return a.text.size() > b.text.size() ? a : b; }
struct Tag {
  explicit Tag(const Name &name) : name(name) {}
  std::string read() const { return name.text; }
  const Name &name;
};
struct Sign {
  explicit Sign(const Name &name) : name(name) {}
  virtual ~Sign() {}
  virtual std::string read() const { return name.text; }
  const Name &name;
};
struct Badge {
  Badge(const Name &name) : name(name) {}
  Name name;
};
inline std::string wear(const Badge &badge) { return badge.name.text; }
struct View {
  View(const char *start) : start(start) {}
  const char *start;
};
inline View skip(View view) { return view.start + 1; }

// Overloads.
struct Code : Counted { Code(int) {} };
inline const char *file(const Name &) { return "name"; }
inline const char *file(const Code &) { return "code"; }
inline const char *mark(const Name &) { return "name"; }
inline const char *mark(double) { return "double"; }
inline const char *rank(const Name &, int) { return "name"; }
inline const char *rank(const Code &, double) { return "code"; }
inline const char *cross(const Code &, int) { return "left"; }
inline const char *cross(int, const Code &) { return "right"; }
// So many parameters that each overload is compiled apart.
inline int wide(const Name &, int, int, int, int, int, int, int, int, int, int, int, int &out) { return out = 1; }
inline int wide(const Name &, int, int, int, int, int, int, int, int, int, int, int, double &out) { return out = 2; }

// A proxy for several kinds of argument, and flags that are made from an enumerator.
struct Grid { int cells = 9; };
struct BigGrid : Grid {};
struct Input : Counted {
  Input(const Grid &grid) : object(&grid) {}
  Input(const double &number) : object(&number), is_grid(false) {}
  const void *object;
  bool is_grid = true;
};
typedef const Input &InputRef;
inline double total(InputRef input) {
  return input.is_grid ? static_cast<const Grid *>(input.object)->cells : *static_cast<const double *>(input.object);
}
enum Mode { Reading = 1, Writing = 2 };
template <class E> struct Flags {
  Flags(E flag) : bits(flag) {}
  int bits;
};
struct Device {
  int open(Flags<Mode> modes) { return modes.bits; }
  int open(int, Flags<Mode> modes, bool = true) { return -modes.bits; }
};

// Conversion operators.
struct Person {
  operator Name() const { return "person"; }
  operator int() const { return 42; }
  operator std::string() const { return "text"; }
  explicit operator Code() const { return 1; }
};
struct Folder {
  operator const Name &() const { return name; }
  Name name = "folder";
};
struct Both;
struct Wanted { Wanted() {} Wanted(const Both &) {} };
struct Both { operator Wanted() const { return {}; } };
inline void want(Wanted) {}
inline void decode(const Code &) {}
inline double half(double number) { return number / 2; }
inline std::string quote(const std::string &text) { return "'" + text + "'"; }
inline const char *measure(double) { return "double"; }
inline const char *measure(int) { return "int"; }

// Boxes.
inline void fetch(int &out) { out += 1; }
inline void fetch(double &out) { out += 0.5; }
inline void fetch(bool *out) { *out = !*out; }
inline void fetch(Mode &out) { out = Writing; }
inline void fetch(std::string &out) { out += "!"; }
inline void fetch(std::vector<int> *out) { out->push_back(7); }
inline void fetch(Name &out) { out.text = "fetched"; }
inline void next_letter(char &letter) { letter++; }
inline void twice(unsigned long *number) { *number *= 2; }
inline void tally(std::map<std::string, int> &counts, const Name &name) { counts[name.text]++; }
inline void gather(std::vector<Name> &names, bool fails) {
  names.push_back("more");
  if (fails) throw std::runtime_error("refused");
}
inline void locate(Grid **grid) { static Grid only; if (!*grid) *grid = &only; }
inline void lose(Grid *&grid) { grid = nullptr; }
inline void create(std::unique_ptr<Name> *out) { out->reset(new Name("unique")); }
inline void share(std::shared_ptr<Name> &out) { out = std::make_shared<Name>("shared"); }
inline void after_first(const char *text, const char **rest) { *rest = text + 1; }
inline void after_second(const std::string &text, const char **rest) { *rest = text.c_str() + 2; }
inline void advance(const char *&text) { text++; }
inline void address(void **out) { *out = &alive; }

// Operators.
struct Sum : Counted {
  Sum(int value) : value(value) {}
  Sum operator+(const Sum &other) const { return value + other.value; }
  Sum operator/(int by) const { if (!by) throw std::runtime_error("by zero"); return value / by; }
  bool operator<(const Sum &other) const { return value < other.value; }
  bool operator!=(const Sum &other) const { return value != other.value; }
  int value;
};
inline Sum operator-(const Sum &a, const Sum &b) { return a.value - b.value; }
struct Lazy : Counted {
  explicit Lazy(int factor, const Lazy *left = nullptr) : factor(factor), left(left) {}
  Lazy operator*(int by) const { return Lazy(by, this); }
  int product() const { return factor * (left ? left->product() : 1); }
  int factor;
  const Lazy *left;
};
