MODULE = mu
INPUT = -pkg-config muparser -bind '*/muParser*' muParser.h
LDLIBS = -lmuparser

include ../cxx.mk
