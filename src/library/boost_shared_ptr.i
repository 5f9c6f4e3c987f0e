/* Defines %shared_ptr(T) for boost::shared_ptr, which is to Lisp what a std::shared_ptr is even without this file.
 * For a shared_ptr in another namespace, define SWIG_SHARED_PTR_NAMESPACE first, and include its header yourself. */
#ifndef SWIG_SHARED_PTR_NAMESPACE
#define SWIG_SHARED_PTR_NAMESPACE boost
%{
#include <boost/shared_ptr.hpp>
%}
#endif

#undef QUAFFI_SHARED_PTR
#ifdef SWIG_SHARED_PTR_SUBNAMESPACE
#define QUAFFI_SHARED_PTR SWIG_SHARED_PTR_NAMESPACE::SWIG_SHARED_PTR_SUBNAMESPACE::shared_ptr
#else
#define QUAFFI_SHARED_PTR SWIG_SHARED_PTR_NAMESPACE::shared_ptr
#endif
%include <shared_ptr.swg>
