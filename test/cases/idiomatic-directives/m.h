#include <stddef.h>

#define MINE_OK 0
#define MINE_OPEN_READ 1u
#define MINE_OPEN_WRITE 2u
#define MINE_OPEN_DEEP 0x80000000u
#define MINE_ORE_TIN 1
#define MINE_ORE_GOLD 2
typedef int mine_truth;
typedef unsigned mine_mode;
typedef struct mine_shaft mine_shaft;
typedef struct mine_cart mine_cart;
typedef struct { int ore; mine_truth is_rich; char label[4]; } mine_sample;

const char *mine_last_error(void);
int mine_shaft_open(mine_shaft **out, const char *name, mine_mode mode);
void mine_shaft_free(mine_shaft *shaft);
mine_cart *mine_cart_new(int size);
void mine_cart_free(mine_cart *cart);
int mine_alive(void);
mine_mode mine_shaft_mode(mine_shaft *shaft);
int mine_shaft_sample(mine_shaft *shaft, mine_sample *out);
int mine_measure(int *depth, int ends[2]);
long mine_dig(int fails);
int mine_level(void);
int mine_is_safe(int is_lit);
mine_truth mine_not(mine_truth value);
int mine_weigh(const double *loads, size_t count);
int mine_fill(void *buffer, size_t *size);
void mine_on_alarm(int (*handler)(mine_truth));
int mine_alarm(void);

typedef void (*mine_echo)(const char *text, int size, int depth);
typedef void mine_survey(size_t count, const mine_sample *samples, const void *bytes, int size);
typedef void (*mine_refill)(char *text, int size);
void mine_shout(mine_echo echo);
void mine_explore(mine_survey *survey);
