int pile_set(void *pile, int top);
void *pile_get(void);
#define pile_pop(pile, n) pile_set(pile, -(n) - 1)
#define pile_double(n) ((int)((unsigned)(n) * 2))
#define pile_half(x) ((x) / 2.0)
#define pile_top(pile) (*(int *)(pile))
#define pile_current pile_get
