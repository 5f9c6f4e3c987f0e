/* After %shared_ptr(T), a boost::shared_ptr<T> is to Lisp what a std::shared_ptr<T> is.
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
