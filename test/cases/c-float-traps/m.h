struct span { double rise, run; };
typedef double (*source)(double);

double ratio(double a, double b);
int is_huge(double a, double b);
int is_huge_unmasked(double a, double b);
int is_huge_in_long_double(double a, double b);
int is_nan(double a);
int span_is_huge(struct span span);
void divide(double a, double b, double *OUTPUT);
int inverses_are_huge(int count, ...);
void round_up(int on);
/* Each divides by what Lisp answers, so the traps have to be masked again by then. */
int inverse_is_huge(source f);
int inverse_in_thread_is_huge(source f);
