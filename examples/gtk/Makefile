MODULE = gtk
FLAGS = -pkg-config gtk+-3.0 -bind '*/gtk-3.0/gtk/*' -bind '*/gobject/gsignal.h' -wneeds-glue -wcallback
# This gives it a display that nobody sees.
RUNNER = NO_AT_BRIDGE=1 xvfb-run -a

include ../idiomatic.mk
