#define FAMILY 10
#undef GONE
