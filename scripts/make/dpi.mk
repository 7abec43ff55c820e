# The DPI-C library: the models and the checkers, with only the lc75_dpi_* names left visible.
.PHONY: dpi dpi-example lint-dpi

DPI_SOURCES := $(wildcard tb/hosts/dpi/*.c tb/checker/*.c tb/board/*.c) tb/util/base.c $(MODEL_SOURCES)
DPI_LIBRARIES := $(BUILD)/liblc75dpi.a $(BUILD)/liblc75dpi.so
DPI_SV := tb/hosts/dpi/lc75_pkg.sv tb/hosts/dpi/lc75_checker.sv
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
	@$(CC) -shared -Wl,--no-undefined $(LDFLAGS) $< -lm -o $@

dpi: $(DPI_LIBRARIES) ## build the DPI-C library, static and shared

CORE ?= lc75884
dpi-example: $(BUILD)/liblc75dpi.a ## run the DPI-C example (CORE=broken_lc75884 shows a failure)
	@rm -f $(BUILD)/dpi-example/Vbench
	@MAKEFLAGS= $(VERILATOR) --binary -j $(JOBS) --Mdir $(BUILD)/dpi-example -DCORE=$(CORE) \
		-MAKEFLAGS 'OPT_GLOBAL=-O0 OPT_FAST=-O0' $(DPI_EXAMPLE) ../$(<F) >$(BUILD)/dpi-example.log
	@$(BUILD)/dpi-example/Vbench

$(BUILD)/tests/dpi_test: $(BUILD)/san/tb/tests/unit/dpi_test.o \
		$(patsubst %.c,$(BUILD)/san/%.o,$(wildcard tb/hosts/dpi/*.c)) $(BUILD)/san/libtb.a \
		$(BUILD)/san/liblc75.a
	@mkdir -p $(@D)
	@$(CC) $(SANITIZE) $(LDFLAGS) $^ -lcriterion $(TB_LIBS) -o $@

# A bench with every checker, for tb/tests/cli/dpi.bats.
DPI_CLONES := tb/tests/clones/contrary tb/tests/clones/faulty
$(BUILD)/dpi-all/Vall_chips: $(DPI_SV) tb/hosts/dpi/example/ccb_controller.sv tb/tests/dpi/all_chips.sv \
		$(BUILD)/liblc75dpi.a $(wildcard rtl/*.v $(DPI_CLONES:%=%/*)) $(BUILD)/dut/verilator.txt
	@echo "  VERILATE  all_chips"
	@rm -rf $(@D)
	@MAKEFLAGS= $(VERILATOR) --binary --Mdir $(@D) --timescale 1ns/1ps --output-split 0 \
		-MAKEFLAGS 'OPT_GLOBAL=-O0 OPT_FAST=-O0' --top-module all_chips -y rtl $(DPI_CLONES:%=-y %) \
		$(filter tb/hosts/dpi/% tb/tests/dpi/%,$^) ../liblc75dpi.a >$(@D).log

TEST_NEEDS += $(DPI_LIBRARIES) $(BUILD)/dpi-all/Vall_chips
LINT_TARGETS += lint-dpi
lint-dpi:
	$(VERILATOR) --lint-only -Wall $(DPI_EXAMPLE)
	$(VERILATOR) --lint-only -Wall $(DPI_EXAMPLE) -DCORE=broken_lc75884
