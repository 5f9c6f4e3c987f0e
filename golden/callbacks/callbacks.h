typedef int (*comparison)(const void *left, const void *right);
void sort_items(void *items, int count, comparison compare);
