"""FG_LAW, the layouts of the beam's tables, and the cache."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlfg import InputError, udfs
from xlfg.laws.law import make_law
from xlfg.numerics import bvp
from xlfg.numerics.span import Span
from xlfg.udfs import FG_BEAM_EXTREMES, FG_BEAM_REACTIONS, FG_BEAM_TABLE, FG_BEAM_Y, FG_LAW, cache

BEAM = (4, 1, 1, 0, 3, "pinned", "pinned")
VALUES = st.floats(1e-9, 1e15)


@given(VALUES, VALUES, st.floats(0.1, 9), st.sampled_from([1, -1]))
def test_laws_run_from_first_to_last_at_full_precision(a, b, n, sign):
    a, b, t = sign * a, sign * b, np.array([0, 0.3, 1])
    expected = {
        "linear": a * 0.7 + b * 0.3,
        "Parabolic": a * 0.91 + b * 0.09,
        "power": a * (1 - 0.3**n) + b * 0.3**n,
        "exponential": sign * abs(a) ** 0.7 * abs(b) ** 0.3,
    }
    for kind, middle in expected.items():
        text = FG_LAW(kind, a, b, n if kind == "power" else None)
        with np.errstate(all="ignore"):
            found = make_law(text, "E", Span(0.0, 1.0)).values(t, None)
        assert found == pytest.approx([a, middle, b], rel=1e-14, abs=0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("cubic", 1, 2), "kind"),
        (("power", 1, 2), "n: is empty"),
        (("power", 1, 2, -1), "n: is -1"),
        (("exponential", 1, -2), "last"),
        (("exponential", 0, 2), "first"),
    ],
)
def test_law_refusals(arguments, message):
    with pytest.raises(InputError, match=message):
        FG_LAW(*arguments)


def test_layouts():
    assert FG_BEAM_TABLE(3, *BEAM)[2] == pytest.approx([2, 10, 0, 6, 0, 0], abs=1e-13)
    extremes = FG_BEAM_EXTREMES(*BEAM)
    assert extremes[0] == ["quantity", "min", "x at min", "max", "x at max"]
    assert [row[0] for row in extremes[1:]] == ["y", "phi", "M", "Q", "p"]
    assert extremes[4][1:] == pytest.approx([-6, 4, 6, 0])
    assert FG_BEAM_REACTIONS(*BEAM)[1:] == [["support", x, pytest.approx(6), 0, ""] for x in (0, 4)]


@pytest.fixture
def solves(monkeypatch):
    cache.clear()
    calls, solve = [], bvp.solve
    monkeypatch.setattr(bvp, "solve", lambda problem: calls.append(problem) or solve(problem))
    return calls


def test_cells_that_share_a_model_share_one_solve(solves):
    for name in ("Y", "PHI", "M", "Q", "P", "TABLE"):
        getattr(udfs, f"FG_BEAM_{name}")(2, *BEAM)
    for name in ("EXTREMES", "REACTIONS", "CHECK"):
        getattr(udfs, f"FG_BEAM_{name}")(*BEAM)
    assert len(solves) == 1


def test_a_refusal_is_shared_too(solves):
    for x in (1, 2):
        with pytest.raises(InputError, match="tolerance"):
            FG_BEAM_Y(x, 4, 1, 1, 1e40, 3, "pinned", "pinned")
    assert len(solves) == 1


@pytest.mark.parametrize(("limit", "size"), [("MAX_ENTRIES", 3), ("MAX_BYTES", 4000)])
def test_the_cache_is_bounded(solves, monkeypatch, limit, size):
    monkeypatch.setattr(cache, limit, size)
    for q in (*range(10), 9, 0):
        FG_BEAM_Y(1, 4, 1, 1, 0, q, "pinned", "pinned")
    assert len(solves) == 11


def test_changed_input_is_never_answered_from_the_cache():
    items, load = [["force", 2, 3]], [3.0]

    def q(x):
        return load[0]

    before = FG_BEAM_Y(2, *BEAM[:4], q, *BEAM[5:], items)
    items[0][2] = load[0] = 6.0
    assert FG_BEAM_Y(2, *BEAM[:4], q, *BEAM[5:], items) == pytest.approx(2 * before)
    load[0] = 0.0
    assert FG_BEAM_Y(2, *BEAM[:4], q, *BEAM[5:], items) == pytest.approx(8)
