# A thin front on the CMake presets.

.PHONY: all deps dev-deps test demo bench sanitize lint fuzz install clean
.NOTPARALLEL:

FUZZ_SECONDS ?= 600

# Configures and builds the preset $(1).
build = cmake --preset $(1) && cmake --build --preset $(1)

all: deps
	$(call build,release) --target runfold_cli

deps:
	@scripts/install-packages build test

dev-deps:
	@scripts/install-packages build test develop

test: deps
	$(call build,release)
	ctest --preset release

demo: all
	@scripts/demo build/release

bench: dev-deps
	$(call build,release) --target runfold_cli sdsl_baseline
	bench/move.py
	bench/small.py

sanitize: dev-deps
	$(call build,address)
	ctest --preset address
	$(call build,thread)
	ctest --preset thread

fuzz: dev-deps
	$(call build,address) --target fuzzers
	fuzz/run build/address -max_total_time=$(FUZZ_SECONDS)

lint: dev-deps
	cmake --preset address
	scripts/lint build/address

install: all
	cmake --install build/release $(if $(PREFIX),--prefix $(PREFIX))

clean:
	rm -rf build
