/* The old name of cpointer.i. */
%include <cpointer.i>
