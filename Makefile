# A thin front on the CMake presets.

.PHONY: all deps dev-deps test demo bench sanitize sanitize-quickly sanitize-threads lint fuzz workflow-test packages arm64-test install clean
.NOTPARALLEL:

FUZZ_SECONDS ?= 600

TOOLS = $(CURDIR)/build/python-tools/bin
WITH_PYTHON = -DRUNFOLD_PYTHON=ON -DPython_EXECUTABLE=$(TOOLS)/python

# Configures the preset $(1) with the options $(2), and builds it.
build = cmake --preset $(1) $(2) && cmake --build --preset $(1)

all: deps
	$(call build,release) --target runfold_cli

deps:
	@scripts/install-packages build test

dev-deps:
	@scripts/install-packages build test develop

test: deps
	@scripts/python-tools test
	$(call build,release,$(WITH_PYTHON))
	ctest --preset release

demo: all
	@scripts/demo build/release

bench: dev-deps
	@scripts/install-packages bench
	@scripts/python-tools test bench
	$(call build,release,$(WITH_PYTHON)) --target runfold_cli _core probe sdsl_baseline tree_baseline
	bench/compact.py
	bench/move.py
	bench/small.py
	bench/tree.py

sanitize: sanitize-threads
	$(call build,address)
	ctest --preset address

sanitize-quickly: sanitize-threads
	$(call build,quick)
	ctest --preset quick

sanitize-threads: dev-deps
	$(call build,thread)
	ctest --preset thread

fuzz: dev-deps
	$(call build,address) --target fuzzers
	fuzz/run build/address -max_total_time=$(FUZZ_SECONDS)

lint: dev-deps
	@scripts/python-tools test lint bench
	cmake --preset address -B build/lint $(WITH_PYTHON) -DRUNFOLD_SANITIZE= -DRUNFOLD_UNITY_WHOLE=ON
	scripts/lint build/lint

workflow-test: all
	@scripts/python-tools test workflow
	RUNFOLD=build/release/runfold $(TOOLS)/pytest -q -p no:cacheprovider tests/workflow

packages: all dev-deps
	@scripts/install-packages packages
	@scripts/python-tools test packages
	cpack --config build/release/CPackConfig.cmake -B build/packages
	$(TOOLS)/python -m build --sdist --outdir build/packages
	packages/make-portable
	packages/make-conda
	packages/try

arm64-test: all
	@scripts/install-packages arm64
	packages/try-arm64

install: all
	cmake --install build/release $(if $(PREFIX),--prefix $(PREFIX))

clean:
	rm -rf build
