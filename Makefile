PYTHON ?= python3
BIN := .venv/bin
PORT ?= 8000
CATALOGUES := $(wildcard */locale/*/LC_MESSAGES/*.po)

# Many containers set it, and every process that a test starts would then compile Tijeral again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-calculations test-sqlite lint test-postgresql faults bench messages docs screenshots

run: .venv/product
	@sh tools/system_packages.sh pango || echo "Tijeral runs without it, all but the PDF."
	$(BIN)/tijeral serve --port $(PORT)

test: .venv/development
	sh tools/system_packages.sh pango chromium poppler itext office
	$(MAKE) --jobs=2 test-sqlite lint test-postgresql

test-sqlite: .venv/development
	$(BIN)/pytest -n auto --dist worksteal -q -rfEs

test-calculations: .venv/development
	$(BIN)/pytest -n auto --dist worksteal -q tests/norms tests/validation

lint: .venv/development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/djhtml --check --tabwidth 2 templates
	$(BIN)/mypy
	$(BIN)/lint-imports

test-postgresql: .venv/development
	$(BIN)/python -m tests.postgres

# The fault tests and the fuzzing at full size, which takes about half an hour.
faults: .venv/development
	sh tools/system_packages.sh pango chromium
	TIJERAL_TEST_FULL_FAULTS=1 $(BIN)/pytest -q -s -rfEs tests/faults tests/norms/schema/test_fuzzing.py \
		tests/norms/building tests/norms/project/test_properties.py \
		tests/designs/rendering/test_plans.py tests/designs/workspace/test_live_form.py

bench: .venv-bench/ready
	sh tools/system_packages.sh pango chromium
	.venv-bench/bin/python -m bench

messages: .venv/development
	$(BIN)/python -m tools.messages $(TOPIC)

docs: .venv/development
	$(BIN)/python -m tools.reference
	$(BIN)/python -m tests.validation.page

screenshots: .venv/development
	sh tools/system_packages.sh chromium
	$(BIN)/python -m tools.screenshots

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' \
		|| { echo "Install Python 3.11 or later, or name it: make run PYTHON=python3.12"; exit 1; }
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || sh tools/system_packages.sh venv
	$(PYTHON) -m venv .venv

# Installing also compiles the translations.
.venv/product: pyproject.toml $(CATALOGUES) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/development: pyproject.toml $(CATALOGUES) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/product

# The peers have an environment of their own: anaStruct is under the GPL.
.venv-bench/ready: pyproject.toml bench/requirements.txt $(CATALOGUES)
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/pip install --quiet --editable . --requirement bench/requirements.txt
	touch $@
