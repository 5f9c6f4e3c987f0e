/* After %apply SWIGTYPE MOVE { Buffer taken }, an object that is passed by value is moved from, and not copied.
 * Lisp still owns what is left of it. */
%typemap(move) SWIGTYPE MOVE "1";
