"""What has been released must stay: released.json may gain entries, but none may change or go."""

import inspect
import json
import subprocess
import sys
from pathlib import Path

import pytest

import xlfg
from xlfg import udfs
from xlfg.udfs.catalogue import FUNCTIONS

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


def arguments(name):
    parameters = inspect.signature(getattr(udfs if name in FUNCTIONS else xlfg, name)).parameters.values()
    return [p.name if p.default is p.empty else f"[{p.name}]" for p in parameters]


@pytest.mark.parametrize("name", RELEASED)
def test_released_calls_still_fit(name):
    kept, now = RELEASED[name].split(), arguments(name)
    assert now[: len(kept)] == kept
    assert all(added.startswith("[") for added in now[len(kept) :])


def test_everything_public_is_recorded():
    solutions = {name for name in xlfg.__all__ if name.endswith("Solution")}
    assert all(inspect.isclass(getattr(xlfg, name)) for name in solutions)
    assert {*udfs.__all__, *xlfg.__all__} - solutions == set(RELEASED)


@pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)
def test_help_fits_the_function_wizard(function):
    assert all(0 < len(text) <= 255 for text in (function.help, *(arg.help for arg in function.args)))


def test_every_declared_function_is_imported_by_name():
    assert udfs.__all__ == list(FUNCTIONS)


def test_a_beam_cell_loads_no_other_family_and_no_slow_library():
    code = (
        "import sys; from xlfg.udfs import FG_BEAM_M; FG_BEAM_M(2, 4, '1+t', 1, 0, 3, 'pinned', 'fixed'); "
        "print(*sys.modules)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", code], input="", capture_output=True, text=True
    ).stdout.split()
    unused = {"xlfg.plate", "xlfg.cable", "xlfg.pulse", "pandas", "scipy.optimize", "pint", "babel"}
    assert "xlfg.beam" in loaded and unused.isdisjoint(loaded)
