%module(directors="1") m
%feature("director");
%feature("nodirector") Counted;
%feature("nodirector") Task::fixed;
%apply SWIGTYPE *DISOWN { Task *adopted };
%{
#include <vector>
%}
%inline %{
struct Counted {
  static inline int live = 0, faults = 0;
  int value;
  explicit Counted(int value = 0) : value(value) { live++; }
  Counted(const Counted &other) : value(other.value) { live++; }
  Counted &operator=(const Counted &other) { value = other.value; return *this; }
  virtual ~Counted() { if (mark != 77) faults++; mark = 0; live--; }
 private:
  volatile int mark = 77;
};
struct Task {
  explicit Task(int base = 10) : base(base) {}
  virtual ~Task() {}
  virtual int run(int n) = 0;
  virtual std::string name() const { return "task"; }
  virtual int size(int n) { return n; }
  virtual int size(const std::string &s) { return int(s.size()); }
  virtual int fixed() { return 1; }
  virtual int quiet() noexcept { return 1; }
  virtual std::vector<int> list(const Counted &c) { return {c.value}; }
  virtual Counted make() { return Counted(1); }
  virtual int fallback(int n = 4) { return n; }
  int call_step() { return step(); }
  int base;
  Counted member;
 protected:
  virtual int step() { return base; }
};
class Guarded {
 public:
  virtual ~Guarded() {}
  virtual const std::string &title() const = 0;
  virtual std::unique_ptr<Counted> pass(std::unique_ptr<Counted> c) { return c; }
  std::string all() { return title() + std::to_string(secret() + pass(std::make_unique<Counted>(1))->value); }
 protected:
  Guarded() {}
 private:
  virtual int secret() = 0;
};
template <class T> struct Filter { virtual ~Filter() {} virtual T keep(T t) { return t; } T call(T t) { return keep(t); } };
struct Easy : Task { int run(int n) override { return n + 100; } };
struct Other { virtual ~Other() {} virtual int other() { return 1; } int padding = 0; };
struct Both : Other, Easy {};
int drive(Task &t, int n) { Counted guard; return t.run(n); }
int guarded(Task &t) { try { return t.run(0); } catch (const std::exception &) { return -1; } }
std::string name_of(const Task &t) { return t.name(); }
int sizes(Task &t) { return t.size(1) * 100 + t.size("ab"); }
int fixed_of(Task &t) { return t.fixed(); }
int quiet_of(Task &t) { Counted guard; return t.quiet(); }
int listed(Task &t) { return t.list(Counted(3)).at(1); }
int made(Task &t) { return t.make().value; }
int fallback_of(Task &t) { return t.fallback(); }
int other_of(Other &o) { return o.other(); }
Task *same(Task *t) { return t; }
void finish(Task *adopted) { delete adopted; }
void fail() { throw std::range_error("inner"); }
%}
%template(IntFilter) Filter<int>;
