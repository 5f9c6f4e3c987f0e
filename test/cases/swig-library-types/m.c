#include <string.h>
unsigned long long widest(signed char small, int letter) { return small + letter; }
unsigned Measure(const char *text, unsigned char extra) { return strlen(text) - extra; }
unsigned long long Huge(void) { return 1ULL << 63; }
