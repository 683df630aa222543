PYTHON ?= python3
BIN := .venv/bin
TEX_PACKAGES := texlive-latex-base texlive-latex-recommended lmodern
HAS_TEX := $(BIN)/python -c "from examgen.tex import find_engine; find_engine()" 2>/dev/null

.PHONY: demo test test-lowest lint benchmark tex

demo: .venv/.installed tex
	$(BIN)/examgen demo

test: .venv/.installed-test tex
	$(BIN)/pytest -q -n auto

# Needs Python 3.11, as the oldest versions have no builds for a later one. pip would take
# many minutes to find test tools that fit them.
test-lowest: tex
	$(PYTHON) -m venv --clear .venv/lowest
	$(PYTHON) .ci/lowest.py > .venv/lowest/versions.txt
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
	$(BIN)/uv pip install --quiet --python .venv/lowest \
		--constraint .venv/lowest/versions.txt --editable ".[test]"
	.venv/lowest/bin/pytest -q -n auto

lint: .venv/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict examgen question_bank
	$(BIN)/lint-imports

benchmark: .venv/.installed tex
	$(BIN)/python benchmarks/run.py

.venv/.installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/.installed-%: .venv/.installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[$*]"
	touch $@

# The bundled pdflatex has no build for ARM Linux.
tex: .venv/.installed
	@if $(HAS_TEX); then :; \
	elif [ "$$(id -u)" = 0 ] && command -v apt-get >/dev/null; then \
		apt-get update -qq && \
		DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $(TEX_PACKAGES); \
	else \
		echo "No TeX runs here. Install it, then run make again:" >&2; \
		echo "  sudo apt-get install $(TEX_PACKAGES)" >&2; \
		exit 1; \
	fi
