MODULE = pugixml
INPUT = pugixml.hpp
LDLIBS = -lpugixml

include ../cxx.mk
