#pragma once
#include <stdexcept>
#include <vector>
enum class Diet { grass, meat };
struct Animal {
  virtual ~Animal() {}
  virtual int legs() const { return 0; }
  int age = 1;
};
inline int legs_of(const Animal &a) { return a.legs(); }
inline Animal *same(Animal *a) { return a; }
struct Weight {
  Weight(int grams) : grams(grams) {}
  int grams;
};
