int v = 4, hitCount = 5;
int original(void) { return 1; } int setYtoZero2(void) { return 6; }
int untouched(void) { return 7; } int afterwards(void) { return 8; }
