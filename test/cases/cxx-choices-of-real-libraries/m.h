#pragma once
#include <string>

struct Size { Size(const char *) {} Size(const std::string &) {} };
struct File { File(const std::string &) {} };
inline const char *load(const Size &) { return "size"; }
inline const char *load(const File &) { return "file"; }
inline const char *save(const File &) { return "file"; }

struct Wide { Wide(char16_t *) {} };
struct Codec;
inline const char *copy(Wide, int) { return "wide"; }
inline const char *copy(char *, unsigned) { return "narrow"; }
inline const char *copy(Codec *, const char *) { return "codec"; }

template <class T> struct Two { T first = 1, second = 2; };
typedef Two<int> Hidden;
typedef Two<long> Twins;

// Each method of List<Later> fails in the same instantiation, and the compiler reports that only once a round.
struct Later;
template <class T> int weigh() { return sizeof(T); }
#define FOUR(name) int name##1() { return weigh<T>(); } int name##2() { return weigh<T>(); } \
  int name##3() { return weigh<T>(); } int name##4() { return weigh<T>(); }
template <class T> struct List {
  struct Forward { FOUR(ahead) };
  struct Backward { FOUR(behind) };
  struct Sideways { FOUR(aside) };
  FOUR(own) FOUR(other)
};
typedef List<Later> Pending;
