int also_exported(int n) { return n + 2; }
int real_target(int n) { return n + 5; }
