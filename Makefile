# Each target first installs what it needs.

PROGRAM := target/release/eigenlift
VENV := target/venv
export CARGO_TARGET_DIR := $(CURDIR)/target

# `make bench BENCHMARKS=spectrum` runs one of them.
BENCHMARKS := spectrum proofs parameters reading large_graphs plots survey simulation advice methods mixing sweep

# Makes the checkout's Python package importable in the virtual environment, with the extension module of one profile.
define link_package
install target/$(1)/lib_native.so python/eigenlift/_native.abi3.so
echo "$(CURDIR)/python" > "$$($(VENV)/bin/python -c 'import site; print(site.getsitepackages()[0])')/eigenlift.pth"
endef

.PHONY: demo build install wheel test lint bench gallery figures

demo: build
	$(PROGRAM) verify data/karate.edges

build:
	@scripts/install-packages build
	cargo build --release --locked

install:
	@scripts/install-packages build
	cargo install --locked --path .

wheel:
	@scripts/install-packages build python
	@$(MAKE) --no-print-directory $(VENV)/python.installed
	PATH="$(CURDIR)/$(VENV)/bin:$$PATH" python scripts/build_wheel.py dist

test:
	@scripts/install-packages build test
	@$(MAKE) --no-print-directory $(VENV)/tests.installed
	cargo build --locked --workspace --all-targets
	$(call link_package,debug)
	cargo test --locked --workspace
	$(VENV)/bin/pytest --quiet

lint:
	@scripts/install-packages build python node
	@$(MAKE) --no-print-directory $(VENV)/tests.installed $(VENV)/scripts.installed node_modules
	cargo fmt --all --check
	cargo check --locked --workspace
	cargo clippy --locked --workspace --all-targets -- -D warnings
	scripts/check-releases
	RUSTDOCFLAGS="-D warnings" cargo doc --locked --workspace --no-deps
	$(VENV)/bin/ruff check
	$(VENV)/bin/ruff format --check
	$(VENV)/bin/mypy
	node_modules/.bin/biome ci --error-on-warnings
	node_modules/.bin/tsc

bench:
	@scripts/install-packages build bench
	@$(MAKE) --no-print-directory $(VENV)/benches.installed
	cargo build --release --locked --workspace --lib --examples --bins
	$(call link_package,release)
	for name in $(BENCHMARKS); do $(VENV)/bin/python benches/$$name.py || exit; done

gallery: build
	figures/gallery/redraw.sh $(CURDIR)/$(PROGRAM)

figures: build
	$(PROGRAM) figures -o figures/paper

$(VENV)/%.installed: %/requirements.txt
	python3 -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check -r $<
	touch $@

node_modules: package-lock.json
	npm ci --no-audit --no-fund
	touch $@
