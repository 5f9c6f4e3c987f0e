int corner(int grid[2][3]) { return grid[1][2]; }
int deep(int **p) { return **p; }
void fill(char *text, int *n) { text[0] = 'z'; *n = 4; }
