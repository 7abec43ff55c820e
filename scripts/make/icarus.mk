# The cores under Icarus, whose four-state logic shows the X that Verilator hides.
.PHONY: icarus lint-icarus
LINT_TARGETS += lint-icarus

RECORDER := $(BUILD)/icarus/record
PLAYER_SOURCES := tb/hosts/icarus/player.v tb/hosts/icarus/core_ports.v tb/dut/shim/bundled.sv
# Icarus is slow. An X is likeliest at power-up, in reset, and with part of the data written.
ICARUS_SAMPLE := power-on* res* inh* blk* sleep* ports* cl-rest assumed-frame* assumed-read*
ICARUS_VECTORS ?= $(sort $(wildcard $(ICARUS_SAMPLE:%=vectors/*/%.vec)))
ICARUS_LOGS := $(ICARUS_VECTORS:vectors/%.vec=$(BUILD)/icarus/%.log)

TEST_NEEDS += $(RECORDER)

$(RECORDER): $(BUILD)/obj/tb/hosts/icarus/record.o $(DUT_OBJECTS) $(TB_ARCHIVES)
	@mkdir -p $(@D)
	@echo "  LD  $@"
	@$(CXX) $(LDFLAGS) $^ $(DUT_LIBS) $(TB_LIBS) -o $@

$(BUILD)/icarus/%.vvp: $(BUILD)/dut/%.defines $(PLAYER_SOURCES) $(wildcard rtl/*.v rtl/*.f)
	@mkdir -p $(@D)
	@iverilog -g2012 $$(cat $<) -s player -o $@ $(PLAYER_SOURCES) $(call rtl_sources,$*)

$(BUILD)/icarus/%.log: vectors/%.vec $(RECORDER) $(CHIPS:%=$(BUILD)/icarus/%.vvp)
	@mkdir -p $(@D)
	@$(RECORDER) $< >$(basename $@).txt
	@vvp -n $(@D).vvp +recording=$(basename $@).txt >$@ || { cat $@; exit 1; }

icarus: $(ICARUS_LOGS) ## play vectors to the cores under Icarus (ICARUS_VECTORS=files)
	@awk '/^PASS/ { passed++; clocks += $$(NF - 1) } END { print "Icarus: " passed + 0 \
		" vectors passed, in " clocks + 0 " clocks"; exit passed != ARGC - 1 }' $^

lint-icarus: $(DEFINES)
	@for chip in $(CHIPS); do $(VERILATOR) --lint-only -Wall --timing $$($(DEFINES) $$chip) \
		-F rtl/$$chip.f --top-module player $(PLAYER_SOURCES) || exit; done
