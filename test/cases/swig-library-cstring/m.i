%include <cstring.i>
%include <cwstring.i>
%echo "reading"
#if defined SWIG_CSTRING_UNIMPL && defined SWIG_CWSTRING_UNIMPL
%include <cmalloc.i>
%allocators(long)
#endif
