struct board { char name[8]; int cells[3][3]; };
extern short primes[4];
int total(const int values[], int count);
