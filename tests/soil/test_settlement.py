"""Layer summation, against Boussinesq's point force integrated by SciPy, closed forms and thin slices."""

import numpy as np
import pytest
from scipy import integrate, optimize

from xlfg import InputError, Subsoil
from xlfg.soil import stress
from xlfg.udfs import SOIL_SETTLEMENT, SOIL_SETTLEMENT_CHECK

BOREHOLE = [[2.5, 9000, 17.5], [4, 16000, 19], [60, 28000, 10.2]]


def boussinesq(squared, z):
    return 1.5 / np.pi * z**3 / (squared + z * z) ** 2.5


def round_area(outer, inner, r, z):
    def force(angle, radius):
        return 2 * radius * boussinesq(radius**2 + r * r - 2 * radius * r * np.cos(angle), z)

    return integrate.dblquad(force, inner / 2, outer / 2, 0, np.pi, epsabs=1e-12)[0]


@pytest.mark.parametrize("z", [0.4, 2.0, 25.0])
def test_each_stress_is_the_sum_of_point_forces(z):
    rectangle = (
        4 * integrate.dblquad(lambda y, x: boussinesq(x * x + y * y, z), 0, 1, 0, 3.5, epsabs=1e-12)[0]
    )
    assert stress.under_rectangle(2, 7, z) == pytest.approx(rectangle, abs=1e-10)
    assert stress.under_strip(2, z) == pytest.approx(stress.under_rectangle(2, 1e7, z), abs=1e-12)
    assert stress.under_circle(6, z) == pytest.approx(round_area(6, 0, 0, z), abs=1e-10)
    assert stress.under_ring(12, 9, z) == pytest.approx(round_area(12, 9, 5.25, z), abs=1e-10)
    assert stress.under_ring(12, 0.5, z) == pytest.approx(round_area(12, 0.5, 3.125, z), abs=1e-10)


@pytest.mark.parametrize("inner", [1e-6, 0.1, 0.5, 0.9, 0.999])
def test_the_stress_under_a_ring_only_falls_so_the_compressible_depth_is_unique(inner):
    found = stress.under_ring(1, inner, np.append(0, np.geomspace(1e-6, 100, 400)))
    assert found[0] == 1 and (np.diff(found) < 1e-13).all()


def test_a_strip_on_uniform_soil_has_a_closed_form_and_a_narrow_ring_is_a_strip():
    found = Subsoil([(80, 12000, 18)], 300, 2, 3, beta=0.7, ratio=0.1).solve()
    H, a = found.depth, 1.5
    assert found.p0 == 264
    assert 264 * 2 / np.pi * (np.arctan(a / H) + a * H / (a * a + H * H)) == pytest.approx(
        1.8 * (2 + H), rel=1e-13
    )
    area = 2 / np.pi * (H * np.arctan(a / H) + a * np.log1p(H * H / a / a))
    assert found.settlement == pytest.approx(0.7 * 264 * area / 12000, rel=1e-13)
    assert found.k == 300 / found.settlement
    ring = Subsoil([(80, 12000, 18)], 300, 2, 30003, 29997, shape="ring", beta=0.7, ratio=0.1).solve()
    assert ring.settlement == pytest.approx(found.settlement, rel=1e-6)


@pytest.mark.parametrize("seed", range(8))
def test_random_boreholes_against_adaptive_integration_and_other_units(seed):
    rng = np.random.default_rng(seed)
    layers = rng.uniform([0.3, 4e3, 9], [3, 4e4, 21], (6, 3))
    layers[-1, 0] = 90
    p, depth, b = rng.uniform([150, 0, 1], [500, 4, 20])
    shape, l, added = [
        ("strip", None, lambda z: stress.under_strip(b, z)),
        ("rectangle", b / 3, lambda z: stress.under_rectangle(b / 3, b, z)),
        ("circle", None, lambda z: stress.under_circle(b, z)),
        ("ring", 0.7 * b, lambda z: stress.under_ring(b, 0.7 * b, z)),
    ][seed % 4]
    tops = np.cumsum(layers[:, 0]) - layers[:, 0] - depth

    def own(z):
        return np.clip(z - tops, 0, layers[:, 0]) @ layers[:, 2]

    p0 = p - own(0)
    H = optimize.brentq(lambda z: p0 * added(z) - 0.2 * own(z), 0, 80, xtol=1e-13)
    expected = sum(
        0.8 * p0 / E * integrate.quad(added, *np.clip([top, top + thickness], 0, H), epsrel=1e-13)[0]
        for top, (thickness, E, _) in zip(tops, layers, strict=True)
    )
    found = Subsoil(layers, p, depth, b, l, shape=shape).solve()
    assert (found.settlement, found.depth, found.p0) == pytest.approx((expected, H, p0), rel=1e-11)
    mm = Subsoil(
        layers * [1e3, 1e-3, 1e-6], p / 1e3, depth * 1e3, b * 1e3, l and l * 1e3, shape=shape
    ).solve()
    assert mm.settlement == pytest.approx(1e3 * found.settlement, rel=1e-12)


def test_the_cells_take_headings_in_any_order_and_units():
    plain = SOIL_SETTLEMENT(BOREHOLE, 250, 1.5, 2, 12)
    assert [row[0] for row in plain] == ["quantity", "settlement", "depth", "k", "p0"]
    headed = [["E, MPa", "unit weight", "thickness"], *([E / 1e3, w, h] for h, E, w in BOREHOLE)]
    found = SOIL_SETTLEMENT([*headed, [None] * 3], "0.25 MPa", 1.5, "2000 mm", 12, "units=kN m; header=no")
    assert dict(found) == pytest.approx(dict(plain[1:]), rel=1e-12)


def test_a_borehole_need_reach_only_the_depth_that_the_refusal_names():
    said = SOIL_SETTLEMENT_CHECK([*BOREHOLE[:2], [1, 28000, 10.2]], 250, 1.5, 2, 12)
    assert said.startswith("layers") and "9.199" in said
    assert SOIL_SETTLEMENT_CHECK([*BOREHOLE[:2], [2.7, 28000, 10.2]], 250, 1.5, 2, 12).startswith("OK")


def test_the_check_warns_of_a_slip_in_units_and_of_soft_soil_below():
    assert "warning" not in SOIL_SETTLEMENT_CHECK(BOREHOLE, 250, 1.5, 2)
    assert "layer 1 is squeezed" in SOIL_SETTLEMENT_CHECK([[40, 9, 18]], 250, 1.5, 2)
    assert "layer 2 lies deeper" in SOIL_SETTLEMENT_CHECK([[14, 9000, 18], [5, 2000, 15]], 250, 1.5, 2)
    fill = [[0.1, 1, 16], [0.2, 1, 16], [40, 9000, 18]]
    assert "warning" not in SOIL_SETTLEMENT_CHECK(fill, 250, 0.3, 2)


@pytest.mark.parametrize(
    ("argument", "change"),
    [
        *(
            ("layers", {"layers": rows})
            for rows in ([], 5, [(1, 2)], [(9, 0, 18)], [(9, 1, "a")], [(1, 1, 1)])
        ),
        ("layers", {"layers": [(1, 1e4, 18)] * 10_001}),
        *(("p", {"p": p}) for p in (-1, 26.25, 31.5)),
        ("depth", {"depth": -1}),
        ("b", {"b": 0}),
        ("l", {"l": 0}),
        *(("l", {"shape": "ring", "l": l}) for l in (None, 0, 2, 3)),
        *(("l", {"shape": shape, "l": 1}) for shape in ("circle", "strip")),
        ("shape", {"shape": "oval"}),
        ("beta", {"beta": 80}),
        ("ratio", {"ratio": 0}),
        ("", {"layers": [(50, 1e-310, 18)]}),
        ("", {"b": 1e200, "l": 1e200}),
    ],
)
def test_bad_input_is_refused_by_name(argument, change):
    with pytest.raises(InputError) as refusal:
        Subsoil(**{"layers": BOREHOLE, "p": 250, "depth": 1.5, "b": 2, **change}).solve()
    assert refusal.value.argument == argument
