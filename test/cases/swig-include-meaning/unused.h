#ifdef NEVER
int unused(void);
#endif
