#pragma once
#include <stdexcept>
#include <string>

namespace geo {
inline std::string echo(std::string s) { return s + s; }
inline std::size_t bytes(const std::string &s) { return s.size(); }

struct Mine {};
inline int fail(int how) {
  if (how == 0) throw std::out_of_range("too far");
  if (how == 1) throw Mine();
  if (how % 2) throw std::runtime_error(std::to_string(how));
  return how;
}
struct Fussy { Fussy() { throw std::invalid_argument("no"); } };
}
