namespace quaffi {
namespace {

/* A list of converted arguments that a result may point into, and that therefore outlive their wrapper. */
struct held {
  std::unique_ptr<held> next;
  virtual ~held() {}
};

template <class T> struct held_value : held {
  T value;
  explicit held_value(T &&given) : value(std::move(given)) {}
};

/* Those of the thread's last call that held any. They last until the next such call, unless Lisp takes them. */
thread_local std::unique_ptr<held> last_held;

class holder {
  std::unique_ptr<held> first;

 public:
  ~holder() { last_held = std::move(first); }

  template <class T> T &hold(T value) {
    held_value<T> *added = new held_value<T>(std::move(value));
    added->next = std::move(first);
    first.reset(added);
    return added->value;
  }

  /* Lisp frees the text that it passed, so a view needs a copy to look at. */
  template <class View> View &hold_view(View view) {
    auto &copy = hold(std::basic_string<typename View::value_type>(view.data(), view.size()));
    return hold(View(copy.data(), copy.size()));
  }

  char *hold_copy(const char *string) { return string ? &hold(std::string(string))[0] : nullptr; }
};

}  // namespace
}  // namespace quaffi

EXPORT void *QUAFFI_MODULE_take_held(void) {
  return quaffi::last_held.release();
}

EXPORT void QUAFFI_MODULE_free_held(void *taken) {
  delete static_cast<quaffi::held *>(taken);
}
