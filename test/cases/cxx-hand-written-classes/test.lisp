;;; A hand-written class may differ from the real one in the ways that SWIG's glue put up with.
