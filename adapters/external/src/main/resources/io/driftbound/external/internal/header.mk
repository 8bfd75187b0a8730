# Read after CmdStan's makefile, so that a header is precompiled with the very flags that programs
# get. Paths in the cache come through the environment, since they may hold spaces.
.PHONY: driftbound-compiler driftbound-header

# What a header depends on, and whether CmdStan has one of its own.
driftbound-compiler:
	$(info $(COMPILE.cpp) $(CXXFLAGS_PROGRAM))
	$(info own-header=$(wildcard $(PRECOMPILED_MODEL_HEADER)))
	@$(CXX) --version

# A program does not need the header, so a failure here is none of the build's.
driftbound-header:
	$(COMPILE.cpp) -x c++-header "$$DRIFTBOUND_HEADER" -o "$$DRIFTBOUND_DRAFT" || rm -f "$$DRIFTBOUND_DRAFT"

ifdef DRIFTBOUND_INCLUDE
override CXXFLAGS_PROGRAM += -include "$$DRIFTBOUND_HEADER"
endif
