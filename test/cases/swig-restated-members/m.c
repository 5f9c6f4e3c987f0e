#include "m.h"
struct address *office_address(void) { static struct address a = { 1, { 20 }, { 3, 4 }, 5, { 6 } }; return &a; }
