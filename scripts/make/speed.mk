# `make bench`, its peers, and their lint.
.PHONY: bench bench-setup lint-bench lint-python
BENCH := $(BUILD)/bench
BENCH_RELEASE := e5578ea
BENCH_PARTS ?= clocks commands pauses release check
BENCH_VECTORS := $(CHIPS:%=$(BENCH)/%.vec)
BENCH_NEEDS_clocks := $(foreach chip,$(CHIPS),$(BENCH)/$(chip).tape $(BENCH)/bare-$(chip) \
	$(BUILD)/icarus/$(chip).vvp $(BENCH)/cocotb-$(chip)/Vtop)
BENCH_NEEDS_release := $(BENCH)/release/ready

bench: $(LC75SIM) $(BENCH)/speed $(BENCH_VECTORS) $(foreach part,$(BENCH_PARTS),$(BENCH_NEEDS_$(part))) | bench-setup ## measure speed and memory beside the peers (installs them)
	@echo "$$(nproc) x $$(sed -n '0,/^model name.*: /s///p' /proc/cpuinfo), $$($(VERILATOR) --version)"
	@for part in $(BENCH_PARTS); do BUILD=$(BUILD) scripts/bench/$$part.sh $(CHIPS) || exit; done

bench-setup:
	@scripts/setup.sh scripts/bench/packages.txt

# The last cocotb that accepts Verilator 5.006.
$(BENCH)/venv/ready: | bench-setup
	python3 -m venv $(@D) && $(@D)/bin/pip install --quiet cocotb==1.8.1 && touch $@

# Without the history, as in a tarball, its rows are skipped. Like ours, it is timed by CPU time.
$(BENCH)/release/ready:
	@rm -rf $(@D) && mkdir -p $(@D)
	@if git cat-file -e $(BENCH_RELEASE) 2>/dev/null; then git archive $(BENCH_RELEASE) | tar -x -C $(@D) && \
		sed -i s/CLOCK_MONOTONIC/CLOCK_PROCESS_CPUTIME_ID/ $(@D)/tb/bench/speed.c && \
		MAKEFLAGS= $(MAKE) -C $(@D) BUILD=build build/lc75sim build/bench/speed >/dev/null && touch $@; fi

$(BENCH)/%.vec: $(BENCH)/speed
	@$< stimulus $* >$@

$(BENCH)/speed: $(BUILD)/obj/tb/measure/speed/speed.o $(BUILD)/obj/tb/measure/speed/stimulus.o \
		$(DUT_OBJECTS) $(TB_ARCHIVES)
	@mkdir -p $(@D)
	@$(CXX) $(LDFLAGS) $^ $(DUT_LIBS) $(TB_LIBS) -o $@

$(BENCH)/%.tape: $(BENCH)/%.vec $(RECORDER)
	@mkdir -p $(@D)
	@$(RECORDER) $< >$@

$(BENCH)/bare-%: tb/measure/speed/bare.cpp $(BUILD)/dut/%/model.cpp $(BENCH)/runtime.o
	@echo "  CXX  $@"
	@$(CXX) $(SHIM_FLAGS) $(WARNINGS) $(CXXFLAGS) -isystem $(BUILD)/dut/$* -DSHIM_MODEL=V$* \
		$< $(BENCH)/runtime.o -pthread -o $@

# Optimised, unlike the bench's own: a bare loop calls into it at every eval().
$(BENCH)/runtime.o: tb/dut/shim/runtime.cpp tb/dut/shim/runtime.h
	@mkdir -p $(@D)
	@$(CXX) $(SHIM_FLAGS) $(CXXFLAGS) -c $< -o $@

# What cocotb's own makefile does, with optimisation turned on.
$(BENCH)/cocotb-%/Vtop: tb/hosts/icarus/core_ports.v $(wildcard rtl/*.v) $(BENCH)/venv/ready
	@echo "  VERILATE  $@"
	@libs=$$($(BENCH)/venv/bin/cocotb-config --lib-dir); MAKEFLAGS= \
	$(VERILATOR) --cc --exe --build --vpi --public-flat-rw $(VERILATE_FLAGS) --prefix Vtop -o Vtop \
		--Mdir $(@D) --top-module core_ports -D$* $< $(call rtl_sources,$*) -MAKEFLAGS OPT_FAST=-O2 \
		-LDFLAGS "-Wl,-rpath,$$libs -L$$libs -lcocotbvpi_verilator" \
		"$$($(BENCH)/venv/bin/cocotb-config --share)/lib/verilator/verilator.cpp" >/dev/null

LINT_TARGETS += lint-bench lint-python
lint-bench: $(BUILD)/dut/lc75884/model.cpp $(BUILD)/obj/tb/measure/speed/speed.o
	clang-tidy --quiet tb/measure/speed/bare.cpp -- $(SHIM_FLAGS) $(TIDY_FLAGS) -isystem $(<D) \
		-DSHIM_MODEL=Vlc75884

$(BUILD)/lint-venv/ready:
	python3 -m venv $(@D) && $(@D)/bin/pip install --quiet ruff==0.14.0 mypy==1.18.2 && touch $@

lint-python: $(BUILD)/lint-venv/ready
	$(<D)/bin/ruff check --no-cache tb
	$(<D)/bin/ruff format --no-cache --check --line-length 100 tb
	$(<D)/bin/mypy --cache-dir $(<D)/cache --disallow-untyped-defs --ignore-missing-imports tb/measure/speed
