signed char shrink(int n) { return n; } int flip(int f) { return !f; }
int remainder_of(int a) { return a % 7; }
