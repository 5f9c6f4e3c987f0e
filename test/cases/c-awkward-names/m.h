#define LIMIT 3
#define KEY_a 97
#define KEY_A 65
#define T 20
int mix(int t, int nil, int pi, int limit, int n, int N);
int list(int x);
int Open(void);
int OPEN(void);
struct sized { int x, X, t; };
enum letter { Aa, AA, NIL };
extern int count;
