#include "standard.h"
bool odd(int n) { return n % 2; }
