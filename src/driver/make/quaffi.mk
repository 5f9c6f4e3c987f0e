# Pattern rules for GNU make, one for each stage of quaffi. docs/makefiles.md explains them.
#
#   include $(shell quaffi -print-makefile)

# cffi, clisp, uffi or allegrocl. Set it before the include.
QUAFFI_LANGUAGE ?= cffi
# For quaffi-parse, such as -c++ and -I.
QUAFFI_PARSE_FLAGS ?=
# Anything here, such as 1, adds the idiomatic layer. Set it before the include.
QUAFFI_IDIOMATIC ?=
# For quaffi-idiomatic, such as -strip-prefix.
QUAFFI_IDIOMATIC_FLAGS ?=
# Your own passes, such as -pass ./tidy.js.
QUAFFI_PASS_FLAGS ?=
# For the backend, such as -package and -cwrap.
QUAFFI_BACKEND_FLAGS ?=
# For every stage, such as -Werror. Of these, -swig-compat goes to the parser, which records it for the others.
QUAFFI_FLAGS ?=
# The machines to generate for, such as x86_64-linux aarch64-linux. Set it before the include.
# QUAFFI_FLAGS_aarch64-linux then holds the options for that one alone, such as -cc and -I.
QUAFFI_TARGETS ?=
# Where the lists of headers are kept. Set it before the include.
QUAFFI_DEPDIR ?= .quaffi

# The executables are found from this file, so they need not be on PATH.
quaffi_home := $(dir $(lastword $(MAKEFILE_LIST)))
quaffi_stage = $(quaffi_home)bin/quaffi-$(1).js $(filter-out -swig-compat,$(QUAFFI_FLAGS))
quaffi_lisp := $(if $(filter uffi allegrocl,$(QUAFFI_LANGUAGE)),cl,lisp)

# The module is named after the file, because make has to know the names of the outputs.
quaffi_parse = $(call quaffi_stage,parse) -$(QUAFFI_LANGUAGE) -module $(*F) $(QUAFFI_PARSE_FLAGS) \
  $(filter -swig-compat,$(QUAFFI_FLAGS)) \
  -MD -MP -MF $(QUAFFI_DEPDIR)/$(subst /,+,$(@:.parse.ir=)).d -o $@ $<
quaffi_target = -target '$(1) $(subst ','\'',$(QUAFFI_FLAGS_$(1)))'
quaffi_inputs = $(or $(foreach target,$(QUAFFI_TARGETS),$(1).$(target).overload.ir),$(1).overload.ir)
quaffi_backend = $(call quaffi_stage,$(QUAFFI_LANGUAGE)) $(QUAFFI_BACKEND_FLAGS) -outdir $(@D) \
  $(foreach target,$(QUAFFI_TARGETS),$(call quaffi_target,$(target))) $(call quaffi_inputs,$*)

%.parse.ir: %.i
	$(quaffi_parse)
%.parse.ir: %.h
	$(quaffi_parse)
%.parse.ir: %.hpp
	$(quaffi_parse)

# Each target has IR files of its own, such as NAME.aarch64-linux.parse.ir.
define quaffi_target_rule
%.$(1).parse.ir: %.$(2)
	$$(quaffi_parse) $$(call quaffi_target,$(1))
.PRECIOUS: %.$(1).parse.ir
endef
$(foreach target,$(QUAFFI_TARGETS),$(foreach type,i h hpp,$(eval $(call quaffi_target_rule,$(target),$(type)))))

%.rename.ir: %.parse.ir
	$(call quaffi_stage,rename) -o $@ $<
%.ignore.ir: %.rename.ir
	$(call quaffi_stage,ignore) -o $@ $<
%.typemap.ir: %.ignore.ir
	$(call quaffi_stage,typemap) -o $@ $<
%.feature.ir: %.typemap.ir
	$(call quaffi_stage,feature) -o $@ $<
%.idiomatic.ir: %.feature.ir
	$(call quaffi_stage,idiomatic) $(QUAFFI_IDIOMATIC_FLAGS) -o $@ $<
%.custom.ir: %.$(if $(QUAFFI_IDIOMATIC)$(filter -idiomatic,$(QUAFFI_BACKEND_FLAGS)),idiomatic,feature).ir
	$(call quaffi_stage,ir) run $(QUAFFI_PASS_FLAGS) -o $@ $<
%.overload.ir: %.custom.ir
	$(call quaffi_stage,overload) -o $@ $<

%.$(quaffi_lisp): $(call quaffi_inputs,%)
	$(quaffi_backend)

# The backend writes the glue, the CLOS layer and the .asd together with the Lisp file. They depend on that file, so
# that make -j runs the backend once.
define quaffi_companion
@test -f $@ || $(quaffi_backend)
@test -f $@ || { echo "$@: the backend does not write this file with these flags" >&2; exit 1; }
@touch $@
endef

%_wrap.c: %.$(quaffi_lisp)
	$(quaffi_companion)
%_wrap.cxx: %.$(quaffi_lisp)
	$(quaffi_companion)
%-clos.lisp: %.$(quaffi_lisp)
	$(quaffi_companion)
%.asd: %.$(quaffi_lisp)
	$(quaffi_companion)

# Make would delete these as intermediate. A stage writes its file whole or not at all, so none is ever half made.
.PRECIOUS: %.parse.ir %.rename.ir %.ignore.ir %.typemap.ir %.feature.ir %.idiomatic.ir %.custom.ir %.overload.ir
.PRECIOUS: %.$(quaffi_lisp) %_wrap.c %_wrap.cxx

# Restore the default goal afterwards, or the first rule in an included .d file would become it.
quaffi_goal := $(.DEFAULT_GOAL)
include $(wildcard $(QUAFFI_DEPDIR)/*.d)
.DEFAULT_GOAL := $(quaffi_goal)
