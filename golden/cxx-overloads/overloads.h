int scale(int value);
double scale(double value, double factor = 2);
