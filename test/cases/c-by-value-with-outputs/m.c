#include "m.h"

enum access split(struct pair p, enum access given, int *OUTPUT) { *OUTPUT = p.b; return given | p.a; }
