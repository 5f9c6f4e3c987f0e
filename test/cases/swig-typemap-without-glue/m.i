%typemap(in) long "$1 = PyLong_AsLong($input);"
long labs(long n);
