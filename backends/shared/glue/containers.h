namespace quaffi {

/* The deleter of a share that stands for a shared_ptr from outside std. Every module has to see the same type. */
template <template <class> class P> struct other_share {
  P<const volatile void> owner;
  void operator()(const volatile void *) { owner.reset(); }
};

namespace {

/* Lisp reads a container through the addresses of its parts. With no array to fill, these only count them. */
struct collector {
  const void **out;
  std::size_t count;

  template <class T> void add(const T &part) {
    if (out) out[count] = std::addressof(part);
    count++;
  }
  // The elements of a std::vector<bool> have no addresses.
  void add(bool part) {
    static const bool values[] = {false, true};
    add<bool>(values[part]);
  }
};

template <class C> std::size_t elements(const C &container, void *out) {
  collector parts{static_cast<const void **>(out), 0};
  for (const auto &element : container) parts.add(element);
  return parts.count;
}

template <class C> std::size_t entries(const C &map, void *out) {
  collector parts{static_cast<const void **>(out), 0};
  for (const auto &entry : map) parts.add(entry.first), parts.add(entry.second);
  return parts.count;
}

template <class... T> std::size_t listed(void *out, const T &...members) {
  collector parts{static_cast<const void **>(out), 0};
  int each[] = {(parts.add(members), 0)...};
  (void)each;
  return parts.count;
}

/* Gives a Lisp object the contents of the element that was made from it. */
template <class T> auto move_into(int, T &object, T &from) -> decltype(void(object = std::move(from))) {
  object = std::move(from);
}
template <class T> void move_into(long, T &object, T &from) {
  object.~T();
  ::new (static_cast<void *>(std::addressof(object))) T(std::move(from));
}
template <class T> void move_back(T *object, void *element) { move_into(0, *object, *static_cast<T *>(element)); }

/* Whatever the type, a Lisp object holds its share of a shared_ptr as one of these. */
using share = std::shared_ptr<const volatile void>;

template <class T> share *share_of(const std::shared_ptr<T> &pointer) { return new share(pointer); }
template <template <class> class P, class T> share *share_of(const P<T> &pointer) {
  return new share(static_cast<const volatile void *>(pointer.get()), other_share<P>{pointer});
}

/* The way back, to the kind of shared_ptr that the second argument points to. */
template <class T> const share &owner_of(void *held, std::shared_ptr<T> *) { return *static_cast<share *>(held); }
template <template <class> class P, class T> P<const volatile void> owner_of(void *held, P<T> *) {
  share own = *static_cast<share *>(held);
  if (other_share<P> *other = std::get_deleter<other_share<P>>(own)) return other->owner;
  return P<const volatile void>(own.get(), [own](const volatile void *) mutable { own.reset(); });
}

template <class S, class T> share *adopt(T *object, void *whole, void *destructor) {
  auto release = reinterpret_cast<void (*)(void *)>(destructor);
  return share_of(S(object, [=](T *) { release(whole); }));
}

}  // namespace
}  // namespace quaffi
