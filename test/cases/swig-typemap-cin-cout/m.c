int ready = 1;
int negate(int a) { return !a; } int is_even(int n) { return n % 2 == 0; } int from_bool(_Bool b) { return b; }
int first_byte(unsigned char *text) { return *text; } int twice(short n) { return 2 * n; }
void *address(char *buffer) { return buffer; } long wide(void) { return 1L << 40; }
int turn(void) { return 1; } const char *word(void) { return "w"; }
