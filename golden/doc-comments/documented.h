/** Adds "two" numbers.
 *  The sum may overflow. */
int add(int left, int right);

/// How often add was called.
extern int add_count;
