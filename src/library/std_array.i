%{
#include <array>
%}

namespace std {
template <class T, size_t N> class array {
public:
  array();
  size_t size() const;
  bool empty() const;
  void fill(const T &value);
  %extend {
    T get(size_t index) { return $self->at(index); }
    void set(size_t index, const T &value) { $self->at(index) = value; }
  }
};
}
