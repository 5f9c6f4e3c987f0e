%pragma nodefault
long labs(long n);
