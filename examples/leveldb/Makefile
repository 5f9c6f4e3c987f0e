MODULE = leveldb
INPUT = leveldb.i
LDLIBS = -lleveldb

include ../cxx.mk
