#include <stdbool.h>
bool odd(int n);
