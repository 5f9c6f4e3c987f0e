MODULE = lua
FLAGS = -pkg-config lua5.4 -strip-prefix lua_ -strip-prefix luaL_

include ../idiomatic.mk
