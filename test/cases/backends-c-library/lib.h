#include <stdbool.h>
#include <stdint.h>
#define max 1000
#define TITLE "tea"
#define TINY 5e-324
#define NO_HOOK ((int (*)(int))-1)
enum level { LOW = -1, HIGH = 7, TOP = 7 };
enum mask { ALL_BITS = 0xffffffff };
enum { LOOSE = 3 };
typedef struct point_s { int x; double y; } point;
struct node { struct node *next; int value; };
struct flags { unsigned on : 1; int level : 5; union { int whole; char part; }; };
struct __attribute__((packed)) tight { char c; int i; };
typedef uint16_t port;
extern int counter;
extern double ratio;
extern const char *const motto;
extern short table[3];
extern const char open_ended[];
extern int absent_variable;
/** Adds "two" numbers. */
int64_t add(int8_t t, uint64_t list);
bool is_odd(int n);
int pick(bool first, int a, int b);
char next_char(char c);
const char *echo(const char *text);
point *origin(void);
struct node *chain(void);
struct flags *some_flags(void);
struct tight *some_tight(void);
point scaled(point p, int by);
long double halve(long double x);
bool divide(int a, int b, int *quotient, double *total);
void name_of(int n, const char **name);
intptr_t apply_hook(int (*hook)(int), int n);
int sum(int count, ...);
double first_real(int count, ...);
int checked(int n);
int absent(void);
static inline int twice(int n) { return 2 * n; }
