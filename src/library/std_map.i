%{
#include <map>
%}
%include "std_container.swg"

namespace std {
template <class K, class T, class... Others> class map {
public:
  %_quaffi_map(map)
};
}
