%module m
%rename("fn_%s", %$isfunction) "";
%rename("var_%s", %$isvariable, %$isglobal) "";
%rename("slot_%s", %$isvariable, %$ismember) "";
%rename("const_%s", %$isconstant) "";
%rename("enum_%s", %$isenum) "";
%rename("item_%s", %$isenumitem) "";
%rename("struct_%s", %$isclass, %$not %$isunion) "";
%rename("union_%s", %$isunion) "";
%rename("own_%s", %$classname="either") "";
%rename("$ignore", regexmatch$name="^[[:upper:]]+_PRIVATE$", notmatch$name="NOT_PRIVATE") "";
%rename(across) point::x;
%ignore point::hidden;
%ignore "SECRET";
%ignore struct inner;
%ignore enum unused;
%ignore GREEN;
%include "m.h"
