# Unbounded proofs about the cores, and covers that show them not to be vacuous.
.PHONY: formal lint-formal
LINT_TARGETS += lint-formal

PROOFS := $(basename $(notdir $(wildcard rtl/formal/key_scan*_proof.v))) $(CHIPS:%=%_proof)
FORMAL_INPUTS := $(wildcard rtl/*.v rtl/*.f rtl/formal/*) scripts/formal.sh $(DEFINES_FILES)
FORMAL = YOSYS="$(YOSYS)" VERILATOR="$(VERILATOR)" DEFINES=$(DEFINES) scripts/formal.sh

$(BUILD)/formal/%.prove.txt: $(FORMAL_INPUTS)
	@mkdir -p $(@D)
	@echo "  PROVE  $*"
	@$(FORMAL) prove rtl $* $(basename $@) >$@

$(BUILD)/formal/%.cover.txt: $(FORMAL_INPUTS)
	@mkdir -p $(@D)
	@echo "  COVER  $*"
	@$(FORMAL) cover rtl $* $(basename $@) >$@

formal: $(foreach proof,$(PROOFS),$(addprefix $(BUILD)/formal/$(proof).,prove.txt cover.txt)) ## prove the cores' properties with Yosys and z3
	@awk '{ print; n[/lemma_/ ? "lemma" : $$1]++ } END { printf "%d properties proved " \
		"(with %d lemmas), %d covers reached\n", n["proved"], n["lemma"], n["reached"] }' $^

lint-formal: $(DEFINES)
	@for proof in $(PROOFS); do $(FORMAL) lint rtl $$proof - || exit; done
