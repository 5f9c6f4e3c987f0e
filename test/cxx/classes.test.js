// C++ classes and functions, called through the flat bindings and the CLOS layer.
import test from "ava";
import { expectCxx, leftOut } from "../support/cxx.js";
import { workspace } from "../support/workspace.js";

test("overloads, operators, inheritance, statics, enums, strings and exceptions from a bare header", async (t) => {
  const space = workspace(t, {
    "m.h": `#pragma once
#include <stdexcept>
#include <string>
#include <cstdint>
namespace geo {
enum class Unit : unsigned char { Metre = 1, Foot };
enum Colour { red, green = 5 };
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
using Alias = Vec;
inline double first(Alias v) { return v.x; }
inline std::string consume(Vec &&) { return "rvalue"; }
inline void bump(int &n) { n++; }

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
inline std::string echo(std::string s) { return s + s; }
inline std::size_t bytes(const std::string &s) { return s.size(); }
class Safe { typedef void (*truth)(Safe ***); static void yes(Safe ***) {} public: operator truth() const { return yes; } };
struct Mine {};
inline int fail(int how) {
  if (how == 0) throw std::out_of_range("too far");
  if (how == 1) throw Mine();
  if (how % 2) throw std::runtime_error(std::to_string(how));
  return how;
}
struct Fussy { Fussy() { throw std::invalid_argument("no"); } };
template <class T> T unused(T t) { return t; }
inline namespace v2 { inline int version() { return 2; } }
}
namespace other { struct Vec { int n = 8; }; inline int version() { return 3; } }
`,
  });
  const caught = (form, home = "c") =>
    `(handler-case ${form} (${home}:foreign-exception (e) (list (${home}:foreign-exception-type e) (${home}:foreign-exception-message e))))`;
  const messages = await expectCxx(
    t,
    space,
    { input: "m.h" },
    {
      "(defun xy (v) (list (round (c:x v)) (round (c:y v))))": "xy",
      "(list (xy (c:make-vec)) (xy (c:make-vec 1)) (xy (make-instance 'c:vec :y 2 :x 1)))": "((0 0) (1 0) (1 2))",
      "(make-instance 'c:vec :y 2)": /No constructor of c:vec takes/i,
      "(defvar *v* (c:make-vec 1 2))": "*v*",
      "(mapcar #'xy (list (c:+ *v* *v*) (c:- *v*) (c:- *v* *v*) (c:* 3 *v*)))": "((2 4) (-1 -2) (0 0) (3 6))",
      "(list (c:+ 1 2 3) (c:- 4) (c:* 2 3) (c:< 1 2 3) (c:= 1 2) (c:aref #(5) 0))": "(6 -4 6 t nil 5)",
      "(c:+ *v* 1)": /No overload of c:\+.*operator\+/is,
      "(list (c:= *v* *v*) (c:< *v* (c:make-vec 5)) (c:dot *v* *v*) (c:funcall *v* 1 10))": "(t t 5.0d0 21.0d0)",
      "(let ((v (c:make-vec))) (setf (c:aref v 1) 7) (c:+= v *v*) (c:++ v) (list (xy (c:post++ v)) (c:aref v 0)))":
        "((2 9) 3.0d0)",
      "(list (c:to-bool *v*) (c:to-bool (c:make-vec)) (c:to-std-string *v*))": '(t nil "vec")',
      "(list (c:first *v*) (c:consume *v*) (c:version) (c:other-version) (c:n (c:make-other-vec)))":
        '(1.0d0 "rvalue" 2 3 8)',
      "(defvar *s* (c:make-square 3))": "*s*",
      "(list (c:area *s*) (c:kind *s*) (c:sides-of *s*) (c:scale *s*) (c:scale *s* 3) (c:scale *s* 3 0))":
        '(9.0d0 "square" 4 9 13 12)',
      "(list (type-of (c:as-shape *s*)) (c:side (c:as-shape *s*)) (c:as-shape nil))": "(c:square 3.0d0 nil)",
      '(progn (setf (c:label *s*) "é") (c:label *s*))': '"é"',
      "(make-instance 'c:shape)": /abstract/,
      "(c:sides-of *v*)": /^error:.*c:shape/is,
      "(c:sides-of nil)": /^error:.*c:shape/is,
      "(list (c:index (c:corner *s*)) (c:way (c:corner *s*)) (type-of (c:corner *s*)))": "(7 :out c:square-corner)",
      "(list (incf (c:square-made)) f:Square_made c:+square-limit+ (c:square-twice 4))": "(11 11 99 8)",
      "(list c:+dimensions+ c:+half+ (incf c:*counter*) f:counter)": "(2 0.5d0 4 4)",
      '(find-symbol "HIDDEN" :c)': "nil; nil",
      "(let ((b (c:make-bottom))) (setf (c:top b) 9) (list (c:left b) (c:right b) (c:top (c:as-top b)) (type-of (c:as-top b)) (c:which b) (c:scale b)))":
        "(2 3 9 c:bottom 1 -1)",
      "(let ((p (c:make-private))) (list (c:top p) (c:which p) (typep p 'c:top)))": "(1 1 nil)",
      "(list (c:n (c:make-pinned)) (c:area (c:make-inherits 2)))": "(4 4.0d0)",
      "(cffi:with-foreign-object (n :int) (setf (cffi:mem-ref n :int) 1) (c:bump n) (cffi:mem-ref n :int))": "2",
      "(c:bump nil)": /^error:.*null/is,
      "(length (sb-mop:generic-function-lambda-list #'c:area))": "1",
      '(mapcar #\'c:pick (list t nil 1 (expt 2 40) (expt 2 63) 1f0 1d0 1/2 "s" :foot :green *s*))':
        '("bool" "bool" "int" "long long" "unsigned" "float" "double" "double" "string" "unit" "colour" "square")',
      "(c:pick (list 1))": /No overload of c:pick.*geo::pick\(bool\).*geo::pick\(const geo::Square &\)/is,
      "(cffi:pointerp (c:to-void-ptr-geo-safe-ptr-ptr-ptr (c:make-safe)))": "t",
      "(list (c:other :metre) (f:other :foot))": "(:foot :metre)",
      '(list (f:pick 1) (f:pick "s") (f:pick__float 1f0))': '("int" "string" "float")',
      "(let ((v (f:new_Vec 1 2))) (prog1 (f:Vec_y_get v) (f:delete_Vec v)))": "2.0d0",
      '(and (cffi:foreign-symbol-pointer "_wrap_new_Vec__SWIG_2") t)': "t",
      "(f:first (cffi:null-pointer))": /^error:.*null/is,
      "(map 'list #'char-code (c:echo (format nil \"λ~C\" (code-char 0))))": "(955 0 955 0)",
      "(c:echo (coerce '(255) '(vector (unsigned-byte 8))))": "#(255 255)",
      '(list (c:bytes "λx") (f:bytes ""))': "(3 0)",
      [caught("(c:fail 0)")]: '("std::out_of_range" "too far")',
      [caught("(f:fail 1)", "f")]: '("geo::Mine" "")',
      [caught("(c:make-fussy)")]: '("std::invalid_argument" "no")',
      [`(mapcar #'sb-thread:join-thread
          (loop for id below 4 collect
            (let ((id id))
              (sb-thread:make-thread
                (lambda () (loop for n from (+ 2 (* id 1000)) repeat 500
                                 always (equal (handler-case (c:fail n) (c:foreign-exception (e) (c:foreign-exception-message e)))
                                               (if (oddp n) (princ-to-string n) n))))))))`]: "(t t t t)",
    },
  );
  t.deepEqual(leftOut(messages), []);
});

test("%rename, %ignore, OUTPUT and an intern function reach the CLOS layer", async (t) => {
  const space = workspace(t, {
    "m.i": `%include <typemaps.i>
%insert("lisphead") %{
(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:defun tagged (name kind cl:&optional (package cl:*package*))
    (cl:intern (cl:string-upcase (cl:format cl:nil "~A/~A" kind name)) package)))
%}
%feature("intern_function", "tagged");
%rename(Account) Acct;
%rename(add_text) Acct::add(const char *);
%rename(from_text) Acct::Acct(const char *);
%rename(plus) Acct::operator+;
%ignore Acct::secret;
%ignore Hidden;
%apply int &OUTPUT { int &low, int &high };
%apply SWIGTYPE &OUTPUT { std::string &name, std::vector<int> &all };
%apply SWIGTYPE &INOUT { std::string &text };
%apply const std::string & { const View &, View };
%{
#include <vector>
struct View {
  View(const std::string &s) : start(s.data()), count(s.size()) {}
  const char *data() const { return start; }
  size_t size() const { return count; }
  const char *start; size_t count;
};
%}
struct View;
%inline %{
struct Hidden { int n; };
struct Acct {
  int total = 0;
  Acct() {}
  Acct(const char *text) : total(atoi(text)) {}
  int add(int n) { return total += n; }
  int add(const char *text) { return total += atoi(text); }
  int operator+(int n) const { return total + n; }
  int secret() { return 0; }
  bool split(int &low, int &high) const { low = total % 10; high = total / 10; return true; }
  void describe(std::string &name, std::vector<int> &all) const { name = "acct"; all = {total, 1}; }
};
void shout(std::string &text) { text += "!"; }
View same(const View &v) { return v; }
size_t measure(View v) { return v.size(); }
%}
%extend Acct { int doubled() const { return 2 * $self->total; } }
`,
  });
  await expectCxx(
    t,
    space,
    {},
    {
      '(defvar *a* (c:make-from-text "40"))': "*a*",
      '(list (type-of *a*) (c:add *a* 1) (c:add-text *a* "1") (c:plus *a* 1) (c:doubled *a*))':
        "(c:account 41 42 43 84)",
      '(list (find-symbol "SECRET" :c) (find-symbol "HIDDEN" :c) (find-symbol "ACCT" :c))': "(nil nil nil)",
      "(c:split *a*)": "t; 2; 4",
      "(c:describe *a*)": '"acct"; #(42 1)',
      '(c:shout "a")': '"a!"',
      '(list (c:same "abc") (c:measure "four"))': '("abc" 4)',
      "(list (f::method/add *a* 0) (f:function/account_add (c:ff-pointer *a*) 0))": "(42 42)",
    },
  );
});

test("a C++20 header loses only what cannot be bound", async (t) => {
  const space = workspace(t, {
    "m.h": `#pragma once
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
}`,
  });
  const messages = await expectCxx(
    t,
    space,
    { input: "m.h", standard: "c++20", flags: ["-std=c++20"] },
    {
      "(list c:*start* c:+mask+ (c:begin) (c:unit 65) (c:last) (c:last :on))": "(1000 10 1000 65 3 2)",
      "(let ((v (c:make-version 4))) (list (c:next v) (c:flag v) (c:minor v) (c:= v v)))": "(5 1 2 t)",
      "(list (c:<=> (c:make-rank 1) (c:make-rank 2)) (c:<=> (c:make-rank 2) (c:make-rank 2)))": "(-1 0)",
      "c:*title*": '"title"',
    },
  );
  t.deepEqual(leftOut(messages), [
    "a::b::generic unknown-type",
    "a::b::square unsupported-type",
    "a::b::Version::operator<=> unknown-type",
    "a::b::Version::member unsupported-type",
    "a::b::lambda unknown-type",
  ]);
});
