// The typemap methods that the glue acts on, whichever Lisp calls it.

/** Those that hold C code about a parameter, and those that hold C code about a result. */
export const PARAMETER_METHODS = ["ctype", "in", "arginit", "check", "argout", "freearg"];
export const RESULT_METHODS = ["ctype", "out", "ret"];
export const CODE_METHODS = [...PARAMETER_METHODS, ...RESULT_METHODS];

/**
 * "direction" is what INPUT, OUTPUT and INOUT are made of, and "move" what MOVE is. "newfree" frees a result that
 * %newobject marks.
 */
export const CALL_TYPEMAP_METHODS = [...CODE_METHODS, "direction", "move", "newfree"];
