struct lamp { int level; };
int lamp_open_v2(int mode);
char *lamp_name_v2(void);
int lamp_secret_v2(void);
extern int lamp_count_v2;
#define lamp_open lamp_open_v2
#define lamp_name (lamp_name_v2)
#define lamp_secret lamp_secret_v2
#define lamp_count lamp_count_v2

int lamp_size(void);
long lamp_size64(void);
extern int lamp_limit, lamp_limit64;
int lamp_dim(int level);
int lamp_dim_by(int level, int step);
int lamp_fast(int level);
#ifndef BUILDING
#define lamp_size lamp_size64
#define lamp_limit lamp_limit64
#define lamp_dim(level) lamp_dim_by(level, 10)
#define lamp_fast(level) ((level) ? 1 : (lamp_fast)(level))
#endif

#define SQUARE(x) ((x) * (x))
#define CUBE(x) ((x) * (x) * (x))
#define LAMP_OFF(p) while ((p)->level) (p)->level--
#define lamp_own(x) ((x) + 1)
#define LAMP_ARGS(list) list
