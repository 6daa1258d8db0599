"""Laws that defeat sampling, sections that vanish, and what must be refused."""

import math

import mpmath as mp
import numpy as np
import pytest

from xlfg import Beam, Force, Hinge, InputError, Load, Moment, RotSpring, Spring, Support


def cantilever(I=1, q=0, items=(), L=1):
    return Beam(L, 1, I, 0, q, "fixed", "free", items).solve()


@pytest.mark.parametrize("width", [1e-2, 1e-4, 1e-6])
@pytest.mark.parametrize(
    ("peak", "area"),
    [
        ("EXP(-{u}^2)", math.sqrt(math.pi)),
        ("2^(-({u}^2))", math.sqrt(math.pi / math.log(2))),
        ("1/COSH({u})^2", 2),
        ("1/(1+{u}^20)", 2 * (math.pi / 20) / math.sin(math.pi / 20)),
        ("(1+{u}*{u})^-6", math.pi * 63 / 256),
        ("MAX(0; 1-ABS({u}))", 1),
        ("MAX(0; 1-{u}^2)", 4 / 3),
        ("IF({u}^2<1; SQRT(1-{u}^2); 0)", math.pi / 2),
        ("({u}>-1)*({u}<1)", 2),
        ("TANH({u}+1)-TANH({u}-1)", 4),
        ("EXP(-ABS({u}))", 2),
    ],
)
def test_a_narrow_peak_is_never_missed(peak, area, width):
    law = peak.format(u=f"((x-0.3137)/{width})")
    beam = cantilever(q=f"1+({law})/{width}")
    assert (beam.Q(0), beam.M(0)) == pytest.approx((1 + area, -0.5 - area * 0.3137), rel=1e-9)


@pytest.mark.parametrize(
    ("q", "total"),
    [
        ("t^0.5", 2 / 3),
        ("(1-t)^0.1", 1 / 1.1),
        ("t^-0.5", 2),
        ("-LN(t)", 1),
        ("1E6*t^1E6", 1e6 / (1e6 + 1)),
        ("SIN(1000*x)^2", 0.5 - math.sin(2000) / 4000),
        ("SIN(x)/x", 0.9460830703671830),
        ("SIN(20*PI()*x)>0", 0.5),
        ("ABS(x-0.4)/(x-0.4)", 0.2),
        ("SQRT((x-0.5001)^2+1E-30)", 0.25 + 1e-8),
        (lambda x: 3.0 if x < 0.50001 else 1.0, 2.00002),
        (lambda x: np.abs(x - 0.123), (0.123**2 + 0.877**2) / 2),
        (lambda x: math.exp(-(((x - 0.7) / 1e-3) ** 2)), 1e-3 * math.sqrt(math.pi)),
        (math.sqrt, 2 / 3),
        (lambda x: 5, 5),
    ],
)
def test_rough_loads(q, total):
    assert cantilever(q=q).Q(0) == pytest.approx(total, rel=1e-10)


@pytest.mark.parametrize(
    ("I", "law", "cuts"),
    [
        ("1+9*t^0.5", lambda x: 1 + 9 * mp.sqrt(x), []),
        ("1E-6+t", lambda x: mp.mpf("1e-6") + x, [1e-6, 1e-4, 1e-2]),
        ("1+5*ABS(x-0.31)", lambda x: 1 + 5 * abs(x - 0.31), [0.31]),
        ("1-0.999*EXP(-((x-0.6)/1E-4)^2)", lambda x: 1 - 0.999 * mp.exp(-(((x - 0.6) / 1e-4) ** 2)), None),
    ],
)
def test_rough_sections_against_the_unit_load_method(I, law, cuts):
    cuts = [0.6 + d for d in (-1e-3, -1e-4, -1e-5, 0, 1e-5, 1e-4, 1e-3)] if cuts is None else cuts
    expected = mp.quad(lambda x: (1 - x) ** 2 / law(x), [0, *cuts, 1])
    assert cantilever(I, items=[Force(1, 1)]).y(1) == pytest.approx(float(expected), rel=1e-10)


@pytest.mark.parametrize("tip", [0, 3])
@pytest.mark.parametrize(
    ("power", "moment"),
    [(0.5, 1), (1, 1), (1.5, 1), (2, 1), (2.5, 1), (1, 2), (2, 2), (3, 2), (3.5, 2), (4, 3)],
)
def test_a_section_that_tapers_to_nothing(tip, power, moment):
    """At a distance s from the tip, M = -s^moment and I = (s/3)^power."""
    s = "(L-x)" if tip else "x"
    q, items = {1: (0, [Force(tip, 1)]), 2: (2, []), 3: (f"6*{s}", [])}[moment]
    ends = ("fixed", "free") if tip else ("free", "fixed")
    beam = Beam(3, 1, f"({s}/3)^{power}", 0, q, *ends, items).solve()
    n, sign = moment - power + 1, 1 if tip else -1
    assert beam.y(tip) == pytest.approx(3 ** (moment + 2) / (n + 1), rel=1e-10)
    for s in (1.5, 2.0**-20):
        slope = 3 ** (moment + 1) * ((1 - (s / 3) ** n) / n if n else math.log(3 / s))
        assert beam.phi(abs(tip - s)) == pytest.approx(sign * slope, rel=1e-9)
    steepest = beam.extremes()["phi"]
    if n > 0:
        assert beam.phi(tip) == pytest.approx(sign * 3 ** (moment + 1) / n, rel=1e-10)
    else:
        assert (steepest.max if tip else -steepest.min) == math.inf
        with pytest.raises(InputError, match="phi is infinite"):
            beam.phi(tip)
    assert beam.check().residual < 1e-12


@pytest.mark.parametrize(
    ("I", "deflection"),
    [([[0, 1], [1, 0]], 1 / 6), (lambda x: (1 - x) ** 2, 1 / 4), ("1-t^2", (2 * math.log(2) * 2 - 2.5) / 2)],
)
def test_other_ways_to_write_a_taper(I, deflection):
    assert cantilever(I, q=1).y(1) == pytest.approx(deflection, rel=1e-10)


def test_a_footing_that_tapers_to_nothing_at_both_ends_is_symmetric():
    beam = Beam(8, 3e4, "(4*t*(1-t))^2", 900, 5, "free", "free", [Force(4, 100)]).solve()
    assert beam.y(0) == pytest.approx(beam.y(8), rel=1e-9)
    assert beam.reactions()[0].force == pytest.approx(140, rel=1e-11)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"I": "(1-t)^3", "items": [Force(1, 1)]}, "I: vanishes so fast at x = 1"),
        ({"I": "1-t", "items": [Moment(1, 1)], "E": "1-t"}, "vanishes so fast"),
        ({"I": "t"}, "I: is zero at x = 0"),
        ({"I": "(x-0.37)^2"}, "I: is 0|tolerance"),
        ({"I": "ABS(x-0.37)"}, "I: is|tolerance"),
        ({"E": "1-2*EXP(-((x-0.3)/1E-5)^2)"}, r"E: is -.* at x = 0\.(3|299)"),
        ({"q": "1/(x-0.5)"}, "q: grows without bound near x = 0.5"),
        ({"q": "SQRT(x-0.5)"}, "q: has no finite value"),
        ({"q": "IF(SQRT(x-0.5)>0.1,1,2)"}, "q: has no finite value"),
        ({"q": "SIN(1E9*x)"}, "q: the formula needs more than"),
        ({"k": "0.5-t"}, "k: is -"),
        ({"k": 1e30}, "too many characteristic lengths"),
        ({"E": 1e200, "I": 1e200}, "E times I"),
        ({"E": 1e-300, "q": 1e300}, "overflow"),
        ({"L": 0}, "L: is 0"),
        ({"G": -1}, "G: is -1"),
        ({"left_end": "welded"}, "left_end: 'welded'"),
        ({"items": [Force(1.01, 1)]}, "items: position 1.01 is outside"),
        ({"items": [Load(0.6, 1, 0.2)]}, "must end further along"),
        ({"items": [Spring(0.5, -1)]}, "negative stiffness"),
        ({"items": [Support(0.5), Support(0.5, 1)]}, "settle differently"),
        ({"items": [Hinge(0.5), Moment(0.5, 1)]}, "either side"),
        ({"items": [Hinge(0.5), RotSpring(0.5, 1)]}, "either side"),
        ({"items": [("force", 0.5, 1)]}, "is not an item"),
        ({"items": [Force(0.5, 1)] * 10_001}, "more than 10,000"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        Beam(**{"L": 1, "E": 1, "I": 1, "q": 1, "left_end": "fixed", "right_end": "free", **changes}).solve()


@pytest.mark.parametrize("EI", [1e6, 1e12, 1e18, 1e24])
def test_moments_drowned_by_round_off_are_refused_not_returned(EI):
    """Equal settlements strain nothing, but a stiff enough beam turns their last digit into moments."""
    model = Beam(6, EI, 1, 0, 8, "free", "free", [Support(x, 0.01) for x in (0, 3, 6)])
    try:
        moment = model.solve().M(3)
    except InputError as error:
        assert EI > 1e6 and "tolerance" in str(error)
    else:
        assert moment == pytest.approx(-9, rel=1e-9)


@pytest.mark.parametrize(("k", "q"), [(50, 100), ("50*(1+t^0.5)", "100*(1+t^0.5)"), (5e7, 1e8), (5e-9, 1e-8)])
def test_a_beam_that_settles_without_bending(k, q):
    beam = Beam(10, "1+t", 100, k, q, "free", "free").solve()
    x = np.linspace(0, 10, 7)
    assert beam.y(x) == pytest.approx(2, rel=1e-12)
    assert np.abs(beam.M(x)).max() < 1e-12 * beam.p(10)


def test_a_determinate_beam_follows_a_settlement_without_force():
    beam = Beam(10, 1e9, "1+t", items=[Support(10, 0.02)]).solve()
    assert (beam.y(5), beam.M(5)) == pytest.approx((0.01, 0), abs=1e-9)
    assert beam.check().residual < 1e-12


@pytest.mark.parametrize("N", [-2, 0.5])
def test_axial_force_on_a_wedge(N):
    # With EI = s, Q = P + N phi obeys (s Q')' + N Q = 0, and is P at the clamp.
    s = np.array([0, 1e-6, 0.5, 1])
    Q = np.array([float(mp.hyp0f1(1, -N * at) / mp.hyp0f1(1, -N)) for at in s])
    beam = Beam(1, 1, "1-t", 0, 0, "fixed", "free", [Force(1, 1)], N=N).solve()
    assert beam.Q(1 - s) == pytest.approx(Q, abs=1e-9)


def test_under_axial_force_the_shear_is_as_steep_as_the_tip():
    beam = Beam(1, 1, "1-t", 0, 0, "fixed", "free", [Moment(1, 1)], N=0.5).solve()
    assert beam.extremes()["Q"].max == beam.extremes()["phi"].max == math.inf
    with pytest.raises(InputError, match="Q is infinite"):
        beam.Q(1.0)


@pytest.mark.parametrize(("I", "N"), [("(1-t)^2", -2), ("(1-t)^2", 0.2499), ("(1-t)^3", -1)])
def test_axial_force_in_a_sharp_tip_is_refused(I, N):
    with pytest.raises(InputError, match=r"^I: .*axial force bends the very tip"):
        Beam(1, 1, I, 0, 0, "fixed", "free", [Force(1, 1)], N=N).solve()


@pytest.mark.parametrize("k", [1, 40, 360, 1e4])
def test_a_sharp_tip_on_soil_and_its_mirror_image(k):
    right = Beam(1, 1, "(1-t)^3.5", k, k, "fixed", "free").solve()
    left = Beam(1, 1, "t^3.5", k, k, "free", "fixed").solve()
    assert right.y(1.0) == pytest.approx(left.y(0.0), abs=1e-9)
    for slope in (right.extremes()["phi"], left.extremes()["phi"]):
        assert all(math.isinf(value) or abs(value) < 100 for value in (slope.min, slope.max))


def test_a_cone_needs_soil_that_narrows_with_it():
    with pytest.raises(InputError, match="bends the very tip"):
        Beam(1, 1, "(1-t)^4", 1e4, 1e4, "fixed", "free").solve()
    # Under a load in proportion to the soil, a free cone sinks evenly.
    cone = Beam(1, 1, "(1-t)^4", "40*(1-t)", "80*(1-t)", "free", "free").solve()
    assert cone.y([0, 0.5, 1]) == pytest.approx(2, abs=1e-9)


def test_a_shear_layer_needs_a_section_at_the_tip():
    with pytest.raises(InputError, match=r"^G: .*where I is zero"):
        Beam(6, 3e7, "0.05*(1-t)", 4e4, 10, "fixed", "free", G=1e5).solve()


SUNK = [Support(0, 0.01), Support(10, 0.01)]


@pytest.mark.parametrize("I", [1e10, 1e20])
def test_a_rigid_part_does_not_excuse_round_off_under_settlement(I):
    for beam in (
        Beam(10, 3e7, I, 2e4, 0, "fixed", "fixed", SUNK),
        Beam(10, 3e7, f"IF(x<4,{I},0.005)", 0, 0, "fixed", "pinned", [Support(0, 0.01), Support(4, 0.01)]),
    ):
        with pytest.raises(InputError, match="stiffnesses too far apart"):
            beam.solve()


@pytest.mark.parametrize("I", [0.005, 1e20])
def test_even_settlement_strains_nothing(I):
    beam = Beam(10, 3e7, I, 0, 0, "fixed", "fixed", [*SUNK, Support(1, 0.01)]).solve()
    x = np.linspace(0, 10, 7)
    assert beam.y(x) == pytest.approx(0.01, rel=1e-12)
    assert not beam.M(x).any() and not beam.Q(x).any()


def test_a_straight_beam_pulls_on_no_shear_layer():
    assert (
        not Beam(6, 3e7, 0.005, 0, 0, "pinned", "free", [Support(6, 0.01)], G=5000).solve().check().warnings
    )


def test_a_section_beside_a_rigid_part_is_not_taken_for_a_tip():
    # Unit-load method: only the part from 4 to 10 bends.
    prop = 5 * (10**4 - 4**4) / 4 / ((10**3 - 4**3) / 3)
    beam = Beam(10, 3e7, "IF(x<4,1E20,0.005)", 0, 10, "pinned", "fixed").solve()
    assert beam.M(10.0) == pytest.approx(10 * prop - 500, rel=1e-9)
