#include "m.h"

enum level usual = HIGH;
enum level opposite(enum level level) { return level == LOW ? HIGH : LOW; }
int is_right(side_t side) { return side == RIGHT; }
int halve(int whole, int *odd) { *odd = whole % 2; return whole / 2; }
int swapped(int a, int b) { return a - b; }
