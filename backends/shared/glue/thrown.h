/* The object of the last exception waits here with its message, until Lisp takes it. */
namespace quaffi {
namespace {

thread_local std::exception_ptr *last_thrown;

struct thrown_keeper {
  thrown_keeper() {
    keep_thrown = [] {
      delete last_thrown;
      last_thrown = new (std::nothrow) std::exception_ptr(std::current_exception());
    };
  }
} keeps_thrown;

/* Which of the bound classes was thrown, for Lisp to read. */
struct recognised {
  void *address;
  int index, depth;
};

#if defined __GXX_ABI_VERSION && defined __GXX_RTTI && !defined _MSC_VER
/* A catch clause for each class would need the typeinfo of each, which a library need not export. So the bases of the
   thrown type are read from its own typeinfo, as the Itanium ABI lays that out, and are compared by name. */
struct class_layout {
  const void *vtable, *name;
};
struct one_base_layout : class_layout {
  const std::type_info *base;
};
struct many_bases_layout : class_layout {
  unsigned flags, count;
  struct entry {
    const std::type_info *base;
    std::intptr_t offset_and_flags;
  } first;
};

inline std::string readable_name(const std::type_info &info) {
  std::unique_ptr<char, void (*)(void *)> name(abi::__cxa_demangle(info.name(), nullptr, nullptr, nullptr), free);
  return name ? name.get() : info.name();
}

template <class T> struct name_of {};

/* The T of name_of<T>. */
inline std::string argument_name(const std::type_info &info) {
  std::string whole = readable_name(info);
  std::size_t start = whole.find('<') + 1;
  return whole.substr(start, whole.find_last_not_of(' ', whole.size() - 2) + 1 - start);
}

inline void find_class(const std::type_info &info, char *object, int depth, const std::string *names, int count, recognised &best) {
  if (best.address && best.depth <= depth) return;
  std::string name = readable_name(info), kind = readable_name(typeid(info));
  for (int i = 0; i < count; i++)
    if (names[i] == name) return void(best = {object, i, depth});
  const void *layout = &info;
  if (kind == "__cxxabiv1::__si_class_type_info")
    find_class(*static_cast<const one_base_layout *>(layout)->base, object, depth + 1, names, count, best);
  if (kind != "__cxxabiv1::__vmi_class_type_info") return;
  const many_bases_layout *bases = static_cast<const many_bases_layout *>(layout);
  for (unsigned i = 0; i < bases->count; i++) {
    many_bases_layout::entry base;
    memcpy(&base, static_cast<const char *>(layout) + sizeof *bases - sizeof base + i * sizeof base, sizeof base);
    bool is_virtual = base.offset_and_flags & 1, is_public = base.offset_and_flags & 2;
    std::intptr_t offset = base.offset_and_flags >> 8;
    if (is_virtual) {
      const char *vtable;
      memcpy(&vtable, object, sizeof vtable);
      memcpy(&offset, vtable + offset, sizeof offset);
    }
    if (is_public) find_class(*base.base, object + offset, depth + 1, names, count, best);
  }
}

template <class... T> void recognise(void *thrown, void *out) {
  static const std::type_info *const classes[] = {&typeid(name_of<T>)...};
  static const std::string *const names = [] {
    static std::string all[sizeof...(T)];
    for (std::size_t i = 0; i < sizeof...(T); i++) all[i] = argument_name(*classes[i]);
    return all;
  }();
  recognised &best = *static_cast<recognised *>(out) = recognised();
  // An exception_ptr is the address of the object.
  char *object;
  memcpy(&object, thrown, sizeof object);
  try {
    if (object) std::rethrow_exception(*static_cast<std::exception_ptr *>(thrown));
  } catch (...) {
    find_class(*abi::__cxa_current_exception_type(), object, 0, names, sizeof...(T), best);
  }
}
#else
template <class... T> void recognise(void *, void *out) { *static_cast<recognised *>(out) = recognised(); }
#endif

}  // namespace
}  // namespace quaffi

EXPORT void *QUAFFI_MODULE_error_thrown(void) {
  void *thrown = quaffi::last_thrown;
  quaffi::last_thrown = nullptr;
  return thrown;
}

EXPORT void QUAFFI_MODULE_error_free_thrown(void *thrown) {
  delete static_cast<std::exception_ptr *>(thrown);
}
