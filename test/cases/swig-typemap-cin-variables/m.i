%typemap(cin) long ":$1_ltype";
long labs(long n);
