#include <limits>

namespace quaffi {
namespace {

/* The period of a duration, the bits of its count or 0 for a float, and whether that has a sign. */
template <class D> void describe_unit(void *out) {
  using limits = std::numeric_limits<typename D::rep>;
  static_assert(limits::is_specialized && (!limits::is_integer || limits::digits <= 64), "Lisp cannot pass the count");
  const long long facts[] = {D::period::num, D::period::den, limits::is_integer ? limits::digits : 0, limits::is_signed};
  memcpy(out, facts, sizeof facts);
}

template <class Count> Count ticks(unsigned long long whole, double real) {
  return std::is_integral<Count>::value ? static_cast<Count>(whole) : static_cast<Count>(real);
}

/* Visits a variant. */
struct address_of {
  template <class T> void *operator()(const T &part) const { return const_cast<T *>(std::addressof(part)); }
};

/* A span together with the memory that it looks at, which Lisp fills one element at a time. */
template <class S> class span_store : public S {
  using T = typename S::value_type;
  T *start;
  std::size_t room, made = 0;

  span_store(T *memory, std::size_t count) : S(memory, count), start(memory), room(count) {}
  static T *allocate(std::size_t count) {
    if (S::extent != static_cast<std::size_t>(-1) && S::extent != count)
      throw std::length_error("the span takes " + std::to_string(S::extent) + " elements");
    return std::allocator<T>().allocate(count);
  }

 public:
  explicit span_store(std::size_t count) : span_store(allocate(count), count) {}
  span_store(const span_store &) = delete;
  ~span_store() {
    while (made > 0) start[--made].~T();
    std::allocator<T>().deallocate(start, room);
  }
  template <class V> void add(V &&value) {
    ::new (static_cast<void *>(start + made)) T(std::forward<V>(value));
    made++;
  }
};

}  // namespace
}  // namespace quaffi
