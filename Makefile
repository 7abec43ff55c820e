# `make help` lists the targets. Each job's rules are in scripts/make/.
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
MAKEFLAGS += --no-builtin-rules --no-print-directory

BUILD ?= build
JOBS ?= $(shell nproc)
VERILATOR ?= verilator
CHIPS := $(shell sed -n 's/^ *X([^,]*, \([^,]*\),.*).*/\1/p' c_model/include/lc75.h)
LC75SIM := $(BUILD)/lc75sim

# With `setup` or `clean`, goals run in turn: `make setup regress` installs before it builds.
ifneq ($(and $(word 2,$(MAKECMDGOALS)),$(filter setup clean,$(MAKECMDGOALS))),)
.NOTPARALLEL:
.PHONY: $(MAKECMDGOALS)
$(MAKECMDGOALS):
	@$(MAKE) $@ $(if $(filter setup,$@),SETUP_FOR="$(filter-out setup,$(MAKECMDGOALS))")
else
ifeq ($(filter -j% --jobserver%,$(shell echo "$$MAKEFLAGS")),)
MAKEFLAGS += -j$(JOBS)
endif
include scripts/make/base.mk
include $(filter-out %/base.mk %/goals.mk,$(sort $(wildcard scripts/make/*.mk)))
include scripts/make/goals.mk
endif
