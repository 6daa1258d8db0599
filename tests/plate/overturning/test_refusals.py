"""What cannot take an overturning moment, or cannot be solved under it, says why."""

import math
from dataclasses import replace

import pytest

from xlfg import Beam, InputError, Overturning, Plate, Roof, RotSpring, Spring, Support

DISC = Plate(0, 5, 1, 3e7, 0.2, 2e4, 80, tension=False)
TIPPING = 80 * math.pi * 25 * 5


def test_beams_and_roofs_refuse_the_item():
    items = [Overturning(1, 5)]
    for model in (Beam(4, 1, 1, 1, items=items), Roof(60, 6, 1e6, 1e6, 70, 10, items=items)):
        with pytest.raises(InputError, match="overturning acts only on a plate"):
            model.solve()


@pytest.mark.parametrize(
    "items, changes, message",
    [
        ([Overturning(0, 1)], {}, "items: overturning needs a ring"),
        ([Overturning(6, 1)], {}, "items: position 6 is outside"),
        ([Overturning(1, 1, 6)], {}, "items: position 6 is outside"),
        ([Overturning(3, 1, 2)], {}, "items: the overturning from 3 ends at 2"),
        ([Overturning(3, math.nan)], {}, "items"),
        ([Overturning(3, 1), Support(0)], {"k": 0}, "held only at its centre"),
        ([Overturning(3, -TIPPING)], {}, "the plate overturns. The moment is 31415.9"),
        ([Overturning(3, 0.81 * TIPPING)], {"k": "2E4*(r<4)"}, "the plate overturns.*only 25132.7"),
        ([Overturning(3, 1)], {"q": -1}, "does not press the plate down"),
        ([Overturning(3, 0.99999 * TIPPING)], {}, "on the point of overturning"),
        ([Overturning(3, TIPPING / 2)], {"r_inner": 1e-6}, "r_inner: .* too small a hole"),
        ([Overturning(3, TIPPING), Spring(1, 9), Spring(1 + 1e-7, 9)], {}, "items: .* too close"),
        ([Overturning(3, TIPPING / 2)], {"h": 1e-4}, "more than 400 rings"),
    ],
)
def test_refusals(items, changes, message):
    with pytest.raises(InputError, match=message):
        replace(DISC, items=items, **changes).solve()


@pytest.mark.parametrize("holder", [Support(0), Spring(4, 1e4), RotSpring(4, 1e6)])
def test_a_footing_that_is_held_does_not_tip(holder):
    plate = replace(DISC, items=[Overturning(3, 1.2 * TIPPING), holder]).solve()
    assert sum(part.moment for part in plate.resistances()) == pytest.approx(1.2 * TIPPING, rel=1e-4)


def test_the_series_a_wrong_angle_and_a_wrong_quantity_are_refused():
    plate = replace(DISC, items=[Overturning(3, 1)], tension=True)
    with pytest.raises(InputError, match="method: the series cannot take an overturning"):
        plate.solve("series")
    for solution in plate.solve(), DISC.solve():
        with pytest.raises(InputError, match="theta"):
            solution.w(1, math.inf)
        with pytest.raises(InputError, match="quantity: 'M' is not known"):
            solution.round_the_ring("M", [1])


def test_a_modulus_in_the_wrong_unit_is_refused():
    with pytest.raises(InputError, match="Check the units of h, E and k"):
        Plate(0, 10, 1, 30, 0.2, 2e4, 50, items=[Overturning(7, 80_000)], tension=False).solve()
