namespace quaffi {
namespace {

/* Where Lisp puts the result of a call that C++ made. */
template <class T> struct box {
  std::unique_ptr<typename std::remove_cv<T>::type> value;
  template <class V> void put(V &&given) { value.reset(new typename std::remove_cv<T>::type(std::forward<V>(given))); }
  T take() { return value ? std::move(*value) : fallback<T>(0); }
  template <class U> static auto fallback(int) -> decltype(U()) { return U(); }
  template <class U> static U fallback(long) { std::terminate(); }
};

template <class T> struct box<T &> {
  T *value = nullptr;
  void put(T &given) { value = std::addressof(given); }
  T &take() { return *value; }
};

template <class T> struct box<T &&> : box<T &> {
  void put(T &&given) { box<T &>::put(given); }
  T &&take() { return std::move(*this->value); }
};

template <> struct box<void> {
  void take() {}
};

/* A reference or a C string has to outlast the Lisp value that it was made from. It lasts until the next of its type. */
template <class T> const T &kept(const T &value) {
  static thread_local std::unique_ptr<T> last;
  last.reset(new T(value));
  return *last;
}

inline char *kept_string(const char *value) { return value ? const_cast<char *>(kept(std::string(value)).c_str()) : nullptr; }

template <class View> const View &kept_view(View view) {
  auto &copy = kept(std::basic_string<typename View::value_type>(view.data(), view.size()));
  return kept(View(copy.data(), copy.size()));
}

/* The Lisp side of a C++ object. Slot -1 tells Lisp that the object has gone. */
class lisp_object {
  std::intptr_t (*enter)(std::intptr_t handle, int slot, const volatile void **arguments, void *result);
  std::intptr_t handle;

 public:
  lisp_object(void *callback, std::intptr_t id) : enter(reinterpret_cast<decltype(enter)>(callback)), handle(id) {}
  lisp_object(const lisp_object &) = delete;
  ~lisp_object() { enter(handle, -1, nullptr, nullptr); }

  /* False if Lisp has no method for the slot.
     A noexcept function cannot be unwound. It returns, and Lisp's exit goes on when the outer call does. */
  template <bool unwinds, class... A> bool call(int slot, void *result, A &...arguments) const {
    const volatile void *addresses[] = {(const volatile void *)std::addressof(arguments)..., nullptr};
    int traps = QUAFFI_MODULE_enter_lisp();
    std::intptr_t exit = enter(handle, slot, addresses, result);
    QUAFFI_MODULE_leave_lisp(traps);
    if (exit > 0) {
      leave(exit);
      if (unwinds) throw lisp_exit{exit};
    }
    return exit >= 0;
  }
};

template <class R, class... A> struct lisp_function {
  std::shared_ptr<lisp_object> lisp;
  R operator()(A... arguments) const {
    box<R> result;
    lisp->call<true>(0, &result, arguments...);
    return result.take();
  }
};

[[noreturn]] inline void not_overridden(const char *message) { throw std::logic_error(message); }

template <class D, class T> D &director(T *object) {
  auto found = dynamic_cast<const D *>(object);
  if (!found) throw std::logic_error("only a Lisp subclass can call a method that is not public");
  return const_cast<D &>(*found);
}

}  // namespace
}  // namespace quaffi
