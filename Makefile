# The entry points; docs/testing.md says what each one covers.

TARGET := $(or $(CARGO_TARGET_DIR),target)
HSC := $(TARGET)/release/hsc
RUNNER := $(TARGET)/release/hsc-testsuite
GENERATOR := $(TARGET)/release/hsc-generator --faults $(TARGET)/faults
FUZZ_SECONDS := 1200
CASES := testsuite/cases testsuite/errors examples

.PHONY: build demo dist fuzz test test-interop bench lint

build:
	scripts/setup
	cargo build --release

demo: build
	scripts/demo $(HSC) $(TARGET)/demo

dist: build
	scripts/setup dpkg-dev
	scripts/dist $(HSC) $(TARGET)/dist

test: build
	cargo test --release --workspace
	$(RUNNER) test $(CASES)
	$(GENERATOR) --count 100

test-interop: build
	scripts/setup gdb ghc hugs dpkg-dev man-db chromium golang-go
	cargo test --release --workspace --features hsc-testsuite/interop --test end_to_end interop::
	$(RUNNER) peer $(CASES) nofib-like
	$(GENERATOR) --count 50 --seed 1000 --ways ghc
	scripts/setup-page
	HSC=$(abspath $(HSC)) npm --prefix report/page test

bench: build
	scripts/setup ghc
	$(RUNNER) bench nofib-like

fuzz:
	scripts/setup g++
	scripts/fuzz $(TARGET)/fuzz $(FUZZ_SECONDS) $(FUZZ_TARGETS)

lint:
	scripts/setup hlint shellcheck
	cargo fmt --all --check
	cargo clippy --workspace --all-targets --features hsc-testsuite/interop -- \
		-D warnings -D clippy::undocumented_unsafe_blocks
	shellcheck scripts/* .ci/run
	hlint libraries examples testsuite/generator testsuite/leaks nofib-like
	scripts/setup-page
	npm --prefix report/page run lint
