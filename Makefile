# Each target first installs what it needs.

PROGRAM := target/release/eigenlift
VENV := target/venv
export CARGO_TARGET_DIR := $(CURDIR)/target

# `make bench BENCHMARKS=spectrum` runs one of them.
BENCHMARKS := spectrum parameters reading large_graphs survey simulation advice

.PHONY: demo build install test lint bench gallery figures

demo: build
	$(PROGRAM) verify data/karate.edges

build:
	@scripts/install-packages build
	cargo build --release --locked

install:
	@scripts/install-packages build
	cargo install --locked --path .

test:
	@scripts/install-packages build test
	@$(MAKE) --no-print-directory $(VENV)/tests.installed
	cargo test --locked

lint:
	@scripts/install-packages build python
	@$(MAKE) --no-print-directory $(VENV)/benches.installed
	cargo fmt --check
	cargo check --locked
	cargo clippy --locked --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps
	$(VENV)/bin/ruff check
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/mypy

bench:
	@scripts/install-packages build bench
	@$(MAKE) --no-print-directory $(VENV)/benches.installed
	cargo build --release --locked --examples --bins
	for name in $(BENCHMARKS); do $(VENV)/bin/python benches/$$name.py || exit; done

gallery: build
	figures/gallery/redraw.sh $(CURDIR)/$(PROGRAM)

figures: build
	$(PROGRAM) figures -o figures/paper

$(VENV)/%.installed: %/requirements.txt
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check -r $<
	touch $@
