# The bundled cores, each behind tb/dut/shim, and the one Verilator runtime that they share.
# Verilator's own makefiles are not used: they refuse a path with a space.

VERILATOR_INCLUDE := $(shell $(VERILATOR) --getenv VERILATOR_ROOT 2>/dev/null)/include
SHIM_FLAGS := -std=gnu++17 -Itb -Ic_model/include -isystem "$(VERILATOR_INCLUDE)" \
	-isystem "$(VERILATOR_INCLUDE)/vltstd"
SHIM_HEADERS := $(wildcard tb/dut/shim/*.h) tb/dut/dut.h c_model/include/lc75.h
VERILATE_FLAGS := -O3 --x-assign fast --x-initial unique

DUT_OBJECTS += $(CHIPS:%=$(BUILD)/dut/%.o) $(BUILD)/runtime/runtime.o
DUT_LIBS += -pthread

# Changes only when Verilator does.
.PHONY: ask-verilator
$(BUILD)/dut/verilator.txt: ask-verilator
	@mkdir -p $(@D)
	@{ $(VERILATOR) --version && echo "$(VERILATOR_INCLUDE)"; } >$@.$$$$ || \
		{ rm $@.$$$$; echo "Verilator is needed: run 'make setup'" >&2; exit 1; }; \
		if cmp -s $@.$$$$ $@; then rm $@.$$$$; else mv $@.$$$$ $@; fi

# Each chip's description as Verilog macros. A file changes only when they do.
DEFINES := $(BUILD)/dut/defines
DEFINES_FILES := $(CHIPS:%=$(BUILD)/dut/%.defines)

$(DEFINES): $(BUILD)/obj/tb/dut/defines/defines.o $(BUILD)/obj/tb/types/chip_names.o \
		$(BUILD)/obj/liblc75.a
	@mkdir -p $(@D)
	@$(CC) $(LDFLAGS) $^ -o $@

$(DEFINES_FILES): $(BUILD)/dut/%.defines: $(DEFINES)
	@macros=$$($< $*) && { echo "$$macros" | cmp -s - $@ || echo "$$macros" >$@; }

$(BUILD)/dut/%/model.cpp: $(wildcard rtl/*.v rtl/*.f) $(BUILD)/dut/%.defines \
		tb/dut/shim/bundled.sv scripts/make/dut.mk $(BUILD)/dut/verilator.txt
	@echo "  VERILATE  $*"
	@rm -rf $(@D) && mkdir -p $(@D)
	@$(VERILATOR) --cc $(VERILATE_FLAGS) --prefix V$* --Mdir $(@D) --top-module bundled \
		$$(cat $(@D).defines) -F rtl/$*.f tb/dut/shim/bundled.sv >/dev/null
	@cd $(@D) && printf '#include "%s"\n' V*.cpp >$(@F)

$(CHIPS:%=$(BUILD)/dut/%.o): $(BUILD)/dut/%.o: $(BUILD)/dut/%/model.cpp tb/dut/shim/shim.cpp \
		$(SHIM_HEADERS)
	@echo "  CXX  $*"
	@$(CCACHE) $(CXX) $(SHIM_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CXXFLAGS) -isystem $(<D) -DSHIM_MODEL=V$* \
		-DSHIM_CREATE=dut_create_$* -DSHIM_BUNDLED=1 -c tb/dut/shim/shim.cpp -o $@

# No hot path enters the runtime, and it takes three times as long to optimise. Users' cores are
# linked with it too, if their tools are those in tools.txt: so it takes no CXXFLAGS.
$(BUILD)/runtime/runtime.o: tb/dut/shim/runtime.cpp tb/dut/shim/runtime.h $(BUILD)/dut/verilator.txt
	@echo "  CXX  $<"
	@mkdir -p $(@D)
	@$(CCACHE) $(CXX) $(SHIM_FLAGS) $(WARNINGS) -O0 -fPIC -fvisibility=hidden -c $< -o $@
	@{ cat $(BUILD)/dut/verilator.txt && $(CXX) --version | sed 's/^[^ ]* //; q'; } >$(@D)/tools.txt

# Likewise for the build that shows a failing core's signals.
$(LC75SIM): | $(BUILD)/runtime/trace.o
$(BUILD)/runtime/trace.o: tb/dut/shim/trace.cpp tb/dut/shim/runtime.h $(BUILD)/dut/verilator.txt
	@echo "  CXX  $<"
	@mkdir -p $(@D)
	@$(CCACHE) $(CXX) $(SHIM_FLAGS) $(WARNINGS) -O1 -fPIC -fvisibility=hidden -c $< -o $@

# The program finds its files here, as it does in PREFIX/share when installed.
DATA_LINKS := $(addprefix $(BUILD)/share/lc75sim/,c_model rtl tb vectors)
$(LC75SIM): | $(DATA_LINKS) $(BUILD)/share/lc75sim/runtime
$(DATA_LINKS):
	@mkdir -p $(@D) && ln -sfnr $(@F) $@
$(BUILD)/share/lc75sim/runtime:
	@mkdir -p $(@D) && ln -sfn ../../runtime $@

.PHONY: lint-shim
LINT_TARGETS += lint-shim
lint-shim: $(BUILD)/dut/lc75884/model.cpp
	for chip in $(CHIPS); do $(VERILATOR) --lint-only -Wall --top-module bundled \
		$$($(DEFINES) $$chip) -F rtl/$$chip.f tb/dut/shim/bundled.sv || exit; done
	for file in tb/dut/shim/*.cpp; do clang-tidy --quiet $$file -- $(SHIM_FLAGS) $(TIDY_FLAGS) \
		-isystem $(<D) -DSHIM_MODEL=Vlc75884 -DSHIM_CREATE=create -DSHIM_BUNDLED=1 -DVM_COVERAGE=1 \
		|| exit; done

.PHONY: test-shim
TEST_TARGETS += test-shim
$(BUILD)/dut/bundled-test: $(BUILD)/obj/tb/tests/dut/bundled_test.o $(DUT_OBJECTS) $(TB_ARCHIVES)
	@$(CXX) $(LDFLAGS) $^ -lcriterion $(DUT_LIBS) $(TB_LIBS) -o $@

test-shim: $(BUILD)/dut/bundled-test
	$<
FUZZ_SEEDS_map = tb/tests/dut
