# Mutation testing: Yosys's mutants of the cores, against the suite. See docs/quality.md.
.PHONY: mutate

MUTANTS_A_CHIP := 256
ALL_MUTANTS := $(shell echo $$(($(MUTANTS_A_CHIP) * $(words $(CHIPS)))))
MUTANTS ?= $(ALL_MUTANTS)
# A sample is the start of each chip's list. More mutants in a build make each one slower.
MUTANT_SHARE := $(shell echo $$((($(MUTANTS) - 1) / $(words $(CHIPS)) + 1)))
MUTANT_BATCH := 64
MUTANT_FIRSTS := $(shell seq 1 $(MUTANT_BATCH) $(MUTANT_SHARE))
MUTATE_OUT := $(BUILD)/mutate/$(MUTANTS)
MUTATE_DRIVER := $(BUILD)/mutate/driver
MUTATE = YOSYS="$(YOSYS)" VERILATOR="$(VERILATOR)" DRIVER=$(MUTATE_DRIVER) DEFINES=$(DEFINES) \
	LC75SIM_CACHE=$(BUILD)/test-cache scripts/mutate.sh

CAMPAIGN_NEEDS += $(MUTATE_DRIVER)

$(MUTATE_DRIVER): $(BUILD)/obj/tb/measure/mutate/driver.o $(TB_ARCHIVES) | $(DATA_LINKS)
	@mkdir -p $(@D)
	@echo "  LD  $@"
	@$(CC) $(LDFLAGS) $^ $(TB_LIBS) -o $@

$(BUILD)/mutate/%.mutations: $(wildcard rtl/*.v rtl/*.f) scripts/mutate.sh
	@mkdir -p $(@D)
	@$(MUTATE) list $* $(MUTANTS_A_CHIP) $(basename $@) >$@

define mutate_chip
$(MUTATE_OUT)/$(1)-%.tsv: $(BUILD)/mutate/$(1).mutations $(MUTATE_DRIVER) $(BUILD)/dut/$(1).defines \
		$(wildcard vectors/$(1)/*.vec) tb/measure/mutate/equivalence.v tb/measure/mutate/survivors.txt
	@mkdir -p $$(@D)
	@echo "  MUTATE  $(1), from mutant $$*"
	@awk 'NR >= $$* && NR < $$* + $(MUTANT_BATCH) && NR <= $(MUTANT_SHARE)' $$< | \
		$(MUTATE) judge $(1) $$(basename $$<).il $$(basename $$@) >$$@
endef
$(foreach chip,$(CHIPS),$(eval $(call mutate_chip,$(chip))))

mutate: $(foreach chip,$(CHIPS),$(MUTANT_FIRSTS:%=$(MUTATE_OUT)/$(chip)-%.tsv)) ## run the suite on mutants of the cores (MUTANTS=n for a sample)
	@cat $^ >$(MUTATE_OUT)/all.txt
	@echo "each mutant's fate: $(MUTATE_OUT)/all.txt"
	@awk -v expected=$$(($(MUTANT_SHARE) * $(words $(CHIPS)))) -v population=$(ALL_MUTANTS) \
		-f scripts/mutate_score.awk tb/measure/mutate/survivors.txt $(MUTATE_OUT)/all.txt
