PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile
# pip would compile on one core. It too passes over a file that does not compile.
COMPILE := $(BIN)/python -m compileall -qq -j0 -x /tests/ .venv || true

# The tests start many processes, and each would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

# The checks of the scripts use the Node that requirements-dev.txt installs.
WITH_NODE := PATH="$(CURDIR)/$(BIN):$$PATH"
PYTEST := $(BIN)/python -m pytest -n 2
SCRIPT_TESTS := $(BIN)/node --test "tests/js/**/*.test.js"
FORMATTED := assets tests/js eslint.config.js

.PHONY: run test quick lint format reference benchmark screenshot firefox

run: .venv/installed
	$(BIN)/graphvar serve $(ARGS)

# In their own order the slow browser tests come first, so both cores finish together.
test: .venv/installed-dev
	$(BIN)/python scripts/chromium.py
	$(SCRIPT_TESTS)
	$(PYTEST) --dist loadfile --no-loadscope-reorder $(ARGS)

quick: .venv/installed-dev
	$(SCRIPT_TESTS)
	$(PYTEST) --ignore tests/browser -m "not service" $(ARGS)

lint: node_modules/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(WITH_NODE) node_modules/.bin/eslint
	$(BIN)/python scripts/typecheck.py
	$(WITH_NODE) node_modules/.bin/prettier --log-level warn --check $(FORMATTED)

format: node_modules/installed
	$(BIN)/ruff format .
	$(WITH_NODE) node_modules/.bin/prettier --log-level warn --write $(FORMATTED)

reference: .venv/installed-dev
	$(BIN)/python -m scripts.reference

# netneurotools' metrics need only NumPy and SciPy, not its neuroimaging libraries.
benchmark: .venv/installed-dev
	$(PIP) --no-deps netneurotools==0.3.0
	-$(PIP) --only-binary :all: approx-chol==0.6.0 networkit==11.3 pyamg==5.4.1
	$(BIN)/python scripts/chromium.py
	$(BIN)/python -m benchmarks.engine
	$(BIN)/python -m benchmarks.social
	$(BIN)/python -m benchmarks.corpus
	$(BIN)/python -m benchmarks.values
	$(BIN)/python -m benchmarks.page
	$(BIN)/python -m benchmarks.first_screens
	$(BIN)/python -m benchmarks.classroom
	$(BIN)/python -m benchmarks.reading
	$(BIN)/python -m benchmarks.load --seconds 120
	$(BIN)/python -m benchmarks.load --seconds 120 --redis
	$(BIN)/python -m benchmarks.hall
	$(BIN)/python -m benchmarks.hall --redis

screenshot: .venv/installed-dev
	$(BIN)/python scripts/chromium.py
	$(BIN)/python -m scripts.screenshot

# It needs Firefox and geckodriver on PATH.
firefox: .venv/installed-dev
	$(PIP) "selenium>=4.51,<5"
	$(BIN)/python -m scripts.firefox $(ARGS)

.venv/installed: pyproject.toml requirements.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("graphvar needs Python 3.11 or later: try make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@echo "Installing into .venv; the first time takes a minute or two."
	$(PIP) -r requirements.txt -e .
	@$(COMPILE)
	touch $@

.venv/installed-dev: .venv/installed requirements-dev.txt requirements-redis.txt
	$(PIP) -r requirements-dev.txt
	@$(COMPILE)
	touch $@

node_modules/installed: .venv/installed-dev package-lock.json
	$(WITH_NODE) npm ci --silent
	touch $@
