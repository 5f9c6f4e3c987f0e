typedef struct { int x, y; } point;
typedef enum { ROUND, SQUARE } kind;
struct style { int width; };
struct shape { point corner; kind kind; struct style *style; union { int side; float radius; }; };
struct other { int n; };
enum colour { RED };
enum { LOW = 1, HIGH = 9 };
typedef int (*visitor)(int);
typedef void (*unused_visitor)(void);

int shape_area(const struct shape *shape);
int shape_apply(visitor visit);
int shape_count(struct other *other, enum colour colour);
int add(int a, int b);
extern int level_of, level_max;

#define GAIN 3
#define GAINS 4
#define TWICE(n) add(n, n)
#define plus add
