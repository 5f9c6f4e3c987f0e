#define _DEFAULT_SOURCE
#include "m.h"
#include <malloc.h>
#include <stdlib.h>
#include <string.h>

/* Freed memory is overwritten, so a late read shows. */
__attribute__((constructor)) static void spoil(void) { mallopt(M_PERTURB, 0x55); }

long read_number(const char *text, char **end) { return strtol(text, end, 10); }
void skip_one(const char *text, const char **rest) { *rest = text + 1; }
void skip_one_latin(const char *latin, const char **rest) { *rest = latin + 1; }
const char *next_field(char **cursor) { return strsep(cursor, ","); }
void own_buffer(const char *text, char **end) { static char own[9]; *end = strcpy(own, text); }
void find_word(const char *text, struct word *found) { *found = second_word(text); }
struct word second_word(const char *text) { return (struct word){strchr(text, ' ') + 1, 2}; }
struct word shorten(struct word word) { return (struct word){word.start + 1, word.length - 1}; }
struct pieces split(const char *text) { return (struct pieces){{{text, 1}, {text + 1, 2}}, (char *)text + 2}; }
struct word no_word(void) { return (struct word){NULL, 7}; }
struct word binary_word(void) { return (struct word){"\xfe\x01\xc3", 3}; }
int first_byte(struct word word) { return word.start ? (unsigned char)*word.start : -1; }
size_t heap_bytes(void) { return mallinfo2().uordblks; }
