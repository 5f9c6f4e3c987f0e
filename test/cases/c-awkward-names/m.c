int mix(int a, int b, int c, int d, int e, int f) { return ((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + f; }
int list(int x) { return -x; }
int Open(void) { return 1; }
int OPEN(void) { return 2; }
int count = 8;
