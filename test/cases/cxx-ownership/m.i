%include <std_shared_ptr.i>
%include <std_unique_ptr.i>
%{
#include <map>
#include <vector>
%}
%newobject fresh;
%delobject destroy;
%apply SWIGTYPE *DISOWN { Counted *adopted };
%shared_ptr(Self)
%inline %{
struct Counted {
  static inline int live = 0, faults = 0;
  int value;
  explicit Counted(int value = 0) : value(value) { count(1); }
  Counted(const Counted &other) : value(other.value) { count(1); }
  Counted &operator=(const Counted &other) { value = other.value; return *this; }
  virtual ~Counted() { if (mark != 77) faults++; mark = 0; count(-1); }
 private:
  volatile int mark = 77;
  // Finalizers run in more than one thread at once.
  static void count(int change) { __atomic_add_fetch(&live, change, __ATOMIC_SEQ_CST); }
};
struct Derived : Counted { Derived() : Counted(5) {} };
struct Owner {
  Counted part{1};
  Counted *kept = nullptr;
  std::shared_ptr<Counted> shared;
  Owner() {}
  ~Owner() { delete kept; }
  Counted &ref() { return part; }
  Counted *ptr() { return &part; }
  Counted copy() const { return part; }
  void adopt(Counted *adopted) { kept = adopted; }
};
struct Self : Counted, std::enable_shared_from_this<Self> { long uses() { return shared_from_this().use_count(); } };
Counted *fresh() { return new Derived; }
Counted *loose() { return new Counted; }
Counted &same(Counted &c) { return c; }
void destroy(Counted *c) { delete c; }
int by_value(Counted c) { return c.value; }
std::unique_ptr<Counted> make_unique(int n) { return n ? std::make_unique<Counted>(n) : nullptr; }
int sink(std::unique_ptr<Counted> c) { return c ? c->value : -1; }
int sink_two(std::unique_ptr<Counted> c, int n) { return c->value + n; }
int peek(const std::unique_ptr<Counted> &c) { return c->value; }
std::shared_ptr<Counted> make_shared() { return std::make_shared<Derived>(); }
long uses(const std::shared_ptr<Counted> &c) { return c.use_count(); }
std::vector<Counted> several() { return {Counted(1), Counted(2)}; }
std::vector<std::unique_ptr<Counted>> uniques() { std::vector<std::unique_ptr<Counted>> v; v.push_back(make_unique(3)); return v; }
int drain(std::vector<std::unique_ptr<Counted>> all) { return int(all.size()); }
struct Shelf { std::vector<std::unique_ptr<Counted>> items = uniques(); };
std::map<int, Counted> table() { return {{1, Counted(2)}}; }
int total(const std::vector<Counted> &all) { int n = 0; for (auto &c : all) n += c.value; return n; }
%}
