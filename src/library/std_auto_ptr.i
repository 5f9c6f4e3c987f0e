/* A std::auto_ptr moves ownership as a std::unique_ptr does, with or without this file. */
%{
#include <memory>
%}

#define %auto_ptr(...)
