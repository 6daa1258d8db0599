"""A long pile in soil that stiffens with depth, against the coefficients of Reese and Matlock."""

import pytest

from xlfg import Beam, Force, Moment

EI, n = 1.9e5, 7000.0
T = (EI / n) ** 0.2


@pytest.mark.parametrize("lengths", [5, 10, 100])
@pytest.mark.parametrize(
    ("head", "load", "power", "coefficient"),
    [("free", Force(0, 1), 3, 2.43), ("free", Moment(0, -1), 2, 1.62), ("guided", Force(0, 1), 3, 0.93)],
)
def test_the_deflection_of_the_head(lengths, head, load, power, coefficient):
    pile = Beam(lengths * T, EI, 1, f"{n}*x", 0, head, "free", [load]).solve()
    assert pile.y(0) * EI / T**power == pytest.approx(coefficient, abs=0.005)


def test_a_rigid_pile_turns_about_three_quarters_of_its_length():
    pile = Beam(3, 1e18, 1, f"{n}*x", 0, "free", "free", [Force(0, 50)]).solve()
    assert pile.y([0, 2.25]) == pytest.approx([18 * 50 / n / 9, 0], abs=1e-12)
