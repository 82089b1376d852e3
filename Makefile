PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check --quiet
DEMO := $(BIN)/wortwerk --store build/demo-store
OLDEST := build/oldest

# The tests start hundreds of interpreters, and each would compile all that it imports.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint oldest install clean

demo: install
	rm -rf build/demo-store
	$(DEMO) ingest examples
	$(DEMO) lookup Balkonkraftwerken
	$(DEMO) curve Hitze
	$(DEMO) trends --new

test: $(VENV)/.dev
	$(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder --durations 10

# The folders only form one package once they are installed, so the checks read such a copy.
lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	rm -rf build/lib build/typecheck
	$(PIP) install --no-deps --no-compile --target build/typecheck .
	cd build/typecheck && $(abspath $(BIN))/mypy --config-file $(CURDIR)/pyproject.toml \
		--cache-dir $(CURDIR)/.mypy_cache -p wortwerk
	cd build/typecheck && $(abspath $(BIN))/lint-imports --no-cache $(CURDIR)/pyproject.toml

# Without constraints.txt: what the oldest versions need in turn is pip's choice, as for a user.
oldest:
	$(PYTHON) -m venv --clear $(OLDEST)
	$(OLDEST)/bin/python tools/check_oldest.py pins > $(OLDEST)/pins.txt
	$(OLDEST)/bin/python -m pip --disable-pip-version-check --quiet install --no-compile \
		--constraint $(OLDEST)/pins.txt --editable .
	$(OLDEST)/bin/python tools/check_oldest.py run $(OLDEST)/bin/wortwerk

install: $(VENV)/.installed

clean:
	rm -rf build dist *.egg-info .mypy_cache .pytest_cache .ruff_cache

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("wortwerk needs Python 3.11 or newer; name one with PYTHON=...")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) install --constraint constraints.txt --editable .
	@touch $@

$(VENV)/.dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) install --no-compile --constraint constraints.txt --editable '.[dev]'
	@touch $@ $(VENV)/.installed
