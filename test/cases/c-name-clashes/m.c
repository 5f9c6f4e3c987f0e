int get_size(void) { return 1; }
int getSize(void) { return 2; }
int flag_on(void) { return 3; }
