"""The two footing sheets against statics and closed forms."""

from math import pi

import numpy as np
import pytest

from tests.templates.reading import Stored, fresh, written
from xlfg import InputError

NO_COLUMN = [None] * 4


def test_the_example_lifts_off_and_balances():
    stored = Stored(fresh("footing"))
    load = sum(row[2] or 0 for row in stored["column_loads"]) + 14 * 1.6 * (25 * 0.8 + 8)
    assert stored["total_load"] == pytest.approx(load)
    assert stored["total_reaction"] == pytest.approx(load)
    lifting, _, pulling, _ = stored.beside("Footing", "Least pressure, kPa")[-4:]
    assert pulling < lifting == 0
    assert stored["verdicts"] == [["OK"]] * 3


def test_a_rigid_footing_has_the_textbook_triangle_of_pressure():
    L, B, N, e = 14, 1.6, 900, 4
    changes = {
        "concrete_E": 3e14,
        "concrete_weight": 0,
        "surcharge": 0,
        "allowable_pressure": 120,
        "allowable_settlement": "1 mm",
        "soil_profile": [[0, 2e4], [L, 2e4], [None, None], [None, None]],
        "column_loads": [NO_COLUMN, ["B", 10, N, N * (e - 3)], NO_COLUMN, NO_COLUMN],
    }
    stored = Stored(written("footing", changes))
    contact = 3 * (L / 2 - e)
    assert stored["eccentricity"] == pytest.approx(e)
    assert stored.beside("Footing", "Largest pressure, kPa")[-4:] == pytest.approx(
        [2 * N / (B * contact), L, N / (B * L) * (1 + 6 * e / L), L], rel=1e-5
    )
    assert stored.beside("Footing", "Share of the length lifted")[0] == pytest.approx(
        1 - contact / L, rel=1e-5
    )
    assert stored["verdicts"] == [["exceeded"], ["no limit"], ["exceeded"]]


def test_jumps_at_columns_are_the_factored_loads_in_the_table_and_in_the_diagrams():
    stored = Stored(fresh("footing"))
    at, N, M = np.array([row[1:] for row in stored["column_loads"][:4]]).T
    count = 50 + 2 * (8 + 6)
    x = np.array(stored.below("Workings", "x, m", count, nth=1))
    assert (x[0], x[-1]) == (0, 14) and (np.diff(x) >= 0).all()
    for symbol, unit, jump in (("Md", "kN·m", 1.4 * M), ("Qd", "kN", -1.4 * N)):
        left, right = (stored.below("Footing", f"{symbol} {side}, {unit}", 4) for side in ("left", "right"))
        assert np.subtract(right, left) == pytest.approx(jump, rel=1e-6)
        curve = np.array(stored.below("Workings", f"{symbol}, {unit}", count))
        for position, expected in zip(at, jump, strict=True):
            upright = curve[np.abs(x - position) < 1e-6]
            assert upright[-1] - upright[0] == pytest.approx(expected, rel=1e-6)


def test_a_column_at_an_end_has_nothing_beyond_it():
    stored = Stored(
        written("footing", {"column_loads": [["A", 0, 300, 0], *[NO_COLUMN] * 2, ["D", 14, 200, 0]]})
    )
    left, right = (stored.below("Footing", f"Qd {side}, kN", 4) for side in ("left", "right"))
    assert [left[0], right[0], left[3], right[3]] == pytest.approx([0, -1.4 * 300, 1.4 * 200, 0], rel=1e-6)


@pytest.mark.parametrize("row", [["A", None, 100, None], ["A", 1, None, None], ["A", None, None, 50]])
def test_a_half_filled_column_is_refused(row):
    with pytest.raises(InputError, match="row 1"):
        written("footing", {"column_loads": [row]})


def test_the_ring_footing_carries_its_shaft_weight_and_fill():
    stored = Stored(fresh("plate"))
    frusta = [(2, 6.5, 1.0, 1.6), (6.5, 10, 1.6, 0.6)]
    volume = sum(pi * (b - a) / 3 * (ha * (2 * a + b) + hb * (a + 2 * b)) for a, b, ha, hb in frusta)
    assert stored["ring_reaction"] == pytest.approx(42000 + 25 * volume + 30 * pi * (10**2 - 2**2))
    assert "warning" not in stored["footing_check"]
    assert stored["ring_verdicts"] == [["OK"]] * 2
    low, _, high, _ = stored.beside("Footing", "Qr, kN/m")[-4:]
    assert high - low == pytest.approx(1.35 * 42000 / (2 * pi * 6.5))
