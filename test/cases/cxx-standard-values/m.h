#include <boost/shared_ptr.hpp>
#include <chrono>
#include <complex>
#include <filesystem>
#include <malloc.h>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

inline void spoil_freed_memory() { mallopt(M_PERTURB, 85); }
inline int alive = 0;

struct Bead {
  int size;
  explicit Bead(int size) : size(size) { alive++; }
  Bead(const Bead &other) : size(other.size) { alive++; }
  Bead &operator=(const Bead &) = default;
  ~Bead() { alive--; }
};

typedef boost::shared_ptr<Bead> SharedBead;
inline SharedBead shared_bead(int size) { return boost::shared_ptr<Bead>(new Bead(size)); }
inline int shared_size(const boost::shared_ptr<Bead> &bead) { return bead ? bead->size : -1; }

// A Key can only be moved, and a Vault not even that.
class Key {
  std::unique_ptr<Bead> bead;

 public:
  explicit Key(int cut) : bead(new Bead(cut)) {}
  int cut() const { return bead ? bead->size : -1; }
};
struct Vault { std::mutex lock; };
inline std::vector<Vault> vaults() { return std::vector<Vault>(2); }
inline int count_vaults(const std::vector<Vault> &all) { return int(all.size()); }

inline std::vector<Key> keys(int count) {
  std::vector<Key> all;
  for (int i = 1; i <= count; i++) all.emplace_back(i);
  return all;
}
inline int total_cut(const std::vector<Key> &all) {
  int sum = 0;
  for (auto &key : all) sum += key.cut();
  if (sum > 100) throw sum;
  return sum;
}
inline int melt(std::vector<Key> all) { return total_cut(all); }
inline std::optional<Key> spare(bool has) { return has ? std::optional<Key>(Key(9)) : std::nullopt; }
inline int spare_cut(const std::optional<Key> &key) { return key ? key->cut() : 0; }
inline std::map<std::string, std::pair<Key, int>> tagged() {
  std::map<std::string, std::pair<Key, int>> all;
  all.emplace("door", std::pair<Key, int>(Key(4), 5));
  return all;
}
inline int door_cut(const std::map<std::string, std::pair<Key, int>> &all) { return all.at("door").first.cut(); }
struct Ring { std::vector<Key> hung = keys(2); };

using Cell = std::variant<bool, int, double, std::string, Bead, std::monostate>;
inline Cell echo(const Cell &cell) { return cell; }
inline std::variant<int, Key> key_or_code() { return Key(6); }
inline int cut_or_code(const std::variant<int, Key> &either) { return either.index() ? std::get<1>(either).cut() : std::get<0>(either); }

inline int sum(std::span<const int> numbers) {
  int total = 0;
  for (int each : numbers) total += each;
  return total;
}
inline void twice(std::span<double> numbers) { for (auto &each : numbers) each *= 2; }
inline void swell(std::span<Bead> beads) { for (auto &each : beads) each.size++; }
inline std::span<const int> rest(std::span<const int, 3> numbers) { return numbers.subspan(1); }
inline std::span<const std::byte> same_bytes(std::span<const std::byte> bytes) { return bytes; }
struct Window {
  std::span<int> view;
  explicit Window(std::span<int> view) : view(view) { view[0] = 7; }
  int last() const { return view.back(); }
};

inline std::filesystem::path inside(const std::filesystem::path &folder, std::string name) { return folder / name; }
inline std::vector<std::filesystem::path> both(std::filesystem::path path) { return {path, path.parent_path()}; }

inline long long millis(std::chrono::milliseconds time) { return time.count(); }
inline std::chrono::milliseconds from_millis(long long count) { return std::chrono::milliseconds(count); }
inline std::chrono::duration<double, std::milli> halved(std::chrono::duration<double, std::milli> time) { return time / 2; }
inline std::chrono::duration<unsigned char, std::ratio<60>> same_minutes(std::chrono::duration<unsigned char, std::ratio<60>> time) { return time; }
inline int unit(std::chrono::seconds) { return 1; }
inline int unit(std::chrono::milliseconds) { return 1000; }

inline void postpone(std::chrono::seconds &time) { time += std::chrono::minutes(1); }

inline std::complex<double> squared(const std::complex<double> &z) { return z * z; }

inline const char *kind(std::chrono::seconds) { return "duration"; }
inline const char *kind(std::complex<float>) { return "complex float"; }
inline const char *kind(std::complex<double>) { return "complex double"; }
inline const char *kind(const std::filesystem::path &) { return "path"; }
inline const char *kind(double) { return "double"; }
inline const char *kind(const char *) { return "text"; }

// A pointer result is an object of the opaque class.
inline std::chrono::milliseconds *opaque_time() { static std::chrono::milliseconds time(42); return &time; }
inline std::span<const int> *opaque_span() { static int all[] = {4, 5}; static std::span<const int> span(all); return &span; }
