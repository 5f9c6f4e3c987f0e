int fail_with(const char *why, int code);
