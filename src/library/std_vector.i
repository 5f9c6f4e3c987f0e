%{
#include <vector>
%}
%include "std_container.swg"

namespace std {
template <class T, class... Others> class vector {
public:
  %_quaffi_sequence(vector)
  size_type capacity() const;
  void reserve(size_type count);
};
}
