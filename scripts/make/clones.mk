# The correct clones and faulty cores that test the checker. The bats tests build them as users do.
.PHONY: lint-clones
LINT_TARGETS += lint-clones

CLONES := tb/tests/clones

lint-clones:
	for top in $(wildcard $(CLONES)/*/*_lc75*.v $(CLONES)/*/*_lc75*.sv); do \
		$(VERILATOR) --lint-only -Wall -y $${top%/*} -y $(CLONES)/direct $$top || exit; done
	for chip in $(filter-out 725,$(CHIPS:lc75%=%)); do for top in choosy_lcd choosy_video; do \
		$(VERILATOR) --lint-only -Wall -y $(CLONES)/choosy -GCHIP=$$chip $$top.v || exit; done; done
	ghdl -s --std=08 -Werror -Wunused -Whide -Wothers -Wparenthesis $(wildcard $(CLONES)/*/*.vhd)
	for chip in 823 824 854 853 883; do \
		$(VERILATOR) --lint-only -Wall -y $(CLONES)/family -GCHIP=$$chip family.v || exit; done
	for chip in 844 884 821 725 823 824 854 853 883; do \
		$(VERILATOR) --lint-only -Wall -y $(CLONES)/family -y $(CLONES)/blind -GCHIP=$$chip blind.v \
			|| exit; done
