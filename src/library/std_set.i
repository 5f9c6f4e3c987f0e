%{
#include <set>
%}
%include "std_container.swg"

namespace std {
template <class T, class... Others> class set {
public:
  %_quaffi_set(set)
};
}
