%module n
%feature("intern_function", "1");
enum size { _1, _2d0 };
struct v { int _3, _4; };
