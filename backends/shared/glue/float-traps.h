/* C++ computes with infinities and carries on, while Lisp turns floating-point traps on. A trap would stop a call
   half-way and skip its destructors, so each wrapper masks the traps, and a call into Lisp unmasks them again.

   Each kind of machine defines three things:
     float_state          what has to be put back
     mask_traps(saved)    masks the traps, and gives false if that changed nothing
     restore_traps(saved) puts them back, and forgets the exceptions that C++ raised */
#if defined __GNUC__ && defined __x86_64__ && !defined QUAFFI_PORTABLE_TRAPS
#define QUAFFI_THREAD_TRAPS quaffi_thread_traps
namespace quaffi {

struct float_state {
  unsigned sse;
  unsigned short x87;
};

/* Writing the x87's control word is slow, and only long double uses that unit, so it is left masked.
   ECL is the exception, because its long floats are long doubles. */
#ifdef __ELF__
extern void ecl_entry_point() __asm__("cl_boot") __attribute__((weak));
static inline bool lisp_uses_x87() { return &ecl_entry_point != nullptr; }
#else
static inline bool lisp_uses_x87() { return false; }
#endif

enum : unsigned { sse_masks = 0x1f80, sse_flags = 0x3f, x87_masks = 0x3f, x87_serious_flags = 0x0d };

static inline bool mask_traps(float_state &saved) {
  __asm__ __volatile__("stmxcsr %0\n\tfnstcw %1" : "=m"(saved.sse), "=m"(saved.x87));
  unsigned sse = saved.sse | sse_masks;
  unsigned short x87 = static_cast<unsigned short>(saved.x87 | x87_masks);
  // An exception that is pending would be delivered by fldcw itself.
  if (x87 != saved.x87) __asm__ __volatile__("fnclex\n\tfldcw %0" : : "m"(x87));
  if (sse != saved.sse) __asm__ __volatile__("ldmxcsr %0" : : "m"(sse));
  return sse != saved.sse;
}

/* A flag that stayed set would make Lisp misname its next trap. A rounding mode that C++ chose does stay. */
static inline void restore_traps(const float_state &saved) {
  unsigned sse;
  unsigned short status;
  __asm__ __volatile__("stmxcsr %0\n\tfnstsw %1" : "=m"(sse), "=a"(status));
  sse = (sse & ~(sse_masks | sse_flags)) | (saved.sse & (sse_masks | sse_flags));
  __asm__ __volatile__("ldmxcsr %0" : : "m"(sse));
  if (lisp_uses_x87()) __asm__ __volatile__("fnclex\n\tfldcw %0" : : "m"(saved.x87));
  else if (status & x87_serious_flags) __asm__ __volatile__("fnclex");
}

}  // namespace quaffi
#elif defined __GNUC__ && defined __aarch64__ && !defined QUAFFI_PORTABLE_TRAPS
#define QUAFFI_THREAD_TRAPS quaffi_thread_traps
namespace quaffi {

struct float_state {
  std::uint64_t control, status;
};

enum : std::uint64_t { trap_enables = 0x9f00 };

static inline bool mask_traps(float_state &saved) {
  __asm__ __volatile__("mrs %0, fpcr\n\tmrs %1, fpsr" : "=r"(saved.control), "=r"(saved.status));
  if (!(saved.control & trap_enables)) return false;
  __asm__ __volatile__("msr fpcr, %0" : : "r"(saved.control & ~trap_enables));
  return true;
}

static inline void restore_traps(const float_state &saved) {
  std::uint64_t control;
  __asm__ __volatile__("mrs %0, fpcr" : "=r"(control));
  control = (control & ~trap_enables) | (saved.control & trap_enables);
  __asm__ __volatile__("msr fpsr, %0\n\tmsr fpcr, %1" : : "r"(saved.status), "r"(control));
}

}  // namespace quaffi
#else
#define QUAFFI_THREAD_TRAPS quaffi_thread_environment
#include <cfenv>
namespace quaffi {

using float_state = std::fenv_t;

static inline bool mask_traps(float_state &saved) { return std::feholdexcept(&saved) == 0; }

static inline void restore_traps(const float_state &saved) {
  int rounding = std::fegetround();
  std::fesetenv(&saved);
  std::fesetround(rounding);
}

}  // namespace quaffi
#endif

struct quaffi_traps_of_thread {
  /* A thread is "foreign" until Lisp calls a wrapper on it that masks. */
  enum { foreign, as_lisp_set_them, masked_by_glue } now;
  quaffi::float_state of_lisp;
};

/* One module's wrapper may call another's callback, so all the glue in a process shares this variable. */
#if defined __GNUC__ && !defined _WIN32
extern __thread quaffi_traps_of_thread QUAFFI_THREAD_TRAPS;
SWIGEXPORT __attribute__((weak)) __thread quaffi_traps_of_thread QUAFFI_THREAD_TRAPS;
#else
static thread_local quaffi_traps_of_thread QUAFFI_THREAD_TRAPS;
#endif

#ifdef __GNUC__
#define QUAFFI_OUT_OF_LINE __attribute__((noinline))
#else
#define QUAFFI_OUT_OF_LINE
#endif

namespace quaffi {
namespace {

/* The first state that it is given, which is Lisp's. It serves callbacks on the threads that C++ starts. */
inline const float_state &usual_state(const float_state &given) {
  static const float_state first = given;
  return first;
}

/* Masks the traps for as long as it exists. Its work is out of line, so that no arithmetic is moved ahead of it. */
class masked_traps {
  float_state saved;
  quaffi_traps_of_thread *changed;

  QUAFFI_OUT_OF_LINE void restore() noexcept {
    restore_traps(saved);
    changed->now = changed->as_lisp_set_them;
  }

 public:
  QUAFFI_OUT_OF_LINE masked_traps() noexcept : changed(nullptr) {
    quaffi_traps_of_thread &thread = QUAFFI_THREAD_TRAPS;
    if (mask_traps(saved)) {
      usual_state(saved);
      thread = {thread.masked_by_glue, saved};
      changed = &thread;
    } else if (thread.now == thread.foreign) {
      thread.now = thread.as_lisp_set_them;
    }
  }
  ~masked_traps() {
    if (changed) restore();
  }
};

/* A wrapper's result. An optimiser knows nothing of traps, and would otherwise compute it after they are unmasked. */
template <class T> T computed(T result) noexcept {
#ifdef __GNUC__
  __asm__ __volatile__("" : : "m"(result));
#endif
  return result;
}

}  // namespace
}  // namespace quaffi

/* What a callback found on a thread where no wrapper has masked the traps. C++ gets just that back. */
static thread_local quaffi::float_state quaffi_foreign_traps;

/* Gives a callback Lisp's own traps. Its result is for the function below, which is called before C++ goes on.
   The state is not kept on the stack, so all is well if the callback leaves by a non-local exit. */
EXPORT int QUAFFI_MODULE_enter_lisp(void) {
  quaffi_traps_of_thread &thread = QUAFFI_THREAD_TRAPS;
  int before = thread.now;
  if (before == thread.as_lisp_set_them) return before;
  if (before == thread.foreign) {
    quaffi::mask_traps(quaffi_foreign_traps);
    thread.of_lisp = quaffi::usual_state(quaffi_foreign_traps);
  }
  quaffi::restore_traps(thread.of_lisp);
  thread.now = thread.as_lisp_set_them;
  return before;
}

EXPORT void QUAFFI_MODULE_leave_lisp(int before) {
  quaffi_traps_of_thread &thread = QUAFFI_THREAD_TRAPS;
  if (before == thread.as_lisp_set_them) return;
  quaffi::mask_traps(thread.of_lisp);
  if (before == thread.foreign) quaffi::restore_traps(quaffi_foreign_traps);
  thread.now = before == thread.foreign ? thread.foreign : thread.masked_by_glue;
}
