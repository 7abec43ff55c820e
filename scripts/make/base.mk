# How C is compiled, and the two archives that everything links.
# Other fragments add to DUT_OBJECTS, TEST_TARGETS, TEST_NEEDS, CAMPAIGN_NEEDS, LINT_TARGETS and
# TIDY_FLAGS.

VERSION := $(shell sed -n 's/^.define LC75_VERSION "\(.*\)"/\1/p' c_model/include/lc75.h)
MAJOR := $(firstword $(subst ., ,$(VERSION)))

CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2
WARNINGS := -Wall -Wextra -Wconversion $(if $(WERROR),-Werror)
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
MODEL_FLAGS := -std=c11 -Ic_model/include
GLIB_FLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags glib-2.0 2>/dev/null))
TB_FLAGS := $(MODEL_FLAGS) -D_GNU_SOURCE -Itb $(GLIB_FLAGS)
TB_LIBS := -lglib-2.0 -lzip -lz -ljansson -lexpat -ldl -lm
# The tests compile the same C and C++ many times over.
CCACHE ?= $(if $(filter %ccache,$(CXX)),,$(shell command -v ccache))
export CCACHE_NOHASHDIR := 1

MODEL_SOURCES := $(wildcard c_model/src/*.c)
TB_SOURCES := $(filter-out tb/cli/main.c tb/systemc/%,$(wildcard tb/*/*.c))

# Objects under obj/ are plain; those under san/ are for the unit tests.
define compile
$(BUILD)/$(1)/c_model/%.o: c_model/%.c
	@mkdir -p $$(@D)
	@echo "  CC  $$<"
	@$$(CCACHE) $$(CC) $$(MODEL_FLAGS) $$(WARNINGS) $$(CPPFLAGS) $$(CFLAGS) $(2) -MMD -MP -c $$< -o $$@
$(BUILD)/$(1)/tb/%.o: tb/%.c
	@mkdir -p $$(@D)
	@echo "  CC  $$<"
	@$$(CCACHE) $$(CC) $$(TB_FLAGS) $$(WARNINGS) $$(CPPFLAGS) $$(CFLAGS) $(2) -MMD -MP -c $$< -o $$@
$(BUILD)/$(1)/liblc75.a: $(MODEL_SOURCES:%.c=$(BUILD)/$(1)/%.o)
	@rm -f $$@ && $$(AR) qcs $$@ $$^
$(BUILD)/$(1)/libtb.a: $(TB_SOURCES:%.c=$(BUILD)/$(1)/%.o)
	@rm -f $$@ && $$(AR) qcs $$@ $$^
endef
$(eval $(call compile,obj,))
$(eval $(call compile,san,-O1 $(SANITIZE)))

TB_ARCHIVES := $(BUILD)/obj/libtb.a $(BUILD)/obj/liblc75.a
-include $(shell find $(BUILD)/obj $(BUILD)/san -name '*.d' 2>/dev/null)
