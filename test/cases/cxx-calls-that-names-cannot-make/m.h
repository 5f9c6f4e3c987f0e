#include <cstddef>
#include <memory>
#include <vector>

// By name, indent(1) and set(n) are ambiguous.
inline int indent(int) { return 1; }
inline int indent(int, int = 32) { return 2; }
struct Dial {
  int set(int) { return 1; }
  int set(int &) { return 2; }
};

struct Arena {};
struct OnStack {
  static inline int live = 0;
  void *operator new(std::size_t) = delete;
  void operator delete(void *) = delete;
  OnStack() { live++; }
  OnStack(const OnStack &) { live++; }
  ~OnStack() { live--; }
  int n = 1;
};
struct Pooled {
  void *operator new(std::size_t size, Arena &) { return ::operator new(size); }
  Pooled twin() const { return *this; }
  int n = 3;
};
struct Heir : Pooled {};
inline OnStack on_stack() { return {}; }
inline Heir heir() { return {}; }

struct Batch {
  Batch() { jobs.push_back(std::make_unique<int>(1)); }
  int size() const { return int(jobs.size()); }
 private:
  std::vector<std::unique_ptr<int>> jobs;
};
inline int submit(Batch batch) { return batch.size(); }

struct Cursor { int at = 0; };
inline int fill(Cursor, int) { return 1; }
inline int fill(char *, unsigned) { return 2; }
