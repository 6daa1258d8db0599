"""Overturning on soil that cannot pull."""

import math
from dataclasses import replace

import numpy as np
import pytest
from numpy.polynomial.legendre import leggauss
from scipy.integrate import quad

from tests.plate.overturning.samples import NAMES, random_plate, soil_totals, total_load, total_moment, tower
from xlfg import Force, Overturning, Plate, Spring
from xlfg.numerics.panels import split
from xlfg.plate.lift_off import refine


def fields(solution, r):
    rays = [solution.along(theta) for theta in range(0, 181, 12)]
    return np.array([[getattr(ray, name)(r) for ray in rays] for name in NAMES])


def differences(found, expected):
    return np.abs(found - expected).max(axis=(1, 2)) / np.abs(expected).max(axis=(1, 2))


@pytest.mark.parametrize("b, axis", [(0, -4), (0, 0), (0, 3.5), (3, -1), (4.5, 2)])
def test_rigid_footing_with_a_chosen_neutral_axis(b, axis):
    """The pressure is k tilt (x - axis) beyond the axis, and the load follows from it."""
    a, k, tilt = 5, 2e4, 1e-3

    def over_contact(f):
        def width(x):
            return 2 * math.sqrt(a * a - x * x) - 2 * math.sqrt(max(b * b - x * x, 0))

        return quad(lambda x: f(x) * width(x), axis, a, points=[x for x in (-b, b) if x > axis])[0]

    area = math.pi * (a * a - b * b)
    N, M = (k * tilt * over_contact(lambda x, n=n: (x - axis) * x**n) for n in (0, 1))
    plate = Plate(b, a, 1, 1e18, 0.2, k, N / area, items=[Overturning(4.7, M)], tension=False).solve()
    expected = -axis * tilt, tilt, k * tilt * (a - axis), 0, over_contact(lambda x: 1) / area, M / tilt
    assert plate.base() == pytest.approx(expected, rel=1e-4, abs=1e-7)


@pytest.mark.parametrize("b", [0, 3])
def test_lift_off_starts_at_the_edge_of_the_kern(b):
    a, q = 5, 80
    kern = q * math.pi * (a * a - b * b) * (a * a + b * b) / (4 * a)

    def solved(share, tension=False):
        return Plate(
            b, a, 1, 1e18, 0.2, 2e4, q, items=[Overturning(4, share * kern)], tension=tension
        ).solve()

    # Full contact takes the exact path.
    assert solved(0.9999).error < 1e-9 and solved(0.9999).base().contact == pytest.approx(1)
    assert solved(0.9999).rows(9).tolist() == solved(0.9999, True).rows(9).tolist()
    assert 0.99 < solved(1.01).base().contact < 0.9999
    assert differences(*(fields(solved(1.001, t), np.linspace(b, a, 9)) for t in (False, True))).max() < 1e-3


@pytest.mark.parametrize("seed", range(1, 11))
def test_random_plates_balance(seed):
    plate = random_plate(seed, tension=False)
    solution = plate.solve()
    force, moment = soil_totals(plate, solution, angles=90)
    assert force + sum(part.force for part in solution.reactions()[:-1]) == pytest.approx(
        total_load(plate), rel=2e-4
    )
    taken = sum(part.moment for part in solution.resistances()[:-1])
    assert moment + taken == pytest.approx(total_moment(plate), rel=2e-4)
    assert solution.base().p_min >= 0 and solution.error <= 1e-3 and str(solution.check()).startswith("OK")


def test_half_of_the_footing_balances_about_the_diameter():
    """Only the harmonics that lift-off adds make Mt across the wind differ from its mean."""
    weight, q, M = 500, 55, 17e4
    plate = tower(M, weight, q, tension=False).solve()
    nodes, weights = leggauss(20)
    r, dr = np.append(4.25 + 2.25 * nodes, 8.25 + 1.75 * nodes), np.append(2.25 * weights, 1.75 * weights)
    theta = (np.arange(90) + 0.5) * math.pi / 180
    soil = 2 * np.cos(theta) @ [plate.p(r, t) for t in np.degrees(theta)] @ (r * r * dr) * math.pi / 180
    load = 2 * q * (10**3 - 2**3) / 3 + 2 * weight * 6.5**2 + M / 2
    assert 2 * plate.Mt(r, 90) @ dr == pytest.approx(soil - load, rel=1e-3)


@pytest.mark.parametrize(
    "model",
    [
        tower(17e4, tension=False),
        *(random_plate(seed, False) for seed in (7, 8, 18)),
        Plate(0, 10, 0.3, 3e7, 0.2, 5e4, items=[Force(1, 100), Overturning(1, 400)], tension=False),
    ],
)
def test_the_error_estimate_covers_a_much_finer_solution(model, monkeypatch):
    found, edges = model.solve(), refine.element_edges
    monkeypatch.setattr(refine, "LEVELS", ((50, 8), (80, 9)))
    monkeypatch.setattr(
        refine, "element_edges", lambda plate: split(e := edges(plate), np.full(len(e) - 1, 2))
    )
    r = np.linspace(model.r_inner, model.r_outer, 80)
    assert differences(fields(found, r), fields(model.solve(), r)).max() <= found.error


def test_a_vanishing_moment_gives_the_exact_lift_off_all_round():
    def solved(*moment):
        items = [Force(0, 2000), Spring(2, 1e3), *(Overturning(1, M) for M in moment)]
        return Plate(0, 6, 0.25, 3e7, 0.2, 5e4, 1, items=items, tension=False).solve()

    exact, r = solved(), np.linspace(0.1, 6, 40)
    assert exact.contact[0][1] < 4
    for moment, tolerance in (0, 1e-11), (1e-6, 1e-4):
        found = solved(moment)
        assert (np.abs(found.rows(r) - exact.rows(r)) <= tolerance * np.abs(exact.rows(r)).max(axis=0)).all()
        assert found.base().contact == pytest.approx((exact.contact[0][1] / 6) ** 2, rel=tolerance)
        assert found.check().residual <= tolerance


def test_mirror_and_change_of_units():
    r = np.linspace(2, 10, 17)
    plate, mirrored = (tower(M, tension=False).solve() for M in (17e4, -17e4))
    items = [Force(6500, 500), Overturning(6500, 17e10)]
    h = [[2000, 1000], [6500, 1600], [10000, 600]]
    in_mm = Plate(2000, 10000, h, 3e4, 0.2, 0.015, 0.055, items=items, tension=False).solve()
    assert mirrored.Mt(r, 150) == pytest.approx(plate.Mt(r, 30), abs=1e-3)
    assert in_mm.Mt(1000 * r, 30) == pytest.approx(1000 * plate.Mt(r, 30), abs=1)
    assert plate.Mr([2, 10], 70).tolist() == [0, 0]


@pytest.mark.parametrize(
    "model",
    [
        Plate(19, 20, 0.5, 3e7, 0.2, 2e4, 80, items=[Overturning(19.5, 1e5)]),
        Plate(1, 5, "SQRT(1-t)", 3e7, 0.2, 2e4, 80, items=[Overturning(2, 15000)]),
        Plate(
            1,
            9,
            [[1, 1.5], [5, 1.5], [5.0001, 0.6], [9, 0.6]],
            3e7,
            0.2,
            2e4,
            80,
            items=[Overturning(2, 1e5)],
        ),
        Plate(
            1,
            5,
            lambda r: 1 - r / 10,
            3e7,
            0.2,
            lambda r: 1e4 + 2e4 * (r > 3),
            80,
            items=[Overturning(2, 15000)],
        ),
    ],
    ids=["narrow ring", "sharp edge", "steep step", "functions"],
)
def test_awkward_plates_balance(model):
    plate = replace(model, tension=False)
    solution = plate.solve()
    assert 0.3 < solution.base().contact < 0.9
    assert soil_totals(plate, solution, 90) == pytest.approx(
        (total_load(plate), total_moment(plate)), rel=2e-4
    )
