# The everyday targets. Read last, so that it sees what the other fragments added.
.PHONY: all setup regress test test-unit test-cli campaigns lint lint-format lint-tidy lint-shell format \
	clean help

all: $(LC75SIM) ## build build/lc75sim (the default)

$(LC75SIM): $(BUILD)/obj/tb/cli/main.o $(DUT_OBJECTS) $(TB_ARCHIVES)
	@echo "  LD  $@"
	@$(CXX) $(LDFLAGS) $^ $(DUT_LIBS) $(TB_LIBS) -o $@

setup: ## install the Debian packages that the other goals need; alone, all that we use
	@scripts/setup.sh scripts/packages.txt $(SETUP_FOR)

regress: $(LC75SIM) ## run the vectors and a seeded random batch on the bundled cores
	@$(LC75SIM) random --seed 1 --count 25 --quiet --out $(BUILD)/random
	@$(LC75SIM) run --out $(BUILD)/regress

UNIT_TESTS := $(patsubst tb/tests/unit/%.c,$(BUILD)/tests/%,$(wildcard tb/tests/unit/*_test.c))
CLI_TESTS ?= $(wildcard tb/tests/cli/*.bats)
CAMPAIGNS ?= $(wildcard tb/tests/campaigns/*.bats)

$(BUILD)/tests/%_test: $(BUILD)/san/tb/tests/unit/%_test.o $(BUILD)/san/libtb.a $(BUILD)/san/liblc75.a
	@mkdir -p $(@D)
	@$(CC) $(SANITIZE) $(LDFLAGS) $^ -lcriterion $(TB_LIBS) -o $@

test-unit: $(UNIT_TESTS)
	@set -e; for test in $^; do echo "$$test"; $$test; done

# Bats looks for a free slot only once a second, so one slot a core would leave cores idle.
BATS = LC75SIM="$(abspath $(LC75SIM))" LC75SIM_BUILD="$(abspath $(BUILD))" VERILATOR="$(VERILATOR)" \
	CXX="$(strip $(CCACHE) $(CXX))" MAKEFLAGS= bats --jobs $$((2 * $(JOBS))) --timing --print-output-on-failure

test-cli: $(LC75SIM) $(TEST_NEEDS)
	@$(BATS) $(CLI_TESTS)

campaigns: $(LC75SIM) $(CAMPAIGN_NEEDS) ## run the long tests
	@$(BATS) $(CAMPAIGNS)

test: $(TEST_TARGETS) test-unit test-cli ## run the quick tests (LC75SIM_SHARED=DIR adds those on captures)

C_FILES := $(shell find c_model tb docs -name '*.[ch]' -o -name '*.cpp' -o -name '*.js' 2>/dev/null)
# The analyser's steps for each function. Its own default, 225000, takes ten times as long.
TIDY_STEPS ?= 20000
TIDY_FLAGS += -Xclang -analyzer-config -Xclang max-nodes=$(TIDY_STEPS)
TIDY_STAMPS := $(patsubst %,$(BUILD)/tidy/%.ok,$(filter %.c,$(C_FILES)))

$(BUILD)/tidy/%.c.ok: %.c .clang-tidy $(filter %.h,$(C_FILES))
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(TB_FLAGS) $(TIDY_FLAGS) >$@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@

lint-tidy: $(TIDY_STAMPS)

lint-format:
	@clang-format --dry-run --Werror $(C_FILES)

lint-shell:
	@shellcheck -x .ci/run $(shell find scripts tb -name '*.sh' -o -name '*.bash' -o -name '*.bats')

lint: lint-format lint-shell lint-tidy $(LINT_TARGETS) ## lint all code, tests too

format: ## format the C and C++
	clang-format -i $(C_FILES)

clean: ## remove build/
	rm -rf $(BUILD)

help: ## list these targets
	@sed -n 's/^\([a-z0-9-]*\):.* ## \(.*\)/\1\t\2/p' $(filter %.mk,$(MAKEFILE_LIST)) | sort | expand -t 20
