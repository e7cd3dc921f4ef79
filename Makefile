# Needs Python 3.11 or newer. Each target first makes .venv, if it must.
PYTHON ?= python3
PROFILE ?= standard
export PATH := $(CURDIR)/.venv/bin:$(PATH)
BIN := .venv/bin
READY := .venv/installed
INSTALL := $(BIN)/pip install --quiet --disable-pip-version-check

.PHONY: reproduce verify test lint lab install

reproduce: $(READY)
ifeq ($(PROFILE),standard)
	@# DVC wants a git repository, which an unpacked archive is not.
	@test -e .git || $(BIN)/dvc config --local core.no_scm true
	$(BIN)/dvc repro
else
	$(BIN)/gcp run all --profile $(PROFILE)
	$(BIN)/gcp report all --profile $(PROFILE)
endif

verify: $(READY)
	$(BIN)/python data/verify.py

test: $(READY)
	$(BIN)/pytest

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lab: $(READY)
	JUPYTER_CONFIG_PATH=$(CURDIR)/.jupyter $(BIN)/jupyter lab

install: $(READY)

$(READY): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "gcp needs Python 3.11 or newer; try make PYTHON=python3.11")'
	@test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	@echo "Installing the pinned packages into .venv"
	@$(INSTALL) -r requirements.lock -e . 2> .venv/pins.log || { \
	  echo "The pins do not install on this Python or platform (see .venv/pins.log), so the newest releases are used" && \
	  $(INSTALL) -e '.[dev]'; }
	@touch $@
