#if !defined(WHEEL_H)
#define WHEEL_H
#define SPOKES 32
int wheel_count(void);
#endif
