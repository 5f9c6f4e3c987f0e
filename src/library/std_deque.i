%{
#include <deque>
%}
%include "std_container.swg"

namespace std {
template <class T, class... Others> class deque {
public:
  %_quaffi_sequence(deque)
  void push_front(const T &value);
};
}
