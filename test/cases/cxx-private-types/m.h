#include <map>
#include <memory>
#include <vector>

class Store {
  struct Item { int price; int with_tax() const { return price + 1; } };
  struct Token { int id; };
  struct Code { int n; bool operator<(const Code &other) const { return n < other.n; } };
  enum Level { Low, High };
  struct Secret {};
  Token token{8};

public:
  typedef Item Entry;
  typedef Token *Handle;
  typedef std::map<Code, int> Stock;
  typedef Level Grade;

  Item cheapest() const { return {2}; }
  std::vector<Entry> all() const { return {{3}, {4}}; }
  std::shared_ptr<const Item> dearest() const { return std::make_shared<Item>(Item{9}); }
  static int price_of(const Entry &entry) { return entry.price; }

  Handle open() { return &token; }
  static int id_of(const Token &token) { return token.id; }

  Stock::iterator first() { return stock.begin(); }
  static int count_at(const Stock::iterator &place) { return place->second; }

  Level grade() const { return High; }
  Secret secret() const { return {}; }

private:
  Stock stock{{{1}, 12}};
};
