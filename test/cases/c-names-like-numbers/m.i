%module m
%rename("1e5") BIG;
%rename("12") DOZEN;
#define BIG 7
#define DOZEN 8
