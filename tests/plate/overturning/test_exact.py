"""Overturning on soil that can pull, against closed forms, another integrator and the laws of statics."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_bvp

from tests.plate.overturning.samples import (
    EDGES,
    NAMES,
    random_plate,
    soil_totals,
    total_load,
    total_moment,
    tower,
    with_items,
)
from xlfg import Force, Hinge, Overturning, Plate, RotSpring, Spring, Support


def close(found, expected, tolerance=1e-9):
    np.testing.assert_allclose(found, expected, rtol=0, atol=tolerance * np.abs(expected).max())


def test_clamped_disc_under_linear_pressure():
    """w = c r (a² - r²)² cos(theta)/(192 D) under the pressure c r cos(theta), centre included."""
    a, D, nu, c = 3.0, 1e4, 0.25, 7.0
    items = [Overturning(0, c * math.pi * a**4 / 4, a)]
    disc = Plate(0, a, 1, 12 * (1 - nu**2) * D, nu, outer_edge="fixed", items=items).solve()
    r = np.array([0, 1e-9, 0.01, 1, 2.2, a])
    cos, sin = math.cos(math.radians(35)), math.sin(math.radians(35))
    close(disc.w(r, 35), c * r * (a * a - r * r) ** 2 / (192 * D) * cos)
    close(disc.phi(r, 35), c * (a * a - r * r) * (a * a - 5 * r * r) / (192 * D) * cos)
    close(disc.Mr(r, 35), c * r * ((3 + nu) * a * a - (5 + nu) * r * r) / 48 * cos)
    close(disc.Mt(r, 35), c * r * ((1 + 3 * nu) * a * a - (1 + 5 * nu) * r * r) / 48 * cos)
    close(disc.Mrt(r, 35), c * (1 - nu) * r * (r * r - a * a) / 48 * sin)
    close(disc.Qr(r, 35), c * (2 * a * a - 9 * r * r) / 24 * cos)


@pytest.mark.parametrize("inner, outer", list(zip(EDGES, EDGES[1:] + EDGES[:1], strict=True)))
def test_graded_ring_against_the_equations_as_they_are_usually_written(inner, outer):
    b, a, nu, M = 1.0, 3.0, 0.3, 50.0
    plate = Plate(b, a, "1-r/5", "100*r", nu, "2*EXP(r/2)", 0, inner, outer, [Overturning(b, M, a)]).solve()

    def moments(r, u):
        D = 100 * r * (1 - r / 5) ** 3 / (12 * (1 - nu**2))
        hoop = u[1] / r - u[0] / r**2
        return D, hoop, nu * u[2] - D * (1 - nu**2) * hoop, D * (1 - nu) * hoop

    def slopes(r, u):
        (w, phi, Mr, Vr), (D, hoop, Mt, Mrt) = u, moments(r, u)
        p = 2 * np.exp(r / 2) * w - 4 * M * r / (math.pi * (a**4 - b**4))
        return np.array(
            [phi, -Mr / D - nu * hoop, Vr - (Mr - Mt + 2 * Mrt) / r, p - Vr / r + (Mt - 2 * Mrt) / r**2]
        )

    zero = {"free": [2, 3], "pinned": [0, 2], "fixed": [0, 1], "guided": [1, 3]}
    r = np.linspace(b, a, 401)
    found = solve_bvp(
        slopes,
        lambda i, o: [*i[zero[inner]], *o[zero[outer]]],
        r,
        np.zeros((4, len(r))),
        tol=1e-8,
        max_nodes=20_000,
    )
    u = found.sol(r)
    _, _, Mt, Mrt = moments(r, u)
    for name, expected in {"w": u[0], "phi": u[1], "Mr": u[2], "Mt": Mt, "Qr": u[3] - Mrt / r}.items():
        close(plate.value(name, r), expected)
    close(plate.Mrt(r, 90), Mrt)


@pytest.mark.parametrize("b", [0, 3])
def test_rigid_plate_on_soil_and_springs(b):
    a, k, M, spring, rotspring = 8, 2e4, 5e4, 3e4, 7e5
    items = [Overturning(5, M), Spring(6, spring), RotSpring(a, rotspring), Force(4, 100)]
    plate = Plate(b, a, 1, 1e19, 0.2, k, 0, items=items).solve()
    parts = [math.pi * 6**3 * spring, math.pi * a * rotspring, math.pi * k * (a**4 - b**4) / 4]
    base = plate.base()
    close(base.rotational_stiffness, sum(parts))
    close(base.tilt, M / sum(parts))
    close(base.settlement, 800 / (k * (a * a - b * b) + 12 * spring))
    close([base.p_min, base.p_max], k * (base.settlement + np.array([-a, a]) * base.tilt))
    close([part.moment for part in plate.resistances()], np.array(parts) * base.tilt)
    close(plate.along(180).resistances()[0].per_length, spring * (base.settlement - 6 * base.tilt))
    close(plate.along(180).reactions()[1].moment, rotspring * base.tilt)


@pytest.mark.parametrize("seed", range(18))
def test_random_plates_balance_and_obey_reciprocity(seed):
    plate = random_plate(seed)
    solution = plate.solve()
    force, moment = soil_totals(plate, solution, angles=2)
    # The sum over the soil is coarse beside a force at the centre.
    close(force + sum(part.force for part in solution.reactions()[:-1]), total_load(plate), 1e-6)
    close(moment + sum(part.moment for part in solution.resistances()[:-1]), total_moment(plate))
    close(sum(part.moment for part in solution.resistances()), total_moment(plate))
    assert solution.check().residual < 1e-10 and solution.error < 1e-9
    held = replace(plate, items=[item for item in plate.items if not isinstance(item, Overturning)])
    first, second = (plate.r_inner + t * (plate.r_outer - plate.r_inner) for t in (0.3, 0.9))

    def tilt(loaded, r):
        return with_items(held, Overturning(loaded, 1e4)).solve().amplitudes("w", np.array([r]))[1] / r

    close(tilt(first, second), tilt(second, first))


def test_items_make_the_jumps_that_they_should():
    items = [Overturning(2, 300), Hinge(3), Spring(4, 500), RotSpring(4, 900), Support(5), RotSpring(5, 400)]
    plate = Plate(1, 6, 0.2, 3e7, 0.2, 100, items=items).solve()

    def jumps(r):
        sides = np.array([r - 1e-11 * r, r + 1e-11 * r])
        return np.diff([plate.Mr(sides), plate.Qr(sides) + plate.Mrt(sides, 90) / r]).ravel()

    close(jumps(2), [0, -300 / (math.pi * 4)], 1e-8)
    close(jumps(4), [-900 * plate.phi(4), 500 * plate.w(4)], 1e-6)
    assert jumps(5)[0] == pytest.approx(-400 * plate.phi(5), rel=1e-6)
    assert plate.Mr(3) == plate.w(5) == 0


def test_the_mean_is_the_plate_without_the_moment():
    model = tower(9e4)
    plate, plain, r = model.solve(), replace(model, items=model.items[:1]).solve(), np.linspace(2, 10, 9)
    close(plate.along(90).rows(r), plain.rows(r), 1e-12)
    close(plate.along(20).rows(r) + plate.along(-160).rows(r), 2 * plain.rows(r), 1e-12)
    assert plain.along(33) is plain and not plain.overturned and plain.Mrt(r, 90).tolist() == [0] * 9
    assert plain.base()[1::4] == (0, None)


def test_a_narrow_annulus_acts_as_a_ring_and_a_pinhole_as_no_hole():
    def solved(b, *where):
        return Plate(b, 5, 0.3, 3e7, 0.2, 2e4, items=[Overturning(where[0], 900, *where[1:])]).solve()

    r = np.array([0.5, 2, 4.5])
    for other in solved(0, 3 - 1e-6, 3 + 1e-6), solved(0, 3, 3), solved(1e-9, 3):
        close(other.rows(r), solved(0, 3).rows(r))


@pytest.mark.parametrize(
    "model", [tower(9e4), tower(-9e4), tower(17e4, tension=False), random_plate(22, False)]
)
def test_extremes_cover_every_ray(model):
    plate = model.solve()
    r = np.linspace(model.r_inner, model.r_outer, 121)
    rays = [plate.along(theta) for theta in range(0, 360, 6)]
    for name, found in plate.extremes().items():
        values = np.array([getattr(ray, name)(r) for ray in rays])
        slack = 1e-5 * np.abs(values).max()
        assert found.min <= values.min() + slack and found.max >= values.max() - slack
        for value, at, theta in (
            (found.min, found.at_min, found.theta_min),
            (found.max, found.at_max, found.theta_max),
        ):
            either_side = getattr(plate, name)([max(at * (1 - 1e-10), r[0]), at], theta)
            assert np.abs(either_side - value).min() <= slack
        ring = plate.round_the_ring(name, r)
        assert (ring.min <= values.min(axis=0) + slack).all() and (
            ring.max >= values.max(axis=0) - slack
        ).all()
        close(
            [getattr(plate, name)(*at) for at in zip(r[::30], ring.theta_max[::30], strict=True)],
            ring.max[::30],
        )
    assert tuple(plate.extremes()) == NAMES


def test_what_is_infinite_stays_so_on_every_ray():
    slab = Plate(0, 5, 0.4, 3e7, 0.2, 2e4, items=[Force(0, 900), Overturning(0, 300, 0.3)]).solve()
    assert slab.extremes()["Mr"][2:4] == (math.inf, 0)
    assert slab.round_the_ring("Qr", [0.0]).max[0] == slab.along(70).rows([0])[0, 5] == -math.inf
    assert "Mr, Mt and Qr are infinite" in str(slab.check())
    tip = Plate(1, 5, "(1-t)^0.8", 3e7, 0.2, 2e4, items=[Overturning(5, 300)]).solve()
    assert tip.extremes()["phi"] == (-math.inf, 5, math.inf, 5, 180, 0)
