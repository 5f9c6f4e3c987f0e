namespace quaffi {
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

/* Whatever the type, a Lisp object holds its share of a std::shared_ptr as one of these. */
using share = std::shared_ptr<const volatile void>;

template <class T> share *adopt(T *object, void *whole, void *destructor) {
  auto release = reinterpret_cast<void (*)(void *)>(destructor);
  return new share(std::shared_ptr<T>(object, [=](T *) { release(whole); }));
}

}  // namespace
}  // namespace quaffi
