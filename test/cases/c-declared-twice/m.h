#include "base.h"

enum level;
typedef enum side side_t;
enum level opposite(enum level level);
int is_right(side_t side);
extern enum level usual;

#define SAY(text) _Pragma(#text)
#define OLD_WIDTH SAY(GCC warning "use WIDTH") 80
#define OLD_AREA (OLD_WIDTH * 2)
#define GONE _Pragma("GCC error \"gone\"") 3

int halve(int, int *);
int halve(int whole, int *odd);
int swapped(int b, int);
int swapped(int a, int b);
