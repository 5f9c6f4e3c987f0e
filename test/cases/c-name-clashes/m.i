%module m
%feature("intern_function", "1");
int get_size(void);
int getSize(void);
struct flag { unsigned on : 1; };
int flag_on(void);
