%module another
#define FROM_SECOND 2
