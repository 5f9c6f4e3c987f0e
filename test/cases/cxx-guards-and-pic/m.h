#if !defined __PIC__ || defined __PIE__
#error "this library needs -fPIC"
#endif

inline int shown() { return 1; }
#ifndef SWIG
inline int hidden() { return 2; }
#endif
