MODULE = tinyxml2
INPUT = tinyxml2.h
LDLIBS = -ltinyxml2

include ../cxx.mk
