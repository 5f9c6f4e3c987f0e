%module m
%{
#include "m.h"
%}
%include "m.h"

%template(CountGauge) kit::Gauge<int>;
%template(RealGauge) kit::Gauge<double>;
%template(TextGauge) kit::Gauge<std::string>;
%template(PlainBin) kit::Bin<int>;
%template(TextBin) kit::Bin<std::string>;
%template(PointerBin) kit::Bin<int *>;
%template(TupleBin) kit::Bin<std::tuple<double, int, char>>;
%template(NarrowSlot) kit::Slot<char>;
%template(WideSlot) kit::Slot<double>;
%template(Savings) kit::Account<int>;
%template(IntCell) kit::Cell<int>;
%template(TextCell) kit::Cell<std::string>;
%template(IntRow) kit::Row<int, long>;
%template(half_of_real) kit::halved<double>;
%template(half_of_int) kit::halved<int>;
%template(sign_of_unsigned) kit::sign<unsigned>;
%template(tenth) kit::tenth<int>;
