#ifdef INSIDE
#error leave.h is missing
#endif
#define INSIDE
#define API extern
#pragma pack(push, 2)
