PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
INSTALLED := .venv/.installed

.PHONY: demo test pytest lint bench install lock

# A home of its own keeps the made-up months apart from real ones, which go to ./warehouse.
demo: install
	$(BIN)/tengerim demo --home demo-warehouse

# Each leaves a core idle at times, so they run side by side.
test: install
	$(MAKE) --jobs 2 --keep-going lint pytest

pytest: install
	$(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --disable-progress-bar analyses macros models tests

bench: install
	$(BIN)/python benchmarks/settle.py
	$(BIN)/python benchmarks/pairing.py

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
		--custom-compile-command "make lock" --group dev pyproject.toml -o requirements.lock
