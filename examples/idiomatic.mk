# What the examples of -idiomatic share. Each sets MODULE and FLAGS, and "make run" binds and runs it.
QUAFFI ?= quaffi
# For ECL: make run LISP="ecl --norc --shell"
LISP ?= sbcl --script

run: out/$(MODULE).asd
	$(RUNNER) $(LISP) main.lisp

out/$(MODULE).asd: $(MODULE).i
	$(QUAFFI) -cffi -idiomatic -asdf -outdir out $(FLAGS) $<

.PHONY: run
