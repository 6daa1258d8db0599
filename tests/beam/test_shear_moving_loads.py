"""Influence lines and envelopes with shear deformation, against closed forms and plain solves."""

import numpy as np
import pytest

from tests.beam.exact import assert_close
from xlfg import Beam, Force, Hinge, RotSpring, Spring, Support
from xlfg.udfs import FG_BEAM_ENVELOPE, FG_BEAM_GOVERNING, FG_BEAM_INFLUENCE

QUANTITIES = ("y", "phi", "M", "Q", "p")
GRADED = (9, "4E5*(1+t)", 1, "IF(x<5,0,8000)", 0, "fixed", "free")
GAs = "IF(x<4,3E4,9E4)*(2-t)"
ROWS = [["support", 3, 0], ["hinge", 4.5, None], ["spring", 7, 2e4], ["rotspring", 8, 1e5]]
ITEMS = [Support(3), Hinge(4.5), Spring(7, 2e4), RotSpring(8, 1e5)]


def solved(*forces, **options):
    on = [Force(x, P) for x, P in forces if 0 <= x <= 9]
    return Beam(*GRADED, ITEMS + on, GAs=GAs, **options).solve()


def test_the_line_of_a_prop_has_a_closed_form():
    xi, L, EI, shear = np.linspace(0, 5, 11), 5, 1e5, 2e4
    expected = (xi**2 * (3 * L - xi) / 6 / EI + xi / shear) / (L**3 / 3 / EI + L / shear)
    found = FG_BEAM_INFLUENCE(xi.tolist(), L, "R", L, EI, 1, 0, 0, "fixed", "pinned", None, f"GAs={shear}")
    assert_close(np.ravel(found), expected)


def test_every_line_of_a_graded_beam_is_what_plain_solves_give():
    xi = [0.4, 1.7, 2.9, 3.6, 4.5, 5.5, 7, 8.8, 9]
    states = [solved((at, 1)) for at in xi]

    def line(x, quantity):
        return np.ravel(FG_BEAM_INFLUENCE(xi, x, quantity, *GRADED, ROWS, f"GAs={GAs}"))

    for x in (1.0, 3.8, 6.1):
        for quantity in QUANTITIES:
            assert_close(line(x, quantity), [state.value(quantity, x) for state in states])
    for index, x in enumerate((0, 3, 7)):
        assert_close(line(x, "R"), [state.reactions()[index].force for state in states])


def test_a_pattern_and_an_axle_on_one_span():
    beam = (
        4,
        1e4,
        1,
        0,
        0,
        "pinned",
        "pinned",
        [["pattern", 0, 10, 4, None, "Q"], ["axle", 0, 30, None, None, "Q"]],
    )
    greatest = FG_BEAM_ENVELOPE(3, "y", "Q", *beam, "GAs=2E4")[2][2]
    assert greatest == pytest.approx(
        (5 * 10 * 256 / 384 + 30 * 64 / 48) / 1e4 + (10 * 16 / 8 + 30) / 2e4, rel=1e-9
    )


@pytest.mark.parametrize("tension", [True, False])
def test_a_vehicle_is_nowhere_worse_than_its_governing_values_and_reaches_them(tension):
    axles = [(0, 100), (1.3, 60)]
    rows = [[*row, None, None, None] for row in ROWS] + [["axle", *axle, None, None, "V"] for axle in axles]
    rows.append(["force", 6, 15, None, None, "G"])
    model = (*GRADED, rows, f"GAs={GAs}; tension={'yes' if tension else 'no'}")

    def state(place, direction):
        ahead = 1 if direction == "right" else -1
        return solved((6, 15), *((place - ahead * behind, P) for behind, P in axles), tension=tension)

    swept = [
        state(place, way).extremes() for place in np.linspace(-1.31, 10.31, 19) for way in ("left", "right")
    ]
    for name, which, value, _, _, place, direction, *_ in FG_BEAM_GOVERNING("G + V", *model)[1:11]:
        sign, size = (
            (1 if which == "max" else -1),
            max(max(found[name].max, -found[name].min) for found in swept),
        )
        assert max(sign * getattr(found[name], which) for found in swept) <= sign * value + 1e-6 * size
        # At a jump the extreme is reached with the axle just to one side.
        near = [getattr(state(place + by, direction).extremes()[name], which) for by in (-1e-8, 1e-8)]
        assert max(sign * np.array(near)) == pytest.approx(sign * value, abs=1e-6 * size)
