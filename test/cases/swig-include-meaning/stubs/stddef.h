typedef int size_t;
