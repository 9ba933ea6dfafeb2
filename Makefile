# `make` writes the examples' reports, and `make test` runs the quick tests. Each first sets up .venv from constraints.txt.

PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/python -m pytest --numprocesses 2 --dist loadfile
READY := .venv/.ready
PINNED := --quiet --constraint constraints.txt --editable ".[dev]"

.PHONY: all test test-slow lint docs generated pins clean

all: $(READY)
	$(BIN)/python -m snakemake --cores all

test: $(READY)
	$(PYTEST) -m "not slow"

# The rest: the published problems, the examples, the bounds, and real runs of Snakemake.
test-slow: $(READY)
	$(PYTEST) -m slow

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python -m mypy
	$(BIN)/lint-imports
	$(BIN)/python -m snakemake --lint

# The manual, as site/index.html. A broken link, or a page that mkdocs.yml does not list, stops the build.
docs: $(READY)
	$(BIN)/python -m mkdocs build

# The files in git that a program writes. The examples are filled copies of the template, so it comes first.
generated: $(READY)
	$(BIN)/python -m slopecheck.workbook.reference
	$(BIN)/python -m tools.examples
	$(BIN)/python -m tools.methods_page
	$(BIN)/python -m tools.verification

# Pins any new dependency, and keeps the other pins. To move them all: make pins UPGRADE=--upgrade
pins: $(READY)
	$(BIN)/uv pip compile pyproject.toml --extra dev --extra slurm --universal --python-version 3.11 \
		--no-header --no-annotate --quiet --output-file constraints.txt $(UPGRADE)

clean:
	rm -rf .snakemake site projects/*/results projects/*/.slopecheck

# uv installs the stack in seconds. pip takes over a minute, but knows of any mirror or proxy that is set up for it.
$(READY): pyproject.toml constraints.txt | $(BIN)/uv
	$(BIN)/uv pip install --python $(BIN)/python --compile-bytecode --build-constraint constraints.txt $(PINNED) \
		|| $(BIN)/python -m pip install $(PINNED)
	$(BIN)/python -m compileall -q pipeline
	touch $@

$(BIN)/uv:
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'Python 3.11 or later is needed: make PYTHON=python3.11')"
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt uv
