#include <stdbool.h>

enum side { LEFT, RIGHT };
typedef bool (*filter)(const char *word, enum side side, double weight);
typedef void action(void);
extern int counter;
extern short table[3];
/** Adds "count" numbers.
 *  A \ stays. */
double add_all(int count, ...);
bool invert(bool b);
int versioned(void) __asm__("versioned_2");
int versioned(void);
int ask(filter f);
void repeat(action *a);
int bump(void);
unsigned char narrow(signed char c, float f);
