struct range { int low, high; };
int parse_number(const char *text);
struct range parse_token(int low);
int spawn(int count, ...);
extern int generations;
extern const int page_table_pages;
extern int page_table[2];
