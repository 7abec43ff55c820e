# libFuzzer under ASan and UBSan, one program for each tb/tests/fuzz/NAME_fuzz.c.
# Its first inputs are tb/tests/fuzz/NAME_seeds/ and the folders in FUZZ_SEEDS_NAME; words worth
# trying go in tb/tests/fuzz/NAME.dict.

FUZZ_CC ?= clang
FUZZ_SECONDS ?= 600
FUZZ_SMOKE_RUNS ?= 3000
FUZZ_NAMES := $(patsubst tb/tests/fuzz/%_fuzz.c,%,$(wildcard tb/tests/fuzz/*_fuzz.c))
FUZZ_FOLDERS := util types system controller vector board design pinmap capture replay panel
FUZZ_SOURCES := $(MODEL_SOURCES) $(wildcard $(FUZZ_FOLDERS:%=tb/%/*.c))
FUZZ := $(BUILD)/fuzz

$(FUZZ)/obj/%.o: %.c
	@mkdir -p $(@D)
	@echo "  CC  $< (fuzz)"
	@$(CCACHE) $(FUZZ_CC) $(TB_FLAGS) $(CPPFLAGS) -O1 -gline-tables-only $(SANITIZE) \
		-fsanitize=fuzzer-no-link -MMD -MP -c $< -o $@

$(FUZZ)/libfuzzed.a: $(FUZZ_SOURCES:%.c=$(FUZZ)/obj/%.o)
	@rm -f $@ && $(AR) qcs $@ $^

$(FUZZ)/%_fuzz: $(FUZZ)/obj/tb/tests/fuzz/%_fuzz.o $(FUZZ)/libfuzzed.a
	@$(FUZZ_CC) $(SANITIZE) -fsanitize=fuzzer $(LDFLAGS) $^ $(TB_LIBS) -o $@

# $(call fuzz,NAME,CORPUS,OPTIONS): new inputs go to CORPUS, and a finding to build/fuzz/NAME-*.
define fuzz
@mkdir -p $(2)
@$(FUZZ)/$(1)_fuzz $(3) -timeout=25 -max_len=8192 -artifact_prefix=$(FUZZ)/$(1)- \
	$(addprefix -dict=,$(wildcard tb/tests/fuzz/$(1).dict)) \
	$(2) $(wildcard tb/tests/fuzz/$(1)_seeds) $(FUZZ_SEEDS_$(1)) >$(2).log 2>&1 \
	|| { tail -n 60 $(2).log; exit 1; }
@echo "fuzz $(1): $$(tail -n 1 $(2).log), nothing found"
endef

.PHONY: fuzz test-fuzz $(FUZZ_NAMES:%=fuzz-%) $(FUZZ_NAMES:%=test-fuzz-%)

fuzz: $(FUZZ_NAMES:%=fuzz-%) ## fuzz each reader for FUZZ_SECONDS (600); fuzz-NAME runs one

$(FUZZ_NAMES:%=fuzz-%): fuzz-%: $(FUZZ)/%_fuzz
	$(call fuzz,$*,$(FUZZ)/$*-corpus,-max_total_time=$(FUZZ_SECONDS))

test-fuzz: $(FUZZ_NAMES:%=test-fuzz-%) ## give each fuzzer a short seeded run

$(FUZZ_NAMES:%=test-fuzz-%): test-fuzz-%: $(FUZZ)/%_fuzz
	@rm -rf $(FUZZ)/$*-smoke
	$(call fuzz,$*,$(FUZZ)/$*-smoke,-seed=1 -runs=$(FUZZ_SMOKE_RUNS))

-include $(shell find $(FUZZ)/obj -name '*.d' 2>/dev/null)
