%ignore Row<int>::Row(size_type); %ignore Row<int>::Row(const Row &); %rename(at) Row::get(size_type, char) const;
%exception inner::twice { $action result += $name(1); }
%import(note=")\"") "other.h"
%inline %{
  template <class T> struct Row {
    typedef unsigned long size_type;
    Row(size_type); Row(const Row &); Row(double) {}
    int get(size_type n, char) const { return n; } int get(size_type, char) { return -1; }
  };
  namespace inner { inline int twice(int n) { return 2 * n; } }
%}
%template(IntRow) Row<int>;
