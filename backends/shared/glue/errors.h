/* An error waits here, one for each thread, until Lisp asks for it straight after the call. */
#ifdef __cplusplus
#define QUAFFI_PER_THREAD thread_local
#else
#define QUAFFI_PER_THREAD _Thread_local
#endif
static QUAFFI_PER_THREAD int quaffi_failed;
static QUAFFI_PER_THREAD char *quaffi_error_texts[2];

SWIGINTERN void quaffi_fail(const char *type, const char *message) {
  const char *texts[2];
  int i;
  texts[0] = type;
  texts[1] = message ? message : "";
  for (i = 0; i < 2; i++) {
    size_t size = strlen(texts[i]) + 1;
    free(quaffi_error_texts[i]);
    quaffi_error_texts[i] = (char *)malloc(size);
    if (quaffi_error_texts[i]) memcpy(quaffi_error_texts[i], texts[i], size);
  }
  quaffi_failed = 1;
}

EXPORT int QUAFFI_ERRORS_failed(void) {
  return quaffi_failed;
}

/* Hands over the error's type (0) or its message (1). */
EXPORT char *QUAFFI_ERRORS_take(int which) {
  char *text = quaffi_error_texts[which];
  quaffi_error_texts[which] = 0;
  quaffi_failed = 0;
  return text;
}

EXPORT void QUAFFI_ERRORS_free(char *text) {
  free(text);
}

enum {
  SWIG_MemoryError = -12, SWIG_AttributeError, SWIG_SystemError, SWIG_ValueError, SWIG_SyntaxError, SWIG_OverflowError,
  SWIG_DivisionByZero, SWIG_TypeError, SWIG_IndexError, SWIG_RuntimeError, SWIG_IOError, SWIG_UnknownError,
  SWIG_NullReferenceError = -13
};

SWIGINTERN void SWIG_Error(int code, const char *message) {
  static const char *const names[] = {
    "UnknownError", "IOError", "RuntimeError", "IndexError", "TypeError", "DivisionByZero", "OverflowError",
    "SyntaxError", "ValueError", "SystemError", "AttributeError", "MemoryError", "NullReferenceError"};
  quaffi_fail(names[code < 0 && code >= -13 ? -code - 1 : 0], message);
}

#define SWIG_fail goto fail
#define SWIG_exception(code, message) do { SWIG_Error(code, message); SWIG_fail; } while (0)
#define SWIG_exception_fail SWIG_exception
