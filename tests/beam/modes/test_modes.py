"""Critical forces and frequencies against closed forms, and what they refuse."""

from dataclasses import replace
from math import pi

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import ive, j0, j1, jv, y0, y1

from xlfg import InputError
from xlfg.beam import Beam
from xlfg.beam.modes.spectrum import MAX_MODE
from xlfg.members.items import Force, Hinge, Load, Moment, RotSpring, Spring, Support

buckling, omega = Beam.buckling, Beam.omega
n = np.arange(1, 5)


def beam(left="pinned", right="pinned", L=1.0, E=1.0, I=1.0, **more):
    return Beam(L, E, I, left_end=left, right_end=right, **more)


def roots(function, count=4, start=0.5, end=40.0):
    x = np.linspace(start, end, 4001)
    changes = np.flatnonzero(np.diff(np.sign(function(x))))[:count]
    return np.array([brentq(function, x[i], x[i + 1], xtol=1e-15) for i in changes])


def same(found, expected, tolerance=1e-9):
    """Relative to each value, so a zero must be exact."""
    np.testing.assert_allclose(found, expected, rtol=tolerance, atol=0)


PROPPED_COLUMN = roots(lambda u: np.sin(u) - u * np.cos(u))
CANTILEVER = roots(lambda b: np.cos(b) + 1 / np.cosh(b))
CLAMPED = roots(lambda b: np.cos(b) - 1 / np.cosh(b))
PROPPED = roots(lambda b: np.sin(b) - np.cos(b) * np.tanh(b))
GUIDED = roots(lambda b: np.sin(b) + np.cos(b) * np.tanh(b))


@pytest.mark.parametrize(
    ("ends", "u", "beta"),
    [
        (("pinned", "pinned"), n * pi, n * pi),
        (("fixed", "free"), (n - 0.5) * pi, CANTILEVER),
        (("fixed", "pinned"), PROPPED_COLUMN, PROPPED),
        (("fixed", "fixed"), np.sort([*(2 * n * pi), *(2 * PROPPED_COLUMN)])[:4], CLAMPED),
        (("fixed", "guided"), n * pi, GUIDED),
        (("pinned", "guided"), (n - 0.5) * pi, (n - 0.5) * pi),
        (("pinned", "free"), (n - 1) * pi, [0, *PROPPED[:3]]),
        (("guided", "guided"), n * pi, (n - 1) * pi),
        (("guided", "free"), (n - 0.5) * pi, [0, *GUIDED[:3]]),
        (("free", "free"), (n - 1) * pi, [0, 0, *CLAMPED[:2]]),
    ],
)
def test_uniform_beams(ends, u, beta):
    for model in (beam(*ends, L=2.0, E=3.0), beam(*ends[::-1], L=2.0, E=3.0)):
        same(buckling(model, n), 3 * np.square(u) / 4)
        same(omega(model, 12, n), np.square(beta) / 8)


def test_soil_shear_layer_and_axial_force():
    wave = np.arange(1, 60) * pi / 5
    model = beam(L=5.0, E=1e4, k=3e5, G=500.0, q=7.0)
    same(buckling(model, n), np.sort(1e4 * wave**2 + 3e5 / wave**2 + 500)[:4])
    for N in (-1e7, 500.0, 1e5):
        squared = (1e4 * wave**4 + (500 - N) * wave**2 + 3e5) / 2
        same(omega(replace(model, N=N), 2, n), np.sqrt(np.sort(squared)[:4]))


@pytest.mark.parametrize("waves", [1, 7])
@pytest.mark.parametrize("off", [0, 1e-7])
def test_two_buckling_modes_that_coincide_are_both_found_to_full_precision(waves, off):
    k, wave = (waves * (waves + 1)) ** 2 * pi**4 * (1 + off), np.arange(1, 20) * pi
    same(buckling(beam(k=k), [1, 2, 3]), np.sort(wave**2 + k / wave**2)[:3], 1e-12)


def test_two_frequencies_that_coincide_under_an_axial_force():
    wave, N = np.arange(1, 9) * pi, 5 * pi**2
    same(omega(beam(k=1e3, N=N), 1, [1, 2, 3]) ** 2, np.sort(wave**4 - N * wave**2 + 1e3)[:3], 1e-12)


@pytest.mark.parametrize("k", [1e-20, 100.0, 1e8])
def test_free_beam_on_uniform_soil_has_a_double_frequency(k):
    found = omega(beam("free", "free", k=k), 4, n)
    same(found, np.sqrt((k + np.array([0, 0, *CLAMPED[:2]]) ** 4) / 4), 1e-12)
    assert found[0] == found[1]


def test_equal_spans_apart_repeat_each_mode():
    model = beam(L=5.0, items=[kind(float(x)) for x in range(1, 5) for kind in (Support, Hinge)])
    same(buckling(model, range(1, 12)), np.repeat([1, 4, 9], 5)[:11] * pi**2, 1e-12)


def test_long_beam_on_soil():
    wave = np.arange(1, 1000) * pi / 1414
    same(buckling(beam(L=1414.0, k=1.0), [1, 2]), np.sort(wave**2 + wave**-2)[:2], 1e-12)
    same(omega(beam(L=1414.0, k=1.0), 1, [1, 9]), np.sqrt(1 + wave[[0, 8]] ** 4), 1e-12)
    # Each free end buckles by itself, at half the force that the middle needs.
    found = buckling(beam("free", "free", L=200.0, k=1.0), [1, 2, 3])
    same(found[:2], 1.0, 1e-12)
    assert 2 < found[2] < 2.01


def test_a_band_of_frequencies_over_hundreds_of_supports():
    spans = 200

    def band(j):
        """A wave whose phase turns by j pi/spans from one support to the next."""

        def equation(b):
            carried = (np.sinh(b) * np.cos(b) - np.cosh(b) * np.sin(b)) / (np.sinh(b) - np.sin(b))
            return carried - np.cos(j * pi / spans)

        return brentq(equation, 3, 4.8, xtol=1e-15) ** 2

    model = beam(L=float(spans), items=[Support(float(x)) for x in range(1, spans)])
    same(omega(model, 1, [1, 2, spans, spans + 1]), [pi**2, band(spans - 1), band(1), 4 * pi**2])


def test_items_a_billionth_of_the_length_apart():
    # Two supports so close are a clamp, and two hinges a link that passes no shear.
    clamp = beam(L=2.0, items=[Support(1.0), Support(1 + 2e-9)])
    same(omega(clamp, 1, n), np.repeat(PROPPED[:2], 2) ** 2, 1e-8)
    link = beam("fixed", "fixed", L=2.0, items=[Hinge(1.0), Hinge(1 + 2e-9)])
    same(omega(link, 1, n), np.repeat(CANTILEVER[:2], 2) ** 2, 1e-8)


@pytest.mark.parametrize("stiffness", [1e-30, 1.0, 1e20, 1e300])
def test_column_held_by_a_spring(stiffness):
    same(
        buckling(beam("pinned", "free", items=[Spring(1, stiffness)]), n),
        np.sort([stiffness, *(n * pi) ** 2])[:4],
    )


def test_column_on_a_rotational_spring():
    u = roots(lambda u: u * np.sin(u) - 3 * np.cos(u))
    same(buckling(beam("pinned", "free", items=[RotSpring(0, 3)]), n), u**2)


def test_mechanisms_are_zero_and_a_shear_layer_holds_them():
    chain = beam(L=3.0, items=[Hinge(1), Hinge(2)])
    same(buckling(chain, [1, 2, 3]), [0, 0, pi**2])
    same(buckling(replace(chain, G=2.0), [1, 2, 3]), [2, 2, 2 + pi**2])
    assert (omega(chain, 1, [1, 2, 3]) == 0).tolist() == [True, True, False]
    # So stiff that the links stay straight: a taut chain of bars.
    same(omega(replace(chain, E=1e14, N=-1.0), 1, [1, 2]) ** 2, [6 / 5, 6])
    assert (omega(beam("free", "free", G=1.0), 1, [1, 2]) == 0).tolist() == [True, False]


def test_stepped_column():
    u = roots(lambda u: 2 * np.cos(0.2 * u) * np.cos(0.6 * u) - np.sin(0.2 * u) * np.sin(0.6 * u))
    for I in ([(0, 4), (0.4, 4), (0.4, 1), (1, 1)], "IF(x<0.4,4,1)", lambda x: np.where(x < 0.4, 4.0, 1.0)):
        same(buckling(beam("fixed", "free", I=I), [1, 2]), u[:2] ** 2)


def test_linear_stiffness_by_bessel_functions():
    far = 2**0.5
    z = roots(lambda z: j1(z) * y1(far * z) - y1(z) * j1(far * z))
    same(buckling(beam(E="1+t"), n), z**2 / 4)
    # A kink at mid-span: the symmetric modes have no slope there.
    z = roots(lambda z: j1(z) * y0(far * z) - y1(z) * j0(far * z), 2)
    same(buckling(beam(L=2.0, E="2-ABS(x-1)"), [1, 3]), z**2 / 4)


@pytest.mark.parametrize("power", [0.5, 1, 1.5, 1.8])
def test_column_that_tapers_to_nothing(power):
    order = 1 / (2 - power)
    free, pinned = (roots(lambda z, v=v: jv(v, z), 2) ** 2 / (2 * order) ** 2 for v in (order - 1, order))
    same(buckling(beam("fixed", "free", I=f"(1-t)^{power}"), [1, 2]), free, 1e-8)
    same(buckling(beam(I=f"t^{power}"), [1, 2]), pinned, 1e-8)


def kirchhoff(v):
    """Frequencies of a cantilever with m = x^v and EI = x^(v+2): a wedge for v = 1, a cone for 2."""
    return roots(lambda z: jv(v, z) * ive(v + 1, z) + ive(v, z) * jv(v + 1, z), 3) ** 2 / 4


@pytest.mark.parametrize(("v", "printed"), [(1, 5.315), (2, 8.719)])
def test_kirchhoffs_wedge_and_cone(v, printed):
    found = omega(beam("fixed", "free", I=f"(1-t)^{v + 2}"), f"(1-t)^{v}", [1, 2, 3])
    same(found, kirchhoff(v))
    assert round(found[0], 3) == printed
    same(omega(beam("free", "fixed", I=f"t^{v + 2}"), f"t^{v}", [1, 2, 3]), kirchhoff(v))


def test_wedge_given_by_tables_and_by_functions():
    falling = [(0, 1), (1, 0)]
    same(omega(beam("fixed", "free", E=falling, I="(1-t)^2"), falling, [1]), kirchhoff(1)[0])
    same(omega(beam("fixed", "free", I=lambda x: (1 - x) ** 3), lambda x: 1 - x, [1]), kirchhoff(1)[0])


def test_both_ends_taper_to_nothing():
    # y'' = -N y/(x (1-x)) has polynomial solutions.
    same(buckling(beam(I="t*(1-t)"), n), n * (n + 1))
    # With EI = (1-s^2)^2 on -1..1, the free modes are Legendre polynomials.
    j = np.arange(5)
    same(omega(beam("free", "free", L=2.0, I="(x*(2-x))^2"), 1, j + 1) ** 2, (j - 1) * j * (j + 1) * (j + 2))


def test_sharp_tip_under_tension_is_the_limit_of_blunt_ones():
    sharp, blunt = (omega(beam("free", "fixed", I=I, N=-10.0), "t", [1]) for I in ("t^3", "1E-13+t^3"))
    same(sharp, blunt, 1e-8)


def test_narrow_peaks_act_as_a_mass_a_spring_and_a_hinge():
    peak = f"EXP(-((x-0.3)/1E-6)^2)/{1e-6 * pi**0.5:.17f}"
    same(omega(beam(), peak, [1]) ** 2, 3 / (0.3 * 0.7) ** 2, 1e-8)
    same(buckling(beam(k=f"50*{peak}"), [1, 2]), buckling(beam(items=[Spring(0.3, 50)]), [1, 2]), 1e-8)
    u = roots(lambda u: np.sin(u) - u * np.sin(0.3 * u) * np.sin(0.7 * u), 1)
    same(buckling(beam(E=f"1/(1+{peak})"), [1]), u**2, 1e-5)


def test_massless_overhang_changes_nothing():
    model = beam("pinned", "free", L=3.0, items=[Support(1)])
    same(omega(model, "IF(x<1,1,0)", n), (n * pi) ** 2)


def test_mirrored_model_and_other_units():
    def model(t, x, length=1.0, force=1.0):
        """Also its mass. `x` places an item, `t` is the laws' variable."""
        items = [
            Support(x(1.0) * length),
            Hinge(x(2.5) * length),
            Spring(x(3.2) * length, 900 * force / length),
            RotSpring(x(0.4) * length, 300 * force * length),
        ]
        E = f"{2e3 * force / length**2:E}*(1+{t}^0.5)"
        k = f"{500 * force / length**2:E}*ABS({t}-0.3)"
        ends = ("free", "fixed")[:: 1 if t == "t" else -1]
        built = beam(*ends, L=4 * length, E=E, I=0.5 * length**4, k=k, items=items, G=20 * force)
        return built, f"{force / length**2:E}*(0.1+{t}^0.5)"

    plain, m = model("t", lambda x: x)
    forces, frequencies = buckling(plain, n), omega(replace(plain, N=100.0), m, n)
    for t, x, length, force in [
        ("(1-t)", lambda x: 4 - x, 1.0, 1.0),
        ("t", lambda x: x, 1e3, 1e3),
        ("t", lambda x: x, 1e-9, 1e20),
    ]:
        other, m = model(t, x, length, force)
        same(buckling(other, n), forces * force)
        same(omega(replace(other, N=100 * force), m, n), frequencies)


def test_any_order_of_modes_up_to_the_limit():
    modes = [MAX_MODE, 3, 1, 3]
    same(omega(beam(), 1, modes), (np.array(modes) * pi) ** 2)
    assert buckling(beam(), []).shape == (0,)


@pytest.mark.parametrize("modes", [[0], [-1], [1.5], [MAX_MODE + 1], ["1"], [True], [float("nan")], 1, "12"])
def test_bad_modes(modes):
    with pytest.raises(InputError, match=r"^mode: "):
        buckling(beam(), modes)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"tension": False}, "^tension: "),
        ({"items": [Force(0.5, 1)]}, "^items: the force at 0.5"),
        ({"items": [Moment(0.5, 1)]}, "^items: the moment at 0.5"),
        ({"items": [Load(0.5, 1, 1)]}, "^items: the load at 0.5"),
        ({"items": [Support(0.5, 0.01)]}, "^items: the settlement"),
        ({"k": 1e30}, "too many waves"),
        ({"E": 1e300, "I": 1e300}, "Check the units"),
    ],
)
def test_what_neither_can_honour(change, message):
    for call in (lambda model: buckling(model, [1]), lambda model: omega(model, 1, [1])):
        with pytest.raises(InputError, match=message):
            call(beam(**change))


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (beam(N=1.0), "^N: cannot be given"),
        (beam(N=-1.0), "^N: cannot be given"),
        (beam("fixed", "free", I="(1-t)^2"), "^I: .* in the tip itself at N = 0.25,"),
        (beam("free", "fixed", E="t^3"), "^E: .* in the tip itself at N = 0,"),
        (beam(I="t^1.999"), "^I: .* cannot reach the tolerance"),
    ],
)
def test_buckling_refuses(model, message):
    with pytest.raises(InputError, match=message):
        buckling(model, [1])


@pytest.mark.parametrize(
    ("model", "m", "message"),
    [
        (beam(), 0, "^m: is zero all along"),
        (beam(), "IF(x>2,1,0)", "^m: is zero all along"),
        (beam(), "0.5-t", "^m: .* zero or more"),
        (beam("fixed", "free", items=[Hinge(0.5)]), "IF(x<0.5,1,0)", "^m: is zero from x = 0.5 to 1"),
        (beam(N=pi**2), 1, "^N: .* at or past buckling"),
        (beam("free", "free", N=1e-3), 1, "^N: .* at or past buckling"),
        (beam(N=pi**2 * (1 - 1e-8)), 1, "^N: is so near buckling"),
        (beam("free", "fixed", I="t^4"), 1, "^I: .* cannot reach the tolerance"),
        (beam("pinned", "fixed", I="t^3"), "t", "^I: .* cannot reach the tolerance"),
    ],
)
def test_omega_refuses(model, m, message):
    with pytest.raises(InputError, match=message):
        omega(model, m, [1])


def test_frequency_close_to_buckling():
    N = pi**2 * (1 - 1e-6)
    same(omega(beam(N=N), 1, [1]), pi * np.sqrt(pi**2 - N), 1e-8)
