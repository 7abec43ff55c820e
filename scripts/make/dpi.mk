# The DPI-C library: the models and the checkers, with only the lc75_dpi_* names left visible.
.PHONY: dpi dpi-example lint-dpi

DPI_SOURCES := $(wildcard tb/hosts/dpi/*.c tb/checker/*.c tb/board/*.c) tb/util/base.c $(MODEL_SOURCES)
DPI_LIBRARIES := $(BUILD)/liblc75dpi.a $(BUILD)/liblc75dpi.so
DPI_SV := $(BUILD)/dpi-sv/lc75_pkg.sv $(BUILD)/dpi-sv/lc75_checker.sv
DPI_SONAME := liblc75dpi.so.$(MAJOR)
DPI_EXAMPLE := --timing --timescale 1ns/1ps --top-module bench $(DPI_SV) -F rtl/lc75884.f \
	$(wildcard tb/hosts/dpi/example/*.sv)
OBJCOPY ?= objcopy

$(eval $(call compile,dpi,-fPIC))
-include $(DPI_SOURCES:%.c=$(BUILD)/dpi/%.d)

$(BUILD)/dpi/lc75dpi.o: $(DPI_SOURCES:%.c=$(BUILD)/dpi/%.o)
	@$(LD) -r $^ -o $@
	@$(OBJCOPY) --wildcard --keep-global-symbol='lc75_dpi_*' $@

$(BUILD)/liblc75dpi.a: $(BUILD)/dpi/lc75dpi.o
	@rm -f $@ && $(AR) qcs $@ $<

$(BUILD)/liblc75dpi.so: $(BUILD)/dpi/lc75dpi.o
	@$(CC) -shared -Wl,--no-undefined,-soname,$(DPI_SONAME) $(LDFLAGS) $< -lm -o $@
	@ln -sf $(@F) $(@D)/$(DPI_SONAME)

$(BUILD)/dpi-sv/lc75_pkg.sv: tb/hosts/dpi/lc75_pkg.sv
	@mkdir -p $(@D) && cp $< $@ && ln -sfnr $(<D)/example $(@D)/example

$(BUILD)/dpi-sv/lc75_checker.sv: tb/hosts/dpi/lc75_checker.sv tb/hosts/dpi/chip_checker.svh \
		$(CHIPS:%=$(BUILD)/dut/%.defines)
	@mkdir -p $(@D) && cp $< $@
	@for chip in $(CHIPS); do echo; $(VERILATOR) -E -P $$(cat $(BUILD)/dut/$$chip.defines) \
		-DCHECKER=$${chip}_checker -DNAME="\"$$chip\"" $(word 2,$^) || exit; done >>$@
	@printf '\n// verilator lint_on DECLFILENAME\n' >>$@

dpi: $(DPI_LIBRARIES) $(DPI_SV) ## build the DPI-C library and its SystemVerilog

CORE ?= lc75884
dpi-example: $(BUILD)/liblc75dpi.a $(DPI_SV) ## run the DPI-C example (CORE=broken_lc75884 shows a failure)
	@rm -f $(BUILD)/dpi-example/Vbench
	@MAKEFLAGS= $(VERILATOR) --binary -j $(JOBS) --Mdir $(BUILD)/dpi-example -DCORE=$(CORE) \
		-MAKEFLAGS 'OPT_GLOBAL=-O0 OPT_FAST=-O0' $(DPI_EXAMPLE) ../$(<F) >$(BUILD)/dpi-example.log
	@$(BUILD)/dpi-example/Vbench

$(BUILD)/tests/dpi_test: $(BUILD)/san/tb/tests/unit/dpi_test.o \
		$(patsubst %.c,$(BUILD)/san/%.o,$(wildcard tb/hosts/dpi/*.c)) $(BUILD)/san/libtb.a \
		$(BUILD)/san/liblc75.a
	@mkdir -p $(@D)
	@$(CC) $(SANITIZE) $(LDFLAGS) $^ -lcriterion $(TB_LIBS) -o $@

# A bench with every checker, for tb/tests/campaigns/dpi.bats.
DPI_CLONES := tb/tests/clones/contrary tb/tests/clones/faulty
$(BUILD)/dpi-all/Vall_chips: $(DPI_SV) tb/hosts/dpi/example/ccb_controller.sv tb/tests/dpi/all_chips.sv \
		$(BUILD)/liblc75dpi.a $(wildcard rtl/*.v $(DPI_CLONES:%=%/*)) $(BUILD)/dut/verilator.txt
	@echo "  VERILATE  all_chips"
	@rm -rf $(@D)
	@MAKEFLAGS= $(VERILATOR) --binary --Mdir $(@D) --timescale 1ns/1ps --output-split 0 \
		-MAKEFLAGS 'OPT_GLOBAL=-O0 OPT_FAST=-O0' --top-module all_chips -y rtl $(DPI_CLONES:%=-y %) \
		$(DPI_SV) $(filter tb/hosts/dpi/% tb/tests/dpi/%,$^) ../liblc75dpi.a >$(@D).log

CAMPAIGN_NEEDS += $(DPI_LIBRARIES) $(BUILD)/dpi-all/Vall_chips
LINT_TARGETS += lint-dpi
lint-dpi: $(DPI_SV)
	for chip in $(CHIPS); do $(VERILATOR) --lint-only -Wall $^ --top-module $${chip}_checker || exit; done
	$(VERILATOR) --lint-only -Wall $(DPI_EXAMPLE)
	$(VERILATOR) --lint-only -Wall $(DPI_EXAMPLE) -DCORE=broken_lc75884
