struct Lamp {
  int watts() const;
  int watts(int dimmed) const;
  static int sold;
};
int Lamp::watts() const { return 40; }
int Lamp::watts(int dimmed) const { return 40 - dimmed; }
int Lamp::sold = 7;
