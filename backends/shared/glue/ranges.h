#include <iterator>

namespace quaffi {
namespace {

/* Whether an element outlasts the step to the next. It does not if it lives in the iterator, or comes from a stream. */
template <class I> auto reads_once(int) -> std::is_same<typename I::iterator_category, std::input_iterator_tag>;
template <class I> std::false_type reads_once(long);
template <class I> auto element_lasts(int, I &at) -> decltype(void(I(at)), void(std::addressof(*at)), true) {
  if (decltype(quaffi::reads_once<I>(0))::value) return false;
  I other(at);
  return std::addressof(*other) == std::addressof(*at);
}
template <class I> bool element_lasts(long, I &) { return false; }

/* A walk from begin to end. A step gives 0 at the end, 1 at an element that lasts, and 2 at one that does not. */
struct cursor {
  virtual ~cursor() {}
  virtual int step() = 0;
};

template <class I> struct cursor_at : cursor {
  I at;
  explicit cursor_at(I &&begin) : at(std::move(begin)) {}
};

template <class I, class E> struct cursor_until : cursor_at<I> {
  E end;
  int kind = 0;
  cursor_until(I &&begin, E &&last) : cursor_at<I>(std::move(begin)), end(std::move(last)) {}
  int step() override {
    if (kind) ++this->at;
    if (!(this->at != end)) return 0;
    if (!kind) kind = quaffi::element_lasts(0, this->at) ? 1 : 2;
    return kind;
  }
};

template <class I, class E> cursor *walk(I begin, E end) { return new cursor_until<I, E>(std::move(begin), std::move(end)); }

template <class I> typename std::decay<I>::type &iterator_of(void *walking) {
  return static_cast<cursor_at<typename std::decay<I>::type> *>(static_cast<cursor *>(walking))->at;
}

}  // namespace
}  // namespace quaffi
