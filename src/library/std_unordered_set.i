%{
#include <unordered_set>
%}
%include "std_container.swg"

namespace std {
template <class T, class... Others> class unordered_set {
public:
  %_quaffi_set(unordered_set)
};
}
