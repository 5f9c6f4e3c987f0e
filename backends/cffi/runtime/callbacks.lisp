(cl:defmacro quaffi-define-callback-type (macro-name result-type parameter-types cl:&rest doc-string)
  "Defines (MACRO-NAME NAME (VARIABLE...) BODY...), which defines a callback. (VARIABLE TYPE) picks another type."
  `(cl:defmacro ,macro-name (callback-name lambda-list cl:&body body-forms)
     ,@doc-string
     (cl:unless (cl:= (cl:length lambda-list) ,(cl:length parameter-types))
       (cl:error "~S needs one variable for each of ~S, and was given ~S." ',macro-name ',parameter-types lambda-list))
     (cl:list* 'cffi:defcallback callback-name ',result-type
               (cl:mapcar (cl:lambda (given-item usual-type) (cl:if (cl:consp given-item) given-item (cl:list given-item usual-type)))
                          lambda-list ',parameter-types)
               body-forms)))
