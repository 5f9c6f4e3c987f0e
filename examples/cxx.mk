# What the C++ examples share. Each sets MODULE, INPUT and LDLIBS, and "make run" binds, builds and runs it.
QUAFFI ?= quaffi
SBCL ?= sbcl
CXXFLAGS ?= -Wall -Wextra

run: out/lib$(MODULE)-glue.so
	$(SBCL) --script main.lisp

# --no-undefined reports here what a header declares and its library lacks. Otherwise Lisp would, on loading.
out/lib$(MODULE)-glue.so: out/glue.cxx
	$(CXX) $(CXXFLAGS) -shared -fPIC -Wl,--no-undefined -o $@ $< $(LDLIBS)

out/glue.cxx: $(wildcard *.i)
	$(QUAFFI) -cffi -c++ -module $(MODULE) -package $(MODULE) -library out/lib$(MODULE)-glue.so -outdir out $(INPUT)
	mv out/*_wrap.cxx $@

.PHONY: run
