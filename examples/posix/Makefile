MODULE = posix
FLAGS = 

include ../idiomatic.mk
