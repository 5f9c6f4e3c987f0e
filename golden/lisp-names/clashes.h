#define KEY_a 97
#define KEY_A 65
int list(int t, int nil);
