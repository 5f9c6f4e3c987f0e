%{
#include <memory>
%}

#undef QUAFFI_SHARED_PTR
#define QUAFFI_SHARED_PTR std::shared_ptr
%include <shared_ptr.swg>
