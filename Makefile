PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
INSTALLED := .venv/.installed
PYTEST := $(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder
SELECT := int_balancing__bid_lines
QUICK := target/quick

.PHONY: demo test test-long test-all pytest lint quick generated bench windows install lock

# A home of its own keeps the made-up months apart from real ones, which go to ./warehouse.
demo: install
	$(BIN)/tengerim demo --home demo-warehouse

# Each leaves a core idle at times, so they run side by side.
test: install
	$(MAKE) --jobs 2 --keep-going lint pytest

test-long: install
	$(PYTEST) -m long --durations 20

test-all: install
	$(MAKE) --jobs 1 --keep-going test test-long

pytest: install
	$(PYTEST) -m "not long"

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/sqlfluff lint --disable-progress-bar analyses macros models tests
	$(BIN)/sqlfluff lint --disable-progress-bar --templater placeholder python_helpers/tengerim/*/sql

# Rebuilds the models that SELECT names, and runs their unit and data tests, on a small made-up month.
quick: install $(QUICK)/draft.duckdb
	TENGERIM_HOME=$(QUICK) $(BIN)/dbt build --select "$(SELECT)" --indirect-selection buildable

$(QUICK)/draft.duckdb: | install
	$(BIN)/tengerim generate $(QUICK)/inputs --month 2026-10 --subjects 30
	$(BIN)/tengerim settle $(QUICK)/inputs --month 2026-10 --home $(QUICK)

# Every committed file that follows from others. A test fails on each that is out of date.
generated: install
	$(BIN)/python -m tools.catalogues
	$(BIN)/python -m tools.check_reference
	$(BIN)/python -m tools.code_labels
	$(BIN)/python -m tools.domain_inputs
	$(BIN)/python -m tools.input_reference
	$(BIN)/python -m tools.mart_reference
	$(BIN)/python -m tools.model_graph
	$(BIN)/python -m tools.released_files
	$(BIN)/python -m tools.view_reference

# Needs micromamba.
windows: install
	$(BIN)/python -m tools.windows_zip

bench: install
	$(BIN)/python benchmarks/settle.py
	$(BIN)/python benchmarks/everything.py
	$(BIN)/python benchmarks/pairing.py
	$(BIN)/python benchmarks/sync.py

install: $(INSTALLED)

# Bytecode is compiled now, or every dbt call pays for it.
$(INSTALLED): requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet $$(grep -o '^uv==[0-9.]*' requirements.lock)
	$(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode --require-hashes -r requirements.lock
	$(BIN)/uv pip install --quiet --python $(BIN)/python --no-deps --editable .
	$(BIN)/python -m compileall -q python_helpers
	touch $@

lock:
	$(BIN)/uv pip compile --quiet --universal --python-version 3.11 --generate-hashes --no-annotate \
		--custom-compile-command "make lock" --group dev --all-extras pyproject.toml -o requirements.lock
