PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint bench hunts leaderboards

run: .venv/installed
	$(BIN)/arena tournament

# Three at a time, since many tests wait on other processes.
# The tests start many processes. With PYTHONDONTWRITEBYTECODE, each would compile the package anew.
test: .venv/installed-dev
	$(BIN)/python -m compileall -q arena
	$(BIN)/python -m tests.warm_up
	$(BIN)/pytest -q -n 3 --dist loadfile --no-loadscope-reorder

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-bench
	$(BIN)/python -m benchmarks $(ROWS)

hunts: .venv/installed
	$(BIN)/python leaderboards/hunt.py leaderboards/finds $(ALGORITHMS)

leaderboards: .venv/installed
	$(BIN)/python leaderboards/regenerate.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(0 if (3, 11) <= sys.version_info < (3, 15) else "Python 3.11 to 3.14 is needed: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q --disable-pip-version-check -e .
	@touch $@

# pip would compile on one core, and the libraries' own tests too.
.venv/installed-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install -q --disable-pip-version-check --no-compile -e '.[$*]'
	-$(BIN)/python -m compileall -qq -j 0 -x '/tests?/|/ray/(data|rllib|serve|train|tune|llm)/' .venv
	@touch $@ .venv/installed
