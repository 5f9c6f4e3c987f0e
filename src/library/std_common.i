/* SWIG's other std_ files included this one. Here they need nothing from it. */
%include <std_except.i>
