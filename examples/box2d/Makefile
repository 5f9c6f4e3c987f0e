MODULE = box2d
INPUT = box2d.i
LDLIBS = -lbox2d

include ../cxx.mk
