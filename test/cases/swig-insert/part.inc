EXPORT int from_file(void) { return 6; }
SWIGEXPORT int also(void) { return 7; }
