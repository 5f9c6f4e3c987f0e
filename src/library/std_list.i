%{
#include <list>
%}
%include "std_container.swg"

namespace std {
template <class T, class... Others> class list {
public:
  %_quaffi_sequence(list)
  void push_front(const T &value);
};
}
