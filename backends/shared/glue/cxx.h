#include <cstdint>
#include <exception>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <typeinfo>
#include <utility>
#ifdef __GNUC__
#include <cxxabi.h>
#pragma GCC diagnostic ignored "-Wdelete-non-virtual-dtor"
#pragma GCC diagnostic ignored "-Wignored-attributes"
#pragma GCC diagnostic ignored "-Wignored-qualifiers"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-function"
#ifdef __clang__
#pragma GCC diagnostic ignored "-Wunevaluated-expression"
#endif
#if defined __clang__ || __GNUC__ >= 9
#pragma GCC diagnostic ignored "-Wdeprecated-copy"
#endif
#endif

namespace quaffi {

/* Thrown through C++ when Lisp code that it called leaves by an error or a non-local exit. */
struct lisp_exit {
  std::intptr_t handle;
};

namespace {

template <class T> using type = T;

template <class T> const T &constant(const T &value) { return value; }

template <class T> typename std::remove_reference<T>::type *address(T &&object) { return std::addressof(object); }

template <class T> T *unconst(const T *pointer) { return const_cast<T *>(pointer); }
template <class T> T &unconst_object(const T &object) { return const_cast<T &>(object); }

/* These confirm a type that quaffi read: the first that of a variable, and the second that of a parameter. */
template <class T, class U> using is = std::is_same<typename std::decay<T>::type, typename std::decay<U>::type>;
template <class T> struct exactly {
  template <class U, class = typename std::enable_if<is<T, U>::value>::type> operator U() const { return U(); }
};

template <class T> T &object(T *pointer) {
  if (!pointer) throw std::invalid_argument("a null pointer was given where C++ takes a reference or a value");
  return *pointer;
}

/* Where an object has a base twice, dynamic_cast would also cross from one of them to a class that holds the other. */
template <class Derived, class Base> Derived downcast(Base *base) {
  Derived derived = dynamic_cast<Derived>(base);
  return static_cast<Base *>(derived) == base ? derived : nullptr;
}

/* The result of operator<=>. Values that have no order give 2. */
template <class T> int sign(T order) { return order < 0 ? -1 : order == 0 ? 0 : order > 0 ? 1 : 2; }

/* A class by value is copied if it can be, and otherwise moved. */
template <class T>
using passed = typename std::conditional<std::is_copy_constructible<T>::value, const T &,
                                         typename std::conditional<std::is_move_constructible<T>::value, T &&, T &>::type>::type;
template <class T> passed<T> pass(T &object) { return static_cast<passed<T>>(object); }

/* Where a member that no header declares turns out not to exist, the call is an error and the glue still compiles. */
template <class T, class... A> auto try_create(int, A &&...a) -> decltype(new T(std::forward<A>(a)...)) {
  return new T(std::forward<A>(a)...);
}
template <class T, class... A> T *try_create(long, A &&...) { throw std::logic_error("the class has no such constructor"); }
template <class T, class... A> T *create(A &&...a) { return try_create<T>(0, std::forward<A>(a)...); }

template <class T> auto try_destroy(int, T *object) -> decltype(delete object) { delete object; }
template <class T> void try_destroy(long, T *) { throw std::logic_error("the class has no public destructor"); }
template <class T> void destroy(T *object) { try_destroy(0, object); }

template <class T, class V> auto try_assign(int, T &place, V &&value) -> decltype(void(place = std::forward<V>(value))) {
  place = std::forward<V>(value);
}
template <class T, class V> void try_assign(long, T &, V &&) { throw std::logic_error("the member cannot be assigned"); }
template <class T, class V> void assign(T &place, V &&value) { try_assign(0, place, std::forward<V>(value)); }

/* A string is passed as its length in code units, and then those. Whoever receives one from malloc frees it. */
struct text {
  std::uint64_t length;
};

template <class S> S from_text(const text *given) {
  return S(reinterpret_cast<const typename S::value_type *>(given + 1), static_cast<std::size_t>(given->length));
}

template <class S> S take_text(text **place) {
  std::unique_ptr<text, void (*)(void *)> given(*place, free);
  *place = nullptr;
  return given ? from_text<S>(given.get()) : S();
}

template <class S> text *to_text(const S &string) {
  std::size_t bytes = string.size() * sizeof *string.data();
  text *made = static_cast<text *>(malloc(sizeof(text) + bytes));
  if (!made) throw std::bad_alloc();
  made->length = string.size();
  if (bytes) memcpy(made + 1, string.data(), bytes);
  return made;
}

inline bool is_leaving() { return quaffi_failed && !strcmp(quaffi_error_texts[0], "lisp exit"); }

inline void leave(std::intptr_t handle) { quaffi_fail("lisp exit", std::to_string(handle).c_str()); }

/* Set where Lisp can use the object of an exception. */
void (*keep_thrown)();

inline void fail_with(const char *message) {
  std::string name = "exception";
#ifdef __GNUC__
  if (const std::type_info *thrown = abi::__cxa_current_exception_type()) {
    std::unique_ptr<char, void (*)(void *)> readable(abi::__cxa_demangle(thrown->name(), nullptr, nullptr, nullptr), free);
    name = readable ? readable.get() : thrown->name();
  }
#endif
  // A library may have turned Lisp's exit into an exception of its own. The exit still has to go on.
  if (is_leaving()) return;
  if (keep_thrown) keep_thrown();
  quaffi_fail(name.c_str(), message);
}

/* Keeps the exception that is being handled, for Lisp to signal. */
inline void caught() {
  try {
    throw;
#ifdef __GLIBCXX__
  } catch (abi::__forced_unwind &) {
    throw;
#endif
  } catch (const lisp_exit &exit) {
    leave(exit.handle);
  } catch (const std::exception &error) {
    fail_with(error.what());
  } catch (const std::string &message) {
    fail_with(message.c_str());
  } catch (const char *message) {
    fail_with(message);
  } catch (int code) {
    fail_with(std::to_string(code).c_str());
  } catch (...) {
    fail_with("");
  }
}

}  // namespace
}  // namespace quaffi
