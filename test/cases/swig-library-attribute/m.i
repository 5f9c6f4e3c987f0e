%include <attribute.i>
%include <std_string.i>
%attribute(geo::Box, int, width, getWidth, setWidth);
%attribute(geo::Box, int, area, getArea);
%attribute_ref(geo::Box, int, depth);
%attribute2(geo::Box, geo::Point, corner, getCorner, setCorner);
%attributeval(geo::Box, geo::Point, copy, getCopy);
%attributestring(geo::Box, std::string, label, getLabel, setLabel);
%inline %{
#include <string>
namespace geo {
struct Point { int x = 1; };
class Box {
  int w = 2, d = 3; Point p; std::string s;
public:
  int getWidth() const { return w; }
  void setWidth(int value) { w = 2 * value; }
  int getArea() const { return w * d; }
  int &depth() { return d; }
  const Point &getCorner() const { return p; }
  void setCorner(const Point &value) { p = value; }
  Point getCopy() const { return p; }
  std::string getLabel() const { return s + "!"; }
  void setLabel(const std::string &value) { s = value; }
};
}
%}
