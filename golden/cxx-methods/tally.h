class Tally {
public:
  explicit Tally(int start);
  int add(int amount);
  static int instances();
  int count;
};
