// %template, and the standard library with it and without it.
import test from "ava";
import { expectCxx, leftOut } from "../support/cxx.js";
import { workspace } from "../support/workspace.js";

test("%template of every kind, and of each bundled container", async (t) => {
  const files = `string wstring string_view vector list deque set multiset map multimap unordered_map unordered_set
    unordered_multimap unordered_multiset pair array except optional function common`.split(/\s+/);
  const space = workspace(t, {
    "m.i": `%include <stl.i>
${files.map((name) => `%include <std_${name}.i>`).join("\n")}
%inline %{
namespace n {
template <class T, int N = 3> struct Row {
  typedef T value_type;
  struct Cursor { T at; };
  T cells[N] = {};
  static constexpr int width = N;
  value_type get(int i) const { return cells[i]; }
  void put(int i, const value_type &v) { cells[i] = v; }
  Cursor cursor() const { return {cells[0]}; }
  template <class U> U as(int i) const { return U(cells[i]); }
};
template <class T> struct Trait { const char *name() const { return "general"; } };
template <class T> struct Trait<T *> { const char *name() const { return "pointer"; } };
template <> struct Trait<bool> { const char *name() const { return "bool"; } };
template <class T> struct Base { T held = 6; virtual ~Base() {} T base_value() const { return held; } };
template <class T> struct Child : Base<T> { typename Row<T>::value_type more() const { return this->held + 1; } };
template <class T> T larger(T a, T b) { return a > b ? a : b; }
template <int N> int times(int n) { return N * n; }
template <class T> using Pair = Row<T, 2>;
struct Plain : Base<short> { template <class T> T zero() const { return T(); } };
Row<char> unnamed() { Row<char> r; r.put(0, 9); return r; }
int first_of(const Row<char> &r) { return r.get(0); }
}
%}
%extend n::Row { T last() const { return $self->cells[N - 1]; } }
%template(IntRow) n::Row<int>;
%template(WideRow) n::Row<double, 2 + 3>;
%template(FloatPair) n::Pair<float>;
%extend n::Row<int> { %template(as_double) as<double>; }
%template(IntTrait) n::Trait<int>;
%template(PointerTrait) n::Trait<int *>;
%template(BoolTrait) n::Trait<bool>;
%template(LongBase) n::Base<long>;
%template(LongChild) n::Child<long>;
%template(larger) n::larger<int>;
%template(larger) n::larger<std::string>;
%template(triple) n::times<3>;
%template(zero_float) n::Plain::zero<float>;
%template(Ints) std::vector<int>;
%template(Flags) std::vector<bool>;
%template(Words) std::list<std::string>;
%template(Queue) std::deque<double>;
%template(IntSet) std::set<int>;
%template(Bag) std::multiset<int>;
%template(HashSet) std::unordered_set<int>;
%template(HashBag) std::unordered_multiset<int>;
%template(Ages) std::map<std::string, int>;
%template(Many) std::multimap<int, int>;
%template(Hash) std::unordered_map<int, int>;
%template(HashMany) std::unordered_multimap<int, int>;
%template(Entry) std::pair<int, std::string>;
%template(Three) std::array<int, 3>;
%inline %{
void grow(std::vector<int> &v) { v.push_back(int(v.size())); }
size_t length_of(const std::vector<int> &v) { return v.size(); }
struct Bin { std::vector<int> items; };
%}`,
  });
  const messages = await expectCxx(
    t,
    space,
    {},
    {
      "(let ((r (c:make-int-row))) (c:put r 2 7) (list (c:get r 2) (c:last r) (c:as-double r 2) c:+int-row-width+ c:+wide-row-width+ c:+float-pair-width+))":
        "(7 7 7.0d0 3 5 2)",
      "(let ((r (c:make-wide-row))) (c:put r 0 1/2) (c:at (c:cursor r)))": "0.5d0",
      "(mapcar #'c:name (list (c:make-int-trait) (c:make-pointer-trait) (c:make-bool-trait)))":
        '("general" "pointer" "bool")',
      "(let ((x (c:make-long-child))) (list (typep x 'c:long-base) (c:base-value x) (c:more x)))": "(t 6 7)",
      '(list (c:larger 1 2) (c:larger "b" "a") (c:triple 5) (c:zero-float (c:make-plain)))': '(2 "b" 15 0.0)',
      "(c:with-objects ((r (c:unnamed))) (c:first-of r))": "9",
      "(let ((v (c:make-ints))) (c:push-back v 5) (c:grow v) (c:set v 0 4) (list (c:size v) (c:get v 0) (c:get v 1) (c:length-of v) (c:length-of '(1))))":
        "(2 4 1 2 1)",
      "(c:get (c:make-ints) 0)": /std::out_of_range/,
      "(c:size (c:make-ints '(1 2 3)))": "3",
      "(let ((b (c:make-bin))) (setf (c:items b) '(1 2)) (c:push-back (c:items b) 3) (c:size (c:items b)))": "3",
      "(let ((v (c:make-flags))) (c:push-back v nil) (c:set v 0 t) (c:get v 0))": "t",
      '(let ((v (c:make-words))) (c:push-back v "b") (c:push-front v "a") (c:pop-back v) (c:get v 0))': '"a"',
      "(let ((v (c:make-queue))) (c:push-front v 1) (c:get v 0))": "1.0d0",
      "(loop for s in (list (c:make-int-set) (c:make-bag) (c:make-hash-set) (c:make-hash-bag)) do (c:insert s 1) (c:insert s 1) collect (c:count s 1))":
        "(1 2 1 2)",
      '(let ((m (c:make-ages))) (c:set m "a" 1) (c:set m "a" 2) (list (c:get m "a") (c:contains m "b") (c:size m)))':
        "(2 nil 1)",
      "(loop for m in (list (c:make-many) (c:make-hash) (c:make-hash-many)) do (c:set m 1 2) collect (c:get m 1))":
        "(2 2 2)",
      '(let ((p (c:make-entry 1 "one"))) (list (c:first p) (c:second p) (c:first (c:make-entry))))': '(1 "one" 0)',
      "(let ((a (c:make-three))) (c:fill a 2) (c:set a 1 3) (list (c:get a 0) (c:get a 1) (c:size a)))": "(2 3 3)",
    },
  );
  t.deepEqual(leftOut(messages), []);
});

test("the standard library's types are Lisp data, with no interface file", async (t) => {
  const headers = "array deque functional list map memory optional set string string_view tuple unordered_map vector";
  const space = workspace(t, {
    "m.h": `#pragma once
${headers.replace(/(\w+) ?/g, "#include <$1>\n")}
enum class Suit { clubs, hearts };
struct Item { int id; Item(int id) : id(id) {} };
typedef std::vector<std::vector<double>> Matrix;
inline std::vector<int> reversed(std::vector<int> v) { return {v.rbegin(), v.rend()}; }
inline std::vector<bool> flip(std::vector<bool> v) { v.flip(); return v; }
inline Matrix same_matrix(const Matrix &m) { return m; }
inline std::list<std::string> to_list(const std::set<std::string> &s) { return {s.begin(), s.end()}; }
inline std::deque<Suit> suits(std::deque<Suit> d) { d.push_front(Suit::clubs); return d; }
inline std::map<std::string, std::vector<int>> index(const std::unordered_map<int, std::string> &m) {
  std::map<std::string, std::vector<int>> out;
  for (auto &[key, value] : m) out[value].push_back(key);
  return out;
}
inline std::pair<std::string, int> swapped(const std::pair<int, std::string> &p) { return {p.second, p.first}; }
inline std::tuple<int, bool, std::string> triple(std::tuple<int, bool, std::string> t) { return t; }
inline std::array<float, 2> ends(const std::array<float, 3> &a) { return {a[0], a[2]}; }
inline std::optional<int> half(std::optional<int> n) { if (n && *n % 2 == 0) return *n / 2; return {}; }
inline std::string_view tail(std::string_view s) { return s.substr(1); }
inline std::wstring wide(const std::wstring &s) { return s + std::to_wstring(s.size()); }
inline std::u16string utf16(std::u16string s) { return s + char16_t('0' + s.size()); }
inline std::vector<Item *> pointers(const std::vector<Item *> &v) { return v; }
inline std::vector<std::shared_ptr<Item>> shares() { return {std::make_shared<Item>(4), nullptr}; }
inline size_t joined(const std::vector<const char *> &v) { return v.size(); }
inline const char *kind(const std::vector<int> &) { return "ints"; }
inline const char *kind(const std::vector<std::string> &) { return "strings"; }
inline const char *kind(const std::string &) { return "string"; }
inline int apply(std::function<int(int, const std::string &)> f) { return f ? f(2, "abc") : -1; }
inline std::string visit(const std::function<std::string(const Item &, std::vector<int>)> &f) { return f(Item(3), {1, 2}); }
inline std::function<int(int)> adder(int n) { return [n](int m) { return n + m; }; }
struct Button {
  std::function<void()> handler;
  std::vector<int> sizes{1};
  void click() { handler(); }
};`,
  });
  await expectCxx(
    t,
    space,
    { input: "m.h" },
    {
      "(list (c:reversed '(1 2 3)) (c:reversed #(4 5)) (c:reversed nil) (c:flip '(t nil)))":
        "(#(3 2 1) #(5 4) #() #(nil t))",
      "(c:reversed '(1 :two))": /^error/,
      "(c:same-matrix '((1 2) #(3) ()))": "#(#(1.0d0 2.0d0) #(3.0d0) #())",
      '(list (c:to-list \'("b" "a" "b")) (c:suits \'(:hearts)))': '(("a" "b") (:clubs :hearts))',
      '(gethash "x" (c:index \'((1 . "x"))))': "#(1); t",
      '(let ((h (make-hash-table))) (setf (gethash 1 h) "a" (gethash 2 h) "b") (hash-table-count (c:index h)))': "2",
      '(list (c:swapped \'(1 . "a")) (c:triple \'(1 nil "s")) (c:ends #(1 2 3)))': '(("a" . 1) (1 nil "s") #(1.0 3.0))',
      "(c:ends '(1 2))": /does not have 3 elements/,
      "(list (c:half 4) (c:half 3) (c:half nil))": "(2 nil nil)",
      '(list (c:tail "abc") (c:wide "λ😀") (c:utf-16 "😀"))': '("bc" "λ😀2" "😀2")',
      "(map 'list (lambda (i) (and i (c:id i))) (c:pointers (list (c:make-item 1) nil)))": "(1 nil)",
      "(map 'list (lambda (i) (and i (c:id i))) (c:shares))": "(4 nil)",
      '(list (c:kind \'(1)) (c:kind #("a")) (c:kind "a"))': '("ints" "strings" "string")',
      "(list (c:apply (lambda (n s) (* n (length s)))) (c:apply nil))": "(6 -1)",
      '(c:visit (lambda (item v) (format nil "~A ~A" (c:id item) v)))': '"3 #(1 2)"',
      '(c:apply (lambda (n s) (error "from ~A ~A" n s)))': "error: from 2 abc",
      "(block out (c:apply (lambda (n s) (return-from out (values s n)))))": '"abc"; 2',
      "(funcall (c:adder 3) 4)": "7",
      "(c:click (c:make-button))": /bad_function_call/,
      "(let ((n 0)) (c:with-objects ((b (c:make-button))) (setf (c:handler b) (lambda () (incf n))) (sb-ext:gc) (c:click b) (funcall (c:handler b)) n))":
        "2",
      "(let ((b (c:make-button))) (setf (c:sizes b) '(2 3)) (c:sizes b))": "#(2 3)",
    },
  );
});
