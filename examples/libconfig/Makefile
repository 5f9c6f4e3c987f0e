MODULE = config
INPUT = -pkg-config libconfig++ libconfig.h++
LDLIBS = -lconfig++

include ../cxx.mk
