#include "base.h"

enum class Tone : short;
struct Span;
inline Tone lightest() { return Tone::Light; }
inline Span widest() { return unit(); }
inline int length(Span span) { return span.to - span.from; }

class Gauge {
  int level = 9;
  friend void peek(const Gauge &, int *);
public:
  void read(int *) const;
};
inline void peek(const Gauge &gauge, int *found) { *found = gauge.level; }
inline void Gauge::read(int *found) const { *found = level + 1; }

namespace deep { void probe(int *); }
inline void deep::probe(int *found) { *found = 11; }
