namespace geo {

class Shape {
 public:
  virtual ~Shape();
  /// The area, in square units.
  virtual double area() const = 0;
  static int count;
};

class Circle : public Shape {
 public:
  explicit Circle(double radius = 1);
  double area() const override;
  Circle operator*(double factor) const;
  double radius;
};

bool contains(const Shape &outer, const Shape &inner);
bool contains(const Shape &outer, double x, double y);

}
