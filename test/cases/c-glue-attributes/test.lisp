;;; The glue compiles with no warning for inline functions that attributes restrict, or that a macro hides.

(is (m:only_inlined 10) 11)
(is (m:also_exported 10) 12)
(is (m:old 10) 13)
(is (m:slow 10) 14)
(is (m:weakly 10) 15)
(is (m:bits 7) 3)
(is (m:logged 6 7) 42)
(is (m:traced 9 2) 7)
(file-lacks "m_wrap.c" "_wrap_also_exported")
