# The SystemC bench and example. tb/tests/campaigns/systemc.bats runs them.
.PHONY: systemc test-systemc lint-systemc

SYSTEMC := $(BUILD)/systemc
SYSTEMC_LIBS = $(shell pkg-config --libs systemc) -pthread
# Debian's SystemC links only with the C++ standard that it was built for.
SYSTEMC_FLAGS = $(SHIM_FLAGS) $(shell pkg-config --cflags systemc) -DVM_SC=1 -isystem $(SYSTEMC)/cores
# The time goes in the kernel, so optimising this further only lengthens the build.
SYSTEMC_COMPILE = $(CCACHE) $(CXX) $(SYSTEMC_FLAGS) $(CPPFLAGS) $(CXXFLAGS) -O0
SYSTEMC_HEADERS := $(wildcard tb/hosts/systemc/*.h) tb/dut/dut.h c_model/include/lc75.h

CAMPAIGN_NEEDS += systemc
LINT_TARGETS += lint-systemc

systemc: $(SYSTEMC)/bench $(SYSTEMC)/example ## build the SystemC bench and example in build/systemc

test-systemc: ## play the vectors on the SystemC modules and the `verilator --sc` cores
	@$(MAKE) campaigns CAMPAIGNS=tb/tests/campaigns/systemc.bats CAMPAIGN_NEEDS=systemc

# The cores are one translation unit: SystemC's headers cost more to compile than they do.
# Newer Verilators guard against a second precompiled header, and none is precompiled here.
$(SYSTEMC)/cores/all.cpp: $(wildcard rtl/*.v rtl/*.f) $(BUILD)/dut/verilator.txt
	@echo "  VERILATE  --sc"
	@rm -rf $(@D) && mkdir -p $(@D)
	@export SYSTEMC_INCLUDE="$$(pkg-config --variable=includedir systemc)" \
		SYSTEMC_LIBDIR="$$(pkg-config --variable=libarchdir systemc)"; \
	for chip in $(CHIPS); do $(VERILATOR) --sc $(VERILATE_FLAGS) --Mdir $(@D) \
		--top-module $$chip -F rtl/$$chip.f >/dev/null || exit; done
	@cd $(@D) && printf '#undef VL_PCH_INCLUDED\n#include "%s"\n' V*.cpp >$(@F)
	@printf '#include "V%s.h"\n' $(CHIPS) >$(@D)/all_cores.h

$(SYSTEMC)/cores.o: $(SYSTEMC)/cores/all.cpp
	@echo "  CXX  $<"
	@$(SYSTEMC_COMPILE) -c $< -o $@

$(SYSTEMC)/runtime.o: $(BUILD)/dut/verilator.txt
	@echo "  CXX  Verilator's runtime for SystemC"
	@mkdir -p $(@D)
	@printf '#include <%s>\n' verilated.cpp verilated_threads.cpp | \
		$(SYSTEMC_COMPILE) -x c++ -c - -o $@

$(SYSTEMC)/platform.o: $(SYSTEMC)/cores/all.cpp
$(SYSTEMC)/platform.o $(SYSTEMC)/example.o: $(SYSTEMC)/%.o: tb/hosts/systemc/%.cpp $(SYSTEMC_HEADERS)
	@echo "  CXX  $<"
	@mkdir -p $(@D)
	@$(SYSTEMC_COMPILE) $(WARNINGS) -c $< -o $@

$(SYSTEMC)/bench: $(addprefix $(BUILD)/obj/tb/hosts/systemc/,main.o side_by_side.o) \
		$(addprefix $(SYSTEMC)/,platform.o cores.o runtime.o) $(TB_ARCHIVES)
	@echo "  LD  $@"
	@$(CXX) $(LDFLAGS) $^ $(SYSTEMC_LIBS) $(TB_LIBS) -o $@

$(SYSTEMC)/example: $(SYSTEMC)/example.o $(BUILD)/obj/liblc75.a
	@echo "  LD  $@"
	@$(CXX) $(LDFLAGS) $^ $(SYSTEMC_LIBS) -o $@

# In its deep mode the analyser spends its time inside SystemC's own templates.
lint-systemc: $(SYSTEMC)/cores/all.cpp
	clang-tidy --quiet tb/hosts/systemc/*.cpp -- $(SYSTEMC_FLAGS) -Xclang -analyzer-config -Xclang mode=shallow
