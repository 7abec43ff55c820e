# The models of vendors' blocks, which a user's core gets when a module is missing.
.PHONY: lint-vendor
LINT_TARGETS += lint-vendor

# They take every port and parameter that the real block does, and compare strings of any length.
VENDOR_WAIVERS := -Wno-UNUSED -Wno-UNDRIVEN -Wno-PINNOCONNECT -Wno-WIDTH -Wno-SYMRSVDWORD

lint-vendor:
	for model in tb/dut/vendor/*.sv; do \
		$(VERILATOR) --lint-only -Wall $(VENDOR_WAIVERS) -y tb/dut/vendor $$model || exit; done
	ghdl -s --std=08 -Werror tb/dut/vendor/altera_mf.vhd
