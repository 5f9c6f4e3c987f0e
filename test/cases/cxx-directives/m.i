%include <typemaps.i>
%insert("lisphead") %{
(cl:eval-when (:compile-toplevel :load-toplevel :execute)
  (cl:defun tagged (name kind cl:&optional (package cl:*package*))
    (cl:intern (cl:string-upcase (cl:format cl:nil "~A/~A" kind name)) package)))
%}
%feature("intern_function", "tagged");
%rename(Account) Acct;
%rename(add_text) Acct::add(const char *);
%rename(from_text) Acct::Acct(const char *);
%rename(plus) Acct::operator+;
%ignore Acct::secret;
%ignore Hidden;
%apply int &OUTPUT { int &low, int &high };
%apply SWIGTYPE &OUTPUT { std::string &name, std::vector<int> &all };
%apply SWIGTYPE &INOUT { std::string &text };
%apply const std::string & { const View &, View };
%{
#include <vector>
struct View {
  View(const std::string &s) : start(s.data()), count(s.size()) {}
  const char *data() const { return start; }
  size_t size() const { return count; }
  const char *start; size_t count;
};
%}
struct View;
%inline %{
struct Hidden { int n; };
struct Acct {
  int total = 0;
  Acct() {}
  Acct(const char *text) : total(atoi(text)) {}
  int add(int n) { return total += n; }
  int add(const char *text) { return total += atoi(text); }
  int operator+(int n) const { return total + n; }
  int secret() { return 0; }
  bool split(int &low, int &high) const { low = total % 10; high = total / 10; return true; }
  void describe(std::string &name, std::vector<int> &all) const { name = "acct"; all = {total, 1}; }
};
void shout(std::string &text) { text += "!"; }
View same(const View &v) { return v; }
size_t measure(View v) { return v.size(); }
%}
%extend Acct { int doubled() const { return 2 * $self->total; } }
