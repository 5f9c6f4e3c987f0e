#include "real.h"
typedef struct letter { int pages; } letter_t;
typedef struct parcel { union { struct date sent; int lost; } state; } parcel_t;
/** Where the office is. */
struct address *office_address(void);
/** Told of each letter. */
typedef void (*on_letter)(int pages);
