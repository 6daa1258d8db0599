"""The roof template's stored values, against the solver called directly."""

import math

import pytest

from tests.templates.reading import Stored, fresh, written
from xlfg import udfs

ROOF = (72, 9, 4e5, 8e5, 110, 18)
WHEELS = [["force", 18, 100], ["force", 22, 100]]


@pytest.fixture(scope="module")
def stored():
    return Stored(fresh("cable"))


@pytest.fixture(scope="module")
def hinged():
    return Stored(written("cable", {"hinge_at": 30, "crane": [["load", 10, 5, 40], ["moment", 50, 90]]}))


def test_each_case_has_its_own_loads(stored):
    thrusts = stored.beside("Roof", "Thrust Hp, kN")
    for i, live in enumerate([(12, None), (0, [["load", 0, 12, 36]]), (0, WHEELS)]):
        ours, linear = (udfs.CABLE_ROOF_H(*ROOF, *live, options) for options in (None, "method=linear"))
        assert thrusts[3 * i : 3 * i + 3] == pytest.approx([ours, linear, ours / linear])


def test_the_hinge_is_in_every_case_and_an_empty_end_value_stays_empty(hinged):
    hinge = ["hinge", 30]
    lives = [
        (12, [hinge]),
        (0, [["load", 0, 12, 36], hinge]),
        (0, [["load", 10, 5, 40], ["moment", 50, 90], hinge]),
    ]
    assert hinged.beside("Roof", "Thrust Hp, kN")[::3] == pytest.approx(
        [udfs.CABLE_ROOF_H(*ROOF, *live) for live in lives]
    )
    assert hinged.find("Vibration", "no clamp, rad/s").offset(row=2).value == "n/a"


def test_influence_lines_give_the_effect_of_a_small_force(hinged):
    roof = (*ROOF, 0, [["force", 72 * 0.7, 1e-6], ["hinge", 30]])
    row = 28
    for header, effect in (
        ("Hp, kN", udfs.CABLE_ROOF_H(*roof)),
        ("y(x₁), mm", 1000 * udfs.CABLE_ROOF_Y(18, *roof)),
        ("M(x₂), kN·m", udfs.CABLE_ROOF_M(36, *roof)),
    ):
        assert hinged.below("Influence", header, 41)[row] == pytest.approx(1e6 * effect, rel=1e-7)


@pytest.mark.parametrize(
    ("header", "function", "x", "live"),
    [
        ("y, half-span load", udfs.CABLE_ROOF_Y, 18, (0, [["load", 0, 1e-7, 36]])),
        ("M, half-span load", udfs.CABLE_ROOF_M, 18, (0, [["load", 0, 1e-7, 36]])),
        ("y, full load", udfs.CABLE_ROOF_Y, 36, (1e-7, None)),
        ("M, full load", udfs.CABLE_ROOF_M, 36, (1e-7, None)),
    ],
)
def test_correction_factors_are_those_of_a_roof_with_that_r(stored, header, function, x, live):
    roof = (x, *ROOF[:5], 18 * (6 / stored["roof_r_dead"]) ** 2, *live)
    factors = stored.below("Book", header, 22)[1:]
    assert factors[12] == pytest.approx(function(*roof) / function(*roof, "method=linear"), rel=1e-7)


def test_the_books_figures_stand_beside_ours(stored):
    for label in ("Hanger force at L/16", "Hanger force at mid-span", "Moment at L/4, half-span load"):
        figures = stored.beside("Book", label)
        assert [round(figures[i + 1], 2) for i in (0, 3)] == [figures[0], figures[3]]
    published, consistent, *_ = stored.beside("Book", "Thrust, full load")
    assert abs(published) < 0.001 < -consistent


def test_the_anchor_takes_the_largest_thrust(stored):
    angle = math.radians(35)
    pull = (1296 + udfs.CABLE_ROOF_H(*ROOF, 12)) / math.cos(angle)
    assert stored["deformation_use"] == pytest.approx((pull - 2400 * math.sin(angle)) / (0.7 * 250 * 9))
    assert stored["pullout_use"] == pytest.approx(pull / (0.9 * 2400 * math.sin(angle) + 2600 / 1.5))


def test_snow_on_the_right_half_mirrors_the_left():
    right, left = (
        Stored(written("cable", {"hinge_at": at, "snow_side": side})).beside("Roof", "Hogging moment, kN·m")[
            3
        ]
        for at, side in ((54, "right"), (18, "left"))
    )
    assert right == pytest.approx(left, rel=1e-8) and left < -600


def test_under_uplift_the_anchor_takes_the_dead_load_and_the_mass_follows_it():
    lifted = Stored(written("cable", {"dead_load": 36, "snow": -8, "crane": [["force", 18, -20]] * 2}))
    assert lifted.beside("Anchorage", "Pull in the backstay") == pytest.approx(
        [2592 / math.cos(math.radians(35))]
    )
    assert lifted["mass"] == pytest.approx(36 / 9.81)
