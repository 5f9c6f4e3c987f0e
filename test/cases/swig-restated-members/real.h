#ifndef REAL_H
#define REAL_H
struct street { unsigned number; };
struct address { int zip; struct street street; unsigned char flat[2]; short floor; struct { float grams; } weight; };
struct date { long day; };
#endif
