/* quaffi_answer is never defined, so the compiler's complaint about it spells its arguments out. */
template <int, class> struct quaffi_answer;
template <class...> struct quaffi_list;
template <unsigned long long> struct quaffi_number;
template <class T, T> struct quaffi_value;

/* Splits `const Foo *` into its core, Foo, and its shape, `const quaffi_core *`. */
struct quaffi_core;
template <class T> struct quaffi_peel { typedef T core; typedef quaffi_core shape; };
template <class T> struct quaffi_peel<T *> : quaffi_peel<T> { typedef typename quaffi_peel<T>::shape *shape; };
template <class T> struct quaffi_peel<T &> : quaffi_peel<T> { typedef typename quaffi_peel<T>::shape &shape; };
template <class T> struct quaffi_peel<T &&> : quaffi_peel<T> { typedef typename quaffi_peel<T>::shape &&shape; };
template <class T> struct quaffi_peel<const T> : quaffi_peel<T> { typedef const typename quaffi_peel<T>::shape shape; };
template <class T> struct quaffi_peel<volatile T> : quaffi_peel<T> {
  typedef volatile typename quaffi_peel<T>::shape shape;
};
template <class T> struct quaffi_peel<const volatile T> : quaffi_peel<T> {
  typedef const volatile typename quaffi_peel<T>::shape shape;
};

/* quaffi_class for a class, the integer type for an enum, and quaffi_other for anything else. */
struct quaffi_class;
struct quaffi_other;
template <class T, bool = std::is_enum<T>::value>
struct quaffi_kind : std::conditional<std::is_class<T>::value || std::is_union<T>::value, quaffi_class, quaffi_other> {};
template <class T> struct quaffi_kind<T, true> : std::underlying_type<T> {};

template <class T, class... More>
using quaffi_type = quaffi_list<typename quaffi_peel<T>::shape, typename quaffi_peel<T>::core,
                                typename quaffi_kind<typename quaffi_peel<T>::core>::type, More...>;

/* A class that cannot be copied by itself may still be copied as a base, when its special members are protected. */
template <class T> struct quaffi_heir : T {};
template <class T, bool = std::is_class<T>::value> struct quaffi_as_base { typedef int type; };
template <class T> struct quaffi_as_base<T, true> : std::conditional<__is_final(T) || __is_abstract(T), int, quaffi_heir<T>> {};

template <class T, class Heir = typename quaffi_as_base<T>::type> struct quaffi_traits {
  typedef quaffi_list<quaffi_number<std::is_copy_constructible<T>::value>, quaffi_number<std::is_copy_assignable<T>::value>,
                      quaffi_number<std::is_destructible<T>::value>, quaffi_number<std::is_copy_constructible<Heir>::value>,
                      quaffi_number<std::is_copy_assignable<Heir>::value>> type;
};

/* The traits of a core. The list is empty for one that is no class, or that is only declared. */
template <class T> typename quaffi_traits<typename std::enable_if<std::is_class<T>::value && sizeof(T), T>::type>::type *quaffi_traits_of(int);
template <class T> quaffi_list<> *quaffi_traits_of(...);
