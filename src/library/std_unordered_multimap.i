%{
#include <unordered_map>
%}
%include "std_container.swg"

namespace std {
template <class K, class T, class... Others> class unordered_multimap {
public:
  %_quaffi_map(unordered_multimap)
};
}
