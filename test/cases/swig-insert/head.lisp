(cl:defparameter *head* "50% /* kept */")
