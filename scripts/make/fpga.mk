# The board example's bitstream, and the FuseSoC core file. See docs/fpga.md.
.PHONY: fpga bitstream fusesoc-core test-fusesoc lint-example
LINT_TARGETS += lint-example

EXAMPLE := rtl/examples/icebreaker
BITSTREAM := $(BUILD)/fpga/icebreaker.bin
FUSESOC_VERSION := 2.4.7
FUSESOC_VENV := $(BUILD)/fusesoc/venv
FUSESOC_RUNS := $(CHIPS:%=lint.%) synth.lc75844 icebreaker.lc75884

$(BITSTREAM): $(EXAMPLE).v $(EXAMPLE).pcf $(wildcard rtl/*.v rtl/*.f)
	@mkdir -p $(@D)
	@echo "  SYNTH  $(EXAMPLE).v"
	@$(YOSYS) -q -w tri-state -p 'synth_ice40 -top icebreaker -json $(basename $@).json' \
		$(call rtl_sources,lc75884) $<
	@nextpnr-ice40 --quiet --up5k --package sg48 --seed 1 --pcf $(EXAMPLE).pcf \
		--json $(basename $@).json --asc $(basename $@).asc --log $(basename $@).log
	@icepack $(basename $@).asc $@

bitstream: $(BITSTREAM) ## build the example for the iCEBreaker board
	@echo "$<"

$(FUSESOC_VENV)/$(FUSESOC_VERSION).ok:
	@echo "  PIP  fusesoc"
	@python3 -m venv $(@D) && $(@D)/bin/pip install --quiet fusesoc==$(FUSESOC_VERSION)
	@touch $@

fusesoc-core: ## bring the lists in rtl/lc75.core up to date with the chips
	@text=$$(scripts/fusesoc_core.sh $(CHIPS)) && printf '%s\n' "$$text" >rtl/lc75.core

# TARGET.CHIP.log
$(BUILD)/fusesoc/%.log: rtl/lc75.core $(wildcard rtl/*.v $(EXAMPLE).*) \
		$(FUSESOC_VENV)/$(FUSESOC_VERSION).ok
	@echo "  FUSESOC  $*"
	@rm -rf $(basename $@)
	@PATH="$(abspath $(FUSESOC_VENV))/bin:$$PATH" XDG_CACHE_HOME="$(abspath $(@D))" MAKEFLAGS= \
		fusesoc --cores-root rtl run --work-root $(basename $@) \
		--target $(subst ., --flag ,$*) lc75sim:cores:lc75 >$@ 2>&1 || { cat $@; exit 1; }

test-fusesoc: $(FUSESOC_RUNS:%=$(BUILD)/fusesoc/%.log) ## run the targets of rtl/lc75.core (installs FuseSoC under build/)
	@scripts/fusesoc_core.sh $(CHIPS) | diff rtl/lc75.core - || { echo "run 'make fusesoc-core'"; exit 1; }

fpga: bitstream test-fusesoc ## make bitstream and test-fusesoc

lint-example:
	@$(VERILATOR) --lint-only -Wall -F rtl/lc75884.f $(EXAMPLE).v --top-module icebreaker
