enum b3BodyKind { b3_staticBody, b3_dynamicBody };
const int b3_maxBodies = 12;
struct b3Vec3 {
  struct Part { int getRGBValue() const { return 3; } };
  bool isNaN() const { return false; }
  b3Vec3 operator-() const { return *this; }
  static int countIDs() { return 2; }
  float x0 = 1;
};
inline b3BodyKind b3NextKind(b3BodyKind) { return b3_dynamicBody; }
inline int b3NextKind(int n, int step = 1) { return n + step; }
