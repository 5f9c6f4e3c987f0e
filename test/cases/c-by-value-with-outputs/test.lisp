;;; A record by value mixes with output arguments and flag sets.

(is-values (split '(a 2 b 7) '(:reading)) '(:reading :writing) 7)
