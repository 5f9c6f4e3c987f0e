%{
#include <unordered_set>
%}
%include "std_container.swg"

namespace std {
template <class T, class... Others> class unordered_multiset {
public:
  %_quaffi_set(unordered_multiset)
};
}
