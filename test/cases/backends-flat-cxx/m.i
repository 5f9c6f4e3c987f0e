%module m
%inline %{
class Tally {
public:
  int count = 0;
  int add(int n) { return count += n; }
  int add(const Tally &other) { return count += other.count; }
  void fail() { throw std::range_error("too many"); }
};
%}
