#pragma once
#include <cfenv>
#include <functional>
#include <stdexcept>
#include <thread>

struct Lock { static inline int held = 0; Lock() { held++; } ~Lock() { held--; } };

inline double ratio(double a, double b) { return a / b; }
inline double guarded_ratio(double a, double b) { return a / b; }
inline bool is_huge(int a, int b) { Lock lock; return double(a) / b > 1e300; }
inline const char *size_of(double a) { return a * a > 1e308 ? "huge" : "modest"; }
inline bool is_huge_in_long_double(double a, double b) { volatile long double r = (long double)a / b; return r > 1e300; }
inline bool is_nan(double a) { volatile double r = a / a; return r != r; }
inline void divide_and_throw(double a) { volatile double r = 1 / a; if (r > 1) throw std::range_error("too big"); }
inline void round_up(bool on) { std::fesetround(on ? FE_UPWARD : FE_TONEAREST); }

/* Each divides by what Lisp answers, so the traps have to be masked again by then. */
struct Meter { virtual ~Meter() {} virtual double reading() { return 1; } };
typedef double (*source)(double);
inline bool inverse_is_huge(Meter &meter) { Lock lock; return 1 / meter.reading() > 1e300; }
inline bool inverse_of_function_is_huge(std::function<double()> f) { return 1 / f() > 1e300; }
inline bool inverse_of_pointer_is_huge(source f) { return 1 / f(0) > 1e300; }
inline bool inverse_in_thread_is_huge(std::function<double()> f) {
  bool huge = false;
  std::thread([&] { huge = 1 / f() > 1e300; }).join();
  return huge;
}
