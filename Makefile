# make demo [PORT=8000]    serve the example fleet
# make test [ARGS="-k x"]  run the tests; ARGS goes to pytest
# make check               style, types, layers, migrations and the OpenAPI schema
# make fuzz [SEED=1]       try the API with generated requests; EXAMPLES=20 of each kind a route
# make snapshot            keep the OpenAPI schema as it is now, for later ones to be held to
# make messages            gather new texts into locale/, and compile the translations
# make constraints         pin the newest versions that pyproject.toml allows

PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
PIP := -m pip --disable-pip-version-check

.PHONY: help demo test check fuzz snapshot messages constraints

help:
	@sed -n 's/^# make/make/p' Makefile

demo: $(VENV)/runtime-installed
	$(BIN)/remont demo $(if $(PORT),--port $(PORT))

# Three processes keep two cores busy, since system tests often wait.
# `load` keeps pytest-django's order in each process: tests that empty the database, defect codes too, come last.
test: $(VENV)/dev-installed
	$(BIN)/python -m pytest --numprocesses 3 --dist load --maxschedchunk 1 $(ARGS)

# mypy and the Django checks load the settings, so they get a data folder of their own and no servers.
check: $(VENV)/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	@set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	unset DATABASE_URL REDIS_URL; export REMONT_DATA_DIR="$$scratch"; \
	run() { echo "$$@"; "$$@"; }; \
	run $(BIN)/mypy; \
	run $(BIN)/remont makemigrations --check --dry-run; \
	run $(BIN)/remont spectacular --validate --fail-on-warn --file "$$scratch/schema.yml"

fuzz: $(VENV)/dev-installed
	$(BIN)/python -m pytest tests/access/fuzz.py

snapshot: $(VENV)/dev-installed
	$(BIN)/python -m tests.access.snapshot

messages: $(VENV)/dev-installed
	$(BIN)/remont makemessages --all
	$(BIN)/remont compilemessages --ignore $(VENV)

# Versions that install on the oldest supported Python also install on the newer ones, but not the other way round.
constraints:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info[:2] != (3, 11))' || \
	{ echo "Pins are made with Python 3.11: make constraints PYTHON=python3.11" >&2; exit 1; }
	@set -e; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	$(PYTHON) -m venv "$$scratch"; \
	"$$scratch/bin/python" $(PIP) install --quiet --no-compile '.[dev]'; \
	echo '# The versions that Remont is tested with. `make constraints` writes this file.' > "$$scratch/pins"; \
	"$$scratch/bin/python" $(PIP) freeze --exclude remont >> "$$scratch/pins"; \
	cp "$$scratch/pins" constraints.txt

# The stamp comes last, so that an interrupted or failed step is done again.
$(VENV)/created:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || \
	{ echo "Remont needs Python 3.11 or newer, and $(PYTHON) is $$($(PYTHON) --version 2>&1 | grep ^Python || echo missing)." \
	"Name another: make $(MAKECMDGOALS) PYTHON=python3.12" >&2; exit 1; }
	$(PYTHON) -m venv $(VENV)
	@touch $@

$(VENV)/runtime-installed: $(VENV)/created pyproject.toml constraints.txt
	$(BIN)/python $(PIP) install --quiet --constraint constraints.txt --editable .
	@touch $@

$(VENV)/dev-installed: $(VENV)/created pyproject.toml constraints.txt
	$(BIN)/python $(PIP) install --quiet --constraint constraints.txt --editable '.[dev]'
	@touch $@ $(VENV)/runtime-installed
