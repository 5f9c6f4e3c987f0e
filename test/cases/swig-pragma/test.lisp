;;; A %pragma with no value ends with its line.

(is (labs -3) 3)
