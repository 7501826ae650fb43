PYTHON ?= python3
BIN := .venv/bin
TOO_OLD := 'moebench needs Python 3.11 or later, and $(PYTHON) is %d.%d. Name another, as in: make run PYTHON=python3.12'

.PHONY: run test lint smoke site reproduce rivals bench defaults docs pins

# Three environments in one folder: what `make run` needs; on top of it the tools for development; and on top
# of those, the peers that only the benchmarks use. DDMTOLab asks for torch, which its MOEA/DD can do without.
.venv/.product: pyproject.toml
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and $(TOO_OLD) % sys.version_info[:2])"
	$(PYTHON) -m venv --clear .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/.tools: .venv/.product
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@

.venv/.peers: .venv/.tools
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[bench]"
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps ddmtolab==1.0.10
	touch $@

run: .venv/.product
	$(BIN)/moebench run configs/amobh_table2.yaml

test: .venv/.tools
	$(BIN)/pytest --quiet --numprocesses 2 --dist worksteal

lint: .venv/.tools
	$(BIN)/ruff check
	$(BIN)/ruff format --check --quiet
	$(BIN)/mypy

smoke: .venv/.product
	$(BIN)/python scripts/smoke.py

# Sphinx checks the links of only those pages that it reads, so every build starts from nothing.
site: .venv/.tools
	rm -rf build/site build/doctrees
	$(BIN)/sphinx-build --quiet --fail-on-warning --conf-dir docs/site --doctree-dir build/doctrees . build/site

reproduce: .venv/.product
	$(BIN)/python scripts/reproduce.py $(ONLY)

rivals: .venv/.product
	$(BIN)/python scripts/reproduce.py rivals

bench: .venv/.peers
	$(BIN)/python scripts/bench_algorithms.py
	$(BIN)/python scripts/bench_peers.py
	$(BIN)/python scripts/bench_constraints.py
	$(BIN)/python scripts/bench_own_code.py
	$(BIN)/python scripts/bench_study.py
	$(BIN)/python scripts/bench_runner.py
	$(BIN)/python scripts/bench_simulator.py
	$(BIN)/python scripts/bench_surrogates.py
	$(BIN)/python scripts/bench_tuning.py
	$(BIN)/python scripts/bench_large_scale.py

defaults: .venv/.product
	$(BIN)/python scripts/check_defaults.py $(ONLY)

pins: .venv/.product
	$(BIN)/python tests/pinned_runs.py

docs: .venv/.product
	$(BIN)/python scripts/write_reproduction.py
	$(BIN)/python scripts/write_rankings.py
	$(BIN)/python scripts/write_algorithms.py
	$(BIN)/python scripts/draw_table.py
