#define LIMIT 3
#define SECRET 4
#define VERY_PRIVATE 5
#define NOT_PRIVATE 6
enum colour { RED, GREEN, BLUE };
enum unused { NOTHING };
struct inner { double breadth; };
struct point { int x; struct inner hidden; int y; };
union either { int whole; float part; };
extern struct point origin;
extern int level;
enum colour last_colour(void);
