int present(void) { return 7; }
