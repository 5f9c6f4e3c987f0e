struct Money {
  Money operator+(const Money &other) const;
  bool operator==(const Money &other) const;
  explicit operator bool() const;
};
