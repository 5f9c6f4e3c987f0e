#pragma pack(pop)
#undef INSIDE
#undef API
