;;; %extend gives a struct a constructor and a destructor.

(delete_cell (new_cell 4))
(is deleted 4)
