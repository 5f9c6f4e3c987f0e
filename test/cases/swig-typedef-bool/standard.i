typedef int bool;
%include "standard.h"
