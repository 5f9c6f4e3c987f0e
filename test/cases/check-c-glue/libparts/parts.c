int present(int n) { return n + 1; }
