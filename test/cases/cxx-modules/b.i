%module(directors="1") b
%{
#include "a.h"
%}
%import "a.i"
%feature("director") Dog;
%inline %{
struct Tag { virtual ~Tag() {} int tag = 2; };
struct Dog : Tag, Animal { int legs() const override { return 4; } Diet diet() const { return Diet::meat; } };
Animal plain() { return Animal(); }
static int id() { throw std::range_error("b"); }
%}

%inline %{
int doubled(const Weight &weight) { return 2 * weight.grams; }
%}
