/* This type converts with or without this file, which only includes its header in the glue. */
%{
#include <functional>
%}
