enum access { READING = 1, WRITING = 2 };
struct pair { int a, b; };
enum access split(struct pair p, enum access given, int *OUTPUT);
