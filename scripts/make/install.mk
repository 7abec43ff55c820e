# liblc75 as it is shipped, and the ways to install: from the tree, a tarball or a Debian package.
.PHONY: libraries install uninstall dist deb github-job gitlab-job

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
SONAME := liblc75.so.$(MAJOR)

# The static library is position-independent too: an emulator is often a plug-in.
$(eval $(call compile,pic,-fPIC))
-include $(wildcard $(BUILD)/pic/c_model/src/*.d)

# Only what the header declares is exported.
$(BUILD)/pic/exports.map: c_model/include/lc75.h
	@mkdir -p $(@D)
	@{ echo '{ global:'; sed -n '/^static/d; s/^[a-z].*[ *]\(lc75_[a-z_]*\)(.*/\1;/p' $<; \
		echo 'local: *; };'; } >$@

$(BUILD)/pic/liblc75.so: $(MODEL_SOURCES:%.c=$(BUILD)/pic/%.o) $(BUILD)/pic/exports.map
	@echo "  LD  $@"
	@$(CC) -shared $(LDFLAGS) -Wl,-soname,$(SONAME) -Wl,--version-script=$(lastword $^) \
		$(filter %.o,$^) -o $@

libraries: $(BUILD)/pic/liblc75.a $(BUILD)/pic/liblc75.so dpi
all: libraries $(BUILD)/lc75sim.1
TEST_NEEDS += $(BUILD)/pic/liblc75.so $(BUILD)/lc75sim.1

$(BUILD)/lc75sim.1: $(LC75SIM) scripts/manual.sh
	@scripts/manual.sh $< >$@

# The paths go by the environment, where no character in them means anything.
install uninstall: export PREFIX := $(PREFIX)
install uninstall: export LIBDIR := $(LIBDIR)
install uninstall: export DESTDIR := $(DESTDIR)

install: all ## install under PREFIX (/usr/local), and DESTDIR if it is set
	@scripts/install.sh install $(BUILD) $(VERSION)

uninstall: ## remove what `make install` put under PREFIX
	@scripts/install.sh uninstall

dist: ## pack the sources into build/lc75sim-VERSION.tar.gz
	@scripts/dist.sh $(BUILD) $(VERSION)

deb: all ## make a Debian package in build/
	@scripts/deb.sh $(BUILD) $(VERSION)

github-job: ## print a GitHub Actions job that checks your core with this revision
gitlab-job: ## the same for GitLab
github-job gitlab-job: %-job:
	@scripts/job.sh scripts/jobs/$*.yml
