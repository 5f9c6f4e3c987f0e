#include "m.h"

struct scene a_scene = { "abcd", {1, 2}, {{3, 4}, {5, 6}}, {{0}, {7, 8, 9}}, {0x20001}, 1, 1, 0, 99 };
union word a_word = { 0x0201 };
struct wire a_wire = { 1, 70000 };
struct even an_even = { 1, 2.5 };
struct spaced a_spaced = { 1, 2 };
struct text a_text = { 2, {5}, {6, 7} };
mark a_mark = { {8, 9}, true };
