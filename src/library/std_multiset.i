%{
#include <set>
%}
%include "std_container.swg"

namespace std {
template <class T, class... Others> class multiset {
public:
  %_quaffi_set(multiset)
};
}
