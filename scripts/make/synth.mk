# Area and speed of the cores, and the suite on their iCE40 netlists. See docs/quality.md.
.PHONY: synth

# How many chips, from the start of the list, go to the families that have no floor.
ALL_FAMILIES ?= $(words $(CHIPS))
SYNTH_FIGURES := $(CHIPS:%=$(BUILD)/synth/%.ice40.txt) $(foreach family,ecp5 xc7, \
	$(patsubst %,$(BUILD)/synth/%.$(family).txt,$(wordlist 1,$(ALL_FAMILIES),$(CHIPS))))
ICE40_CELLS ?= $(dir $(realpath $(shell command -v $(YOSYS))))../share/yosys/ice40/cells_sim.v

$(SYNTH_FIGURES): $(BUILD)/synth/%.txt: $(wildcard rtl/*.v rtl/*.f) scripts/synth.sh
	@mkdir -p $(@D)
	@echo "  SYNTH  $*"
	@YOSYS="$(YOSYS)" scripts/synth.sh $(subst ., ,$*) $(basename $@) >$@

$(BUILD)/synth/%.suite.log: $(BUILD)/synth/%.ice40.txt $(LC75SIM) $(wildcard vectors/*/*.vec)
	@echo "  RUN  $* netlist"
	@LC75SIM_CACHE=$(BUILD)/test-cache VERILATOR="$(VERILATOR)" $(LC75SIM) run --chip $* --top $* \
		--rtl $(basename $<).v --rtl "$(ICE40_CELLS)" -D NO_ICE40_DEFAULT_ASSIGNMENTS \
		--exact --latency 4 --quiet --trace-failed --jobs 1 --out $(BUILD)/synth/$* \
		>$@ 2>&1 || { cat $@; exit 1; }

synth: $(SYNTH_FIGURES) $(CHIPS:%=$(BUILD)/synth/%.suite.log) icarus ## synthesize the cores, and check the netlists and four-state logic
	@for chip in $(CHIPS); do echo "$$chip netlist: $$(tail -n 1 $(BUILD)/synth/$$chip.suite.log)"; done
	@awk -f scripts/synth_score.awk $(SYNTH_FIGURES)
