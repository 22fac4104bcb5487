PYTHON ?= python3
BIN := .venv/bin
NATIVE := $(shell find compositor -name "*.pyx" -o -name "*.pxd" -o -name "*.pxi")

.PHONY: demo test test-slow lint bench

demo: .venv/installed
	$(BIN)/compositor demo

test: .venv/installed
	$(BIN)/pytest --numprocesses auto --dist worksteal -m "not slow" --hypothesis-profile quick

# What needs a browser or a display, and the random tests at full length. They go by file, so as to share a browser,
# and in order: the longest files have the fewest tests, and would otherwise be left until last.
test-slow: .venv/installed
	$(BIN)/pytest --numprocesses auto --dist loadfile --no-loadscope-reorder -m "slow or hypothesis"

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

bench: .venv/installed
	$(BIN)/python -m pip install --quiet --group peers
	$(BIN)/python -m benchmarks.speed
	$(BIN)/python -m benchmarks.growth

.venv/installed: pyproject.toml setup.py $(NATIVE)
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet "pip>=25.1"
	$(BIN)/python -m pip install --quiet --editable ".[capture,view]" --group dev
	touch $@
