%module(directors="1") m
%include <std_string.i>
%feature("director") Animal;
%newobject copy_of;
%inline %{
#include <cstring>
#include <stdexcept>
#include <string>
typedef int (*step)(int);
inline int walk(step s) { return s(2); }
inline char *copy_of(const char *text) { return text ? strdup(text) : nullptr; }
inline size_t most() { return (size_t)-1; }
struct Tagged { int tag = 7; };
class Animal {
public:
  virtual ~Animal() {}
  virtual std::string sound() const { return "..."; }
  std::string twice() const { return sound() + sound(); }
};
class Dog : public Animal, public Tagged {
public:
  std::string sound() const override { return "woof"; }
  int fetch(int n) { return n; }
  int fetch(const std::string &thing) { if (thing.empty()) throw std::range_error("nothing"); return -1; }
};
%}
#define TITLE "pets"
