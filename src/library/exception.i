/* SWIG_exception(code, message) in %exception or in a typemap signals a Lisp error.
 * The glue defines it, and the SWIG_...Error codes, whenever its code uses them.
 */
%define SWIG_CATCH_STDEXCEPT
  catch (const std::invalid_argument &error) { SWIG_exception(SWIG_ValueError, error.what()); }
  catch (const std::domain_error &error) { SWIG_exception(SWIG_ValueError, error.what()); }
  catch (const std::overflow_error &error) { SWIG_exception(SWIG_OverflowError, error.what()); }
  catch (const std::out_of_range &error) { SWIG_exception(SWIG_IndexError, error.what()); }
  catch (const std::length_error &error) { SWIG_exception(SWIG_IndexError, error.what()); }
  catch (const std::runtime_error &error) { SWIG_exception(SWIG_RuntimeError, error.what()); }
  catch (const std::exception &error) { SWIG_exception(SWIG_SystemError, error.what()); }
%enddef

%define SWIG_CATCH_UNKNOWN
  catch (const std::exception &error) { SWIG_exception(SWIG_SystemError, error.what()); }
  catch (...) { SWIG_exception(SWIG_UnknownError, "unknown exception"); }
%enddef
