%include <stl.i>
%include <std_string.i>
%include <std_wstring.i>
%include <std_string_view.i>
%include <std_vector.i>
%include <std_list.i>
%include <std_deque.i>
%include <std_set.i>
%include <std_multiset.i>
%include <std_map.i>
%include <std_multimap.i>
%include <std_unordered_map.i>
%include <std_unordered_set.i>
%include <std_unordered_multimap.i>
%include <std_unordered_multiset.i>
%include <std_pair.i>
%include <std_array.i>
%include <std_except.i>
%include <std_optional.i>
%include <std_function.i>
%include <std_common.i>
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
%}
