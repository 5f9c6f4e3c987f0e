%{
#include <utility>
%}

namespace std {
template <class T, class U> struct pair {
  typedef T first_type;
  typedef U second_type;
  pair(T first, U second);
  T first;
  U second;
  %extend {
    pair() { return quaffi::create<pair>(); }
  }
};
}
