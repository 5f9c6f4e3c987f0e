%module(directors="1") listener
%feature("director") Listener;
%inline %{
struct Listener {
  virtual ~Listener() {}
  virtual int notify(int event) { return event; }
};
%}
