typedef unsigned long long wide;
int divide(int n, int *rest, int by);
void exchange(double *a, double *b);
void several(short *INPUT, wide *big, _Bool *OUTPUT, float *INOUT);
int untouched(const char **OUTPUT);
