"""Plates against the classical closed forms and the Kelvin functions."""

from itertools import product

import mpmath as mp
import numpy as np
import pytest
from scipy import integrate, special

from tests.beam.exact import assert_close
from xlfg import Beam, Force, Hinge, InputError, Load, Moment, Plate, RotSpring, Spring, Support

NU = 0.3
E = 12 * (1 - NU**2)  # so that D = h^3
ZERO_AT = {"pinned": (0, 2), "fixed": (0, 1), "free": (2, 4), "guided": (1, 4)}


def results(plate, r):
    return np.array([plate.w(r), plate.phi(r), plate.Mr(r), plate.Mt(r), plate.Qr(r)]).T


def from_deflection(r, w, slope, laplacian, its_slope):
    """w, phi, Mr, Mt and Qr for D = 1."""
    return [w, slope, -laplacian + (1 - NU) * slope / r, -NU * laplacian - (1 - NU) * slope / r, -its_slope]


def bare(r):
    """The four solutions without soil, then that for q = 1."""
    r, log = mp.mpf(r), mp.log(r)
    return [
        from_deflection(r, 1, 0, 0, 0),
        from_deflection(r, r**2, 2 * r, 4, 0),
        from_deflection(r, log, 1 / r, 0, 0),
        from_deflection(r, r**2 * log, r * (2 * log + 1), 4 * log + 4, 4 / r),
        from_deflection(r, r**4 / 64, r**3 / 16, r**2 / 4, r / 2),
    ]


def kelvin(r):
    """The same on soil with k = 1. ber + i bei and ker + i kei are Bessel functions of r e^(i pi/4)."""
    turn, rows = np.exp(1j * np.pi / 4), []
    for f, slope in (
        (special.iv(0, r * turn), special.iv(1, r * turn)),
        (special.kv(0, r * turn), -special.kv(1, r * turn)),
    ):
        values = np.array(from_deflection(r, f, turn * slope, 1j * f, 1j * turn * slope))
        rows += [values.real.tolist(), values.imag.tolist()]
    return [*rows, [1, 0, 0, 0, 0]]


def classical(basis, inner, outer, edges, radii, loads=(0, 0, 0, 0)):
    """`loads` are a force and a moment on the inner edge, then on the outer."""
    with mp.workdps(150):
        rows, right = [], []
        for r, edge, sign, (force, moment) in zip(
            (inner, outer), edges, (1, -1), (loads[:2], loads[2:]), strict=True
        ):
            for i in ZERO_AT[edge]:
                rows.append([f[i] for f in basis(r)[:4]])
                right.append({2: sign * moment, 4: -sign * force}.get(i, 0) - basis(r)[4][i])
        weights = mp.matrix([*mp.lu_solve(rows, right), 1])
        return np.array([[float(v) for v in mp.matrix(basis(r)).T * weights] for r in radii])


@pytest.mark.parametrize("edges", list(product(ZERO_AT, ZERO_AT)), ids="-".join)
@pytest.mark.parametrize(
    ("k", "inner", "outer"), [(0, 0.3, 1), (0, 1e-9, 1), (1, 2, 7), (1, 1, 120), (1, 0.01, 5)]
)
def test_annular_plates(edges, k, inner, outer):
    items = [Force(inner, 0.7), Moment(inner, 0.2), Force(outer, 0.4), Moment(outer, -0.1)]
    model = Plate(inner, outer, 1, E, NU, k, 1, *edges, items)
    if not k and not {"pinned", "fixed"} & set(edges):
        with pytest.raises(InputError, match="mechanism"):
            model.solve()
        return
    r = np.union1d(np.geomspace(inner, outer, 7), np.linspace(inner, outer, 7))
    plate = model.solve()
    expected = classical(kelvin if k else bare, inner, outer, edges, r, (0.7, 0.2, 0.4, -0.1))
    assert_close(results(plate, r), expected, 1e-10)
    assert plate.check().residual < 1e-12


def test_a_tiny_free_hole_doubles_the_hoop_moment():
    assert Plate(1e-11, 1, 1, E, NU, 0, 1, "free", "pinned").solve().Mt(1e-11) == pytest.approx(
        (3 + NU) / 8, rel=1e-10
    )


def test_solid_plate_right_up_to_the_centre():
    r = np.array([0, 1e-11, 1e-6, 0.01, 0.5, 1])
    expected = [
        (1 - r**2) ** 2 / 64,
        -r * (1 - r**2) / 16,
        (1 + NU - (3 + NU) * r**2) / 16,
        (1 + NU - (1 + 3 * NU) * r**2) / 16,
        -r / 2,
    ]
    plate = Plate(0, 1, 1, E, NU, 0, 1, "anything", "fixed").solve()
    assert_close(results(plate, r), np.transpose(expected), 1e-12)


def test_central_force_on_a_wide_slab():
    plate = Plate(0, 100, 1, E, NU, 1, 0, items=[Force(0, 2 * np.pi)]).solve()
    r = np.array([1e-9, 1e-4, 0.1, 1, 3, 10])
    expected = -np.array([kelvin(radius)[3] for radius in r])
    assert plate.w(0) == pytest.approx(np.pi / 4, rel=1e-11)
    assert_close(results(plate, r[2:]), expected[2:], 1e-10)
    assert plate.Qr(r) == pytest.approx(expected[:, 4], rel=1e-9)
    assert plate.Mr(1e-9) == pytest.approx(
        (1 + NU) / 2 * (np.log(2e9) - np.euler_gamma) - (1 - NU) / 4, rel=1e-10
    )
    assert plate.check().residual < 1e-12


@pytest.mark.parametrize(("item", "flexibility"), [(Support(0), 0), (Spring(0, 30), 1 / 30)])
def test_a_prop_at_the_centre(item, flexibility):
    plate = Plate(0, 1, 1, E, NU, 0, 1, "free", "fixed", [item]).solve()
    prop, edge = plate.reactions()
    force = (1 / 64) / (1 / (16 * np.pi) + flexibility)
    assert (prop.position, prop.force, edge.force) == pytest.approx((0, force, np.pi - force), rel=1e-10)
    assert plate.extremes()["Mr"].min == -np.inf


@pytest.mark.parametrize("b", [1e-7, 0.01, 0.6])
def test_ring_force_and_patch_on_a_clamped_plate(b):
    def centre(item):
        return Plate(0, 1, 1, E, NU, 0, 0, "free", "fixed", [item]).solve()

    ring, patch = centre(Force(b, 1 / (2 * np.pi * b))), centre(Load(0, 1 / (np.pi * b**2), b))
    assert ring.w(0) == pytest.approx((1 - b**2 + 2 * b**2 * np.log(b)) / (16 * np.pi), rel=1e-10)
    assert patch.Mr(0) == pytest.approx((1 + NU) / (4 * np.pi) * (b**2 / 4 - np.log(b)), rel=1e-10)


def test_a_hinge_ring_carries_no_moment_and_hangs_the_middle_on_the_rest():
    whole = Plate(0, 2, 1, E, NU, 0, 1, "free", "fixed", [Hinge(1)]).solve()
    outside = classical(bare, 1, 2, ("free", "fixed"), [1, 1.5, 2], (0.5, 0, 0, 0))
    assert_close(results(whole, [1, 1.5, 2]), outside, 1e-11)
    assert whole.w(0) - whole.w(1) == pytest.approx((5 + NU) / (1 + NU) / 64, rel=1e-11)


def test_ring_springs():
    plate = Plate(0, 2, 1, E, NU, 0, 1, items=[Spring(2, 5), RotSpring(2, 3)]).solve()
    moment = 0.5 / (1 + (1 + NU) / (3 * 2))
    assert (plate.w(2), plate.Mr(2)) == pytest.approx((1 / 5, -moment), rel=1e-11)
    assert plate.reactions()[0][2:4] == pytest.approx((4 * np.pi, moment), rel=1e-11)


def footing(*items, length=1.0, force=1.0, q=0):
    h = [
        [2 * length, 1.6 * length],
        [5 * length, 1.1 * length],
        [5 * length, 0.8 * length],
        [9 * length, 0.5 * length],
    ]
    laws = f"{3e7 * force / length**2}*(1+t^0.5)", 0.2, f"{3e4 * force / length**3}*EXP(t)"
    return Plate(2 * length, 9 * length, h, *laws, q * force / length**2, items=items).solve()


def test_reciprocity_with_every_law_varying():
    assert 7 * footing(Force(3, 1)).w(7) == pytest.approx(3 * footing(Force(7, 1)).w(3), rel=1e-10)
    assert 7 * footing(Force(3, 1)).phi(7) == pytest.approx(3 * footing(Moment(7, 1)).w(3), rel=1e-10)


def test_moments_balance_with_every_law_varying():
    plate = footing(Force(4, 500), q=20)
    turning = integrate.quad(lambda r: plate.Mt(r) + r * plate.Qr(r), 2, 8, points=[4, 5], epsrel=1e-11)[0]
    assert turning == pytest.approx(8 * plate.Mr(8), rel=1e-8)


@pytest.mark.parametrize(("length", "force"), [(1e3, 1e3), (1e-5, 1e9)])
def test_change_of_units(length, force):
    r = np.array([2, 3, 5, 6.5, 9])
    scaled = footing(Force(4 * length, 500 * force / length), length=length, force=force, q=20)
    found = results(scaled, r * length) / [length, 1, force, force, force / length]
    assert_close(found, results(footing(Force(4, 500), q=20), r), 1e-10)


@pytest.mark.parametrize(("length", "force"), [(1, 1), (1e3, 1e3), (1e-4, 1e9)])
@pytest.mark.parametrize(("inner", "outer"), [(0, 3), (0, 300), (200, 300)])
def test_a_slab_that_settles_without_bending(inner, outer, length, force):
    stress = force / length**2
    plate = Plate(
        inner * length, outer * length, length, 3e7 * stress, 0.2, 4e4 * stress / length, 20 * stress
    ).solve()
    w, _, Mr, *_ = plate.extremes().values()
    assert (w.min, w.max) == pytest.approx((5e-4 * length, 5e-4 * length), rel=1e-13)
    assert max(Mr.max, -Mr.min) < 1e-11 * force


def test_a_ring_of_huge_radius_is_a_beam():
    plate = Plate(1e6, 1e6 + 3, "1+t", E, NU, 4, "5*t", "fixed", "free").solve()
    beam = Beam(3, 1, "(1+t)^3", 4, "5*t", "fixed", "free").solve()
    assert plate.w(1e6 + 3) == pytest.approx(beam.y(3), rel=1e-5)


def test_thickness_that_runs_out_at_the_edge():
    def plate(edge):
        return Plate(0, 1, f"{edge}+(1-t)", E, NU, 0, 1, items=[Support(0.5)]).solve()

    assert plate(0).w(1) == pytest.approx(plate(1e-8).w(1), rel=1e-6)
    assert plate(0).Mr(0.5) == pytest.approx(plate(1e-8).Mr(0.5), rel=1e-8)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"r_inner": -1}, "r_inner"),
        ({"r_inner": 2}, "r_inner: is 2, but must be less"),
        ({"r_inner": 1e-14}, "Enter 0 for a solid plate"),
        ({"nu": 0.6}, "nu: is 0.6"),
        ({"h": "r"}, "h: must be greater than zero at the centre"),
        ({"h": "1-t", "outer_edge": "fixed"}, "h: is zero at r = 2"),
        ({"q": "x"}, "q: the formula has the unknown name 'x'"),
        ({"k": [[0.5, 1], [2, 1]]}, "k: the table runs from 0.5"),
        ({"items": [Moment(0, 1)]}, "needs a ring"),
        ({"items": [Hinge(0)]}, "needs a ring"),
        ({"r_inner": 1, "inner_edge": None}, "inner_edge: an empty cell"),
        ({"r_inner": 1, "items": [Force(0, 1)]}, "outside"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        Plate(**{"r_inner": 0, "r_outer": 2, "h": 1, "E": 1, "nu": NU, "k": 1, **changes}).solve()


def test_stiff_springs_are_a_clamp():
    (ring,) = Plate(0, 6, 1, E, NU, 0, 10, items=[Spring(6, 1e20), RotSpring(6, 1e20)]).solve().reactions()
    assert (ring.force, ring.moment) == pytest.approx((10 * np.pi * 36, 10 * 36 / 8), rel=1e-12)


def test_a_load_that_peaks_at_the_centre():
    r = np.array([0, 1e-10, 1e-4, 1, 4])
    shear = Plate(0, 4, 1, E, NU, 0, "3/r^0.5", outer_edge="pinned").solve().Qr(r)
    assert shear == pytest.approx(-2 * r**0.5, abs=4e-9)


@pytest.mark.parametrize("law", ["100/r", "100/r^1.5", "1+0.001/t"])
@pytest.mark.parametrize("name", ["k", "q"])
def test_a_pole_that_leaves_no_shear_at_the_centre_is_refused(name, law):
    with pytest.raises(InputError, match=f"^{name}: grows about as fast as 1/r"):
        Plate(0, 4, 1, E, NU, **{"q": 1, name: law}, outer_edge="pinned").solve()


@pytest.mark.parametrize("hole", [1e-7, 1e-4])
def test_a_tiny_hole_in_a_plate_that_thins_to_nothing(hole):
    plate = Plate(hole, 4, "0.5*(1-t)^0.5", 3e7, 0.2, 0, 10, "pinned", "free").solve()
    assert plate.check().residual < 1e-9
    assert plate.extremes()["Qr"].max == pytest.approx(10 * (16 - hole**2) / (2 * hole), rel=1e-9)


@pytest.mark.parametrize("width", [1e-3, 1e-6])
def test_settlement_twists_a_narrow_ring(width):
    # As a ring beam of EI = E b h^3/12, turned by 1/b against a couple of Qr b.
    ring = Plate(1 - width, 1, 1, E, NU, 0, 0, "pinned", "pinned", [Support(1, 1)])
    assert ring.solve().Qr(1) == pytest.approx(E / 12 / width, rel=10 * width)


@pytest.mark.parametrize("force", [1, 100, -100])
def test_a_finite_peak_is_found_beside_an_unbounded_one(force):
    plate = Plate(0, 10, 0.3, 3e7, 0.2, 2e4, "50*t^2", items=[Force(0, force)]).solve()
    Qr, sign = plate.extremes()["Qr"], np.sign(force)
    swept = (sign * plate.Qr(np.linspace(0.01, 10, 5000))).max()
    assert sign * (Qr.max if force > 0 else Qr.min) == pytest.approx(swept, rel=1e-5)
