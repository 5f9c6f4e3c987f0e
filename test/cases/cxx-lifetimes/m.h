#pragma once
#include <cstdlib>
#include <cstring>
#include <malloc.h>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

inline void spoil_freed_memory() { mallopt(M_PERTURB, 85); }
inline unsigned long bytes_in_use() { return mallinfo2().uordblks + mallinfo2().hblkhd; }

inline const char *tail(const std::string &text) { return text.c_str() + 1; }
inline const char *guarded_tail(const std::string &text) { return text.c_str() + 1; }
inline const char *checked_tail(const std::string &checked) { return checked.c_str() + 1; }
inline const char *copied_tail(const char *copied) { return copied + 1; }
inline const char *duplicated_tail(const char *duplicated) { return duplicated + 1; }
inline const char *c_tail(const char *text) { return text + 1; }
inline const char *view_tail(std::string_view text) { return text.data() + 1; }
inline const char *moved_tail(std::string &&text) { return text.c_str() + 1; }
inline const char *grown(std::string &both) { return (both += "!").c_str(); }
inline const std::string &guarded_longer(const std::string &a, const std::string &b) { return a.size() < b.size() ? b : a; }
inline const long double &guarded_larger(const long double &a, const long double &b) { return a < b ? b : a; }
inline const int *address_of_larger(const int &a, const int &b) { return a < b ? &b : &a; }
inline char &letter(char *text, int index) { return text[index]; }
inline const unsigned char *bytes_of(const char *text) { return reinterpret_cast<const unsigned char *>(text); }
inline int skip_one(const char *text, const char **rest) { *rest = text + 1; return 1; }
inline int skip_two(const std::string &text, const char **rest) { *rest = text.c_str() + 2; return 2; }

struct Piece {
  const char *start;
  std::size_t length;
  Piece(const std::string &whole) : start(whole.data()), length(whole.size()) {}
};
inline const char *start_of(Piece piece) { return piece.start; }

struct Item { int weight; explicit Item(int weight) : weight(weight) {} ~Item() { *(volatile int *)&weight = -1; } };
inline const Item &last_item(const std::vector<Item> &items) { return items.back(); }
inline const int *numbers_of(const std::vector<int> &numbers) { return numbers.data(); }

class Label {
  std::string_view text;
 public:
  explicit Label(const char *c_text) : text(c_text) {}
  Label(std::string_view view, int from) : text(view.substr(from)) {}
  Label(const char *, bool) { throw std::runtime_error("refused"); }
  std::string read() const { return std::string(text); }
};
inline Label label_of(const std::string &text) { return Label(text.c_str()); }

class Ledger {
  const std::string &title;
  const std::vector<int> &sums;
  const double &rate;
 public:
  Ledger(const std::string &title, const std::vector<int> &sums, const double &rate) : title(title), sums(sums), rate(rate) {}
  std::string read() const { return title + std::to_string(int(sums.back() * rate)); }
};

struct Copier { std::string text; explicit Copier(const std::string &given) : text(given.substr(0, 1)) {} };

class Banner {
  const char *first;
  const std::string &second;
 public:
  static inline std::string last_words;
  Banner(const char *first, const std::string &second) : first(first), second(second) {}
  virtual ~Banner() { last_words = std::string(first, 5); }
  virtual std::string_view ending() { return "."; }
  std::string read() { return first + second + std::string(ending()); }
};
