const char *greeting(const char *name);
void fill_buffer(char *buffer, int size);
