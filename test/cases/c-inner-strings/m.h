#include <stddef.h>
struct word { const char *start; int length; };
struct pieces { struct word words[2]; char *end; } __attribute__((aligned(16)));

long read_number(const char *text, char **end);
void skip_one(const char *text, const char **rest);
void skip_one_latin(const char *latin, const char **rest);
const char *next_field(char **cursor);
void own_buffer(const char *text, char **end);
void find_word(const char *text, struct word *found);
struct word second_word(const char *text);
struct word shorten(struct word word);
struct pieces split(const char *text);
struct word no_word(void);
struct word binary_word(void);
int first_byte(struct word word);
size_t heap_bytes(void);

static struct word kept __attribute__((unused));
