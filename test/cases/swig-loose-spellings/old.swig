### a banner, isn't it
# %include "absent.h"
#pragma SWIG nowarn=302
%module(docstring="text") "old-lib";
%include second.i
%nestedworkaround outer::inner;
%warnfilter(451) anything;
%nodefaultctor;
%pragma(java) jniclasscode="x"
#define BOTH(MAP) %typemap(cin) MAP; %typemap(cout) MAP
BOTH(flag ":boolean");
%typedef int flag;
%include parts/uses.h
%include "parts/types.h";
%include <all.h> // a comment
%name(renamed) struct record { %name(first_one) int a; int b; };
flag flip(flag f);
long flip(long f);
