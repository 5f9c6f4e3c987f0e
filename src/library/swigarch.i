/* SWIGWORDSIZE32 or SWIGWORDSIZE64, after the size of the target's long. */
#if __SIZEOF_LONG__ == 8
#define SWIGWORDSIZE64
#else
#define SWIGWORDSIZE32
#endif
