#define FAMILY 10
#define AXLES 3
#undef GONE
