extern int verbosity;
extern const double scale;
extern const char *program_name;
