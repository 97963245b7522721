PYTHON ?= python3
BIN := .venv/bin
INSTALL := install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: run test lint bench wheel

run: .venv/.run
	@$(BIN)/fvbot run --or-chat

test: .venv/.dev
	$(BIN)/pytest -q -n auto --maxprocesses 4

lint: .venv/.dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

bench: .venv/.dev
	@$(BIN)/python -m compileall -q bot fvcore
	@$(BIN)/python -m tests.benchmarks $(ONLY)

# Builds the wheel, and uses it from a new environment outside the checkout.
wheel: $(BIN)/python
	rm -rf dist
	$(BIN)/pip wheel --quiet --disable-pip-version-check --no-deps --wheel-dir dist .
	set -e; away=$$(mktemp -d); trap 'rm -rf "$$away"' EXIT; \
	$(PYTHON) -m venv "$$away/env"; "$$away/env/bin/pip" $(INSTALL) dist/*.whl; cd "$$away"; \
	env/bin/fvbot ask "/fv 10000 100 6% monthly 10y due" --chart chart.png --export plan.xlsx > reply; \
	grep "Future value: 34,663.84" reply; test -s chart.png; test -s plan.xlsx; \
	env/bin/python -c "import bot.edge.doctor, bot.runtime.http, bot.store.redis"

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "fvbot needs Python 3.11 or newer: try make PYTHON=python3.11")'
	@$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/.run: EXTRAS :=
.venv/.dev: EXTRAS := [dev]
.venv/.run .venv/.dev: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing into .venv…"
	@$(BIN)/pip $(INSTALL) --editable '.$(EXTRAS)'
	@$(BIN)/python -m compileall -q bot fvcore
	@touch $@
