MODULE = git
FLAGS = -pkg-config libgit2 -bind '*/git2/*'

include ../idiomatic.mk
