#pragma once
#include <array>
#include <deque>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <unordered_map>
#include <vector>

enum class Suit { clubs, hearts };
struct Item { int id; Item(int id) : id(id) {} };
typedef std::vector<std::vector<double>> Matrix;
inline std::vector<int> reversed(std::vector<int> v) { return {v.rbegin(), v.rend()}; }
inline std::vector<bool> flip(std::vector<bool> v) { v.flip(); return v; }
inline Matrix same_matrix(const Matrix &m) { return m; }
inline std::list<std::string> to_list(const std::set<std::string> &s) { return {s.begin(), s.end()}; }
inline std::deque<Suit> suits(std::deque<Suit> d) { d.push_front(Suit::clubs); return d; }
inline std::map<std::string, std::vector<int>> index(const std::unordered_map<int, std::string> &m) {
  std::map<std::string, std::vector<int>> out;
  for (auto &[key, value] : m) out[value].push_back(key);
  return out;
}
inline std::pair<std::string, int> swapped(const std::pair<int, std::string> &p) { return {p.second, p.first}; }
inline std::tuple<int, bool, std::string> triple(std::tuple<int, bool, std::string> t) { return t; }
inline std::array<float, 2> ends(const std::array<float, 3> &a) { return {a[0], a[2]}; }
inline std::optional<int> half(std::optional<int> n) { if (n && *n % 2 == 0) return *n / 2; return {}; }
inline std::string_view tail(std::string_view s) { return s.substr(1); }
inline std::wstring wide(const std::wstring &s) { return s + std::to_wstring(s.size()); }
inline std::u16string utf16(std::u16string s) { return s + char16_t('0' + s.size()); }
inline std::vector<Item *> pointers(const std::vector<Item *> &v) { return v; }
inline std::vector<std::shared_ptr<Item>> shares() { return {std::make_shared<Item>(4), nullptr}; }
inline size_t joined(const std::vector<const char *> &v) { return v.size(); }
inline const char *kind(const std::vector<int> &) { return "ints"; }
inline const char *kind(const std::vector<std::string> &) { return "strings"; }
inline const char *kind(const std::string &) { return "string"; }
inline int apply(std::function<int(int, const std::string &)> f) { return f ? f(2, "abc") : -1; }
inline std::string visit(const std::function<std::string(const Item &, std::vector<int>)> &f) { return f(Item(3), {1, 2}); }
inline std::function<int(int)> adder(int n) { return [n](int m) { return n + m; }; }
struct Button {
  std::function<void()> handler;
  std::vector<int> sizes{1};
  void click() { handler(); }
};
