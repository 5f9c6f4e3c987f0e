signed char tiny(unsigned char n);
short small(unsigned short n);
long large(unsigned long n);
long long largest(unsigned long long n);
float single(double x);
_Bool truth(char letter);
