"""The roof's statics against the influence functions, SciPy's solver and closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_bvp
from scipy.optimize import brentq

from xlfg import InputError
from xlfg.cable import Roof
from xlfg.cable.equations import Equations
from xlfg.cable.influence import phi1, phi2, phi3
from xlfg.members.items import Force, Hinge, Load, Moment, Spring, Support

ROOF = Roof(72, 9, 4e5, 8e5, 110, 18)
HALF = (Load(0, 12, 36),)
X = np.linspace(0, 72, 25)
QUANTITIES = ("y", "phi", "M", "Q")


def values(solution, x=X):
    return np.array([getattr(solution, name)(x) for name in QUANTITIES])


def agree(ours, exact, tolerance=1e-9):
    for got, wanted in zip(np.atleast_2d(ours), np.atleast_2d(exact), strict=True):
        np.testing.assert_allclose(got, wanted, rtol=0, atol=tolerance * np.abs(wanted).max())


def by_influence_functions(roof, near, x):
    """The book's method for a uniform load and forces: Hp within 1% of `near`, and y, phi, M, Q."""
    L, z = roof.L, 8 * roof.f / roof.L**2
    n1 = roof.EI * roof.Lc / (roof.EA * L**3) * L**2 / (64 * roof.f**2)
    hinges = [item.position / L for item in roof.items if isinstance(item, Hinge)]
    forces = [(item.position / L, item.value / L) for item in roof.items if isinstance(item, Force)]

    def r(Hp):
        tension = (1 - roof.compression) * (roof.g / z + Hp) * (roof.method != "linear")
        return math.copysign(L * math.sqrt(abs(tension) / roof.EI), tension)

    def excess(Hp):
        third = phi3(r(Hp), hinges)
        return roof.p * third + sum(P * phi2(xi, r(Hp), hinges) for xi, P in forces) - Hp * z * (third + n1)

    Hp = brentq(excess, 0.99 * near, 1.01 * near, xtol=1e-300, rtol=1e-15)
    rows = [
        (roof.p - Hp * z) * phi2(x / L, r(Hp), hinges, order)
        + sum(P * phi1(x / L, xi, r(Hp), hinges, order) for xi, P in forces)
        for order in range(4)
    ]
    return Hp, np.array(rows) * np.array([[L**4 / roof.EI], [L**3 / roof.EI], [-(L**2)], [-L]])


@pytest.mark.parametrize("seed", range(40))
def test_the_solver_agrees_with_the_influence_functions(seed):
    random = np.random.default_rng(seed)
    L, g = 10 ** random.uniform(-2, 5), 10 ** random.uniform(-3, 4)
    f, r, n1 = L / random.uniform(6, 20), 10 ** random.uniform(-4, 3), 10 ** random.uniform(-6, 0)
    EI = g * L**4 / (8 * f * r**2)
    n1 /= 1 + r**2 / 10
    items = [Force(L * random.random(), g * L * random.uniform(-0.05, 0.3)) for _ in range(3)]
    # With hinges the book's sums cancel as 1/r², so a small r would test them and not the solver.
    items += [Hinge(L * random.random()) for _ in range(seed % 4 * (r > 0.05))]
    roof = Roof(L, f, EI, EI * 1.5 / (64 * f**2 * n1), 1.5 * L, g, g * random.uniform(-0.5, 3), items)
    solution = roof.solve()
    x = np.array([*np.linspace(0, L, 41), *(item.position for item in items)])
    Hp, exact = by_influence_functions(roof, solution.Hp, x)
    assert solution.Hp == pytest.approx(Hp, rel=1e-9)
    agree(values(solution, x), exact)
    assert solution.check().residual < 1e-9


@pytest.mark.parametrize(
    "changes",
    [
        {"method": "linear"},
        {"compression": 1},
        {"compression": 0.4},
        {"compression": 1.3},
        {"compression": 1.3, "items": (Force(20, 150), Hinge(36))},
        {"compression": 1 - 1e-4, "items": (Force(20, 150), Hinge(30))},
        {"EI": 0.1},
        {"p": -19},
        {"p": -19, "items": (Force(20, 150), Hinge(24), Hinge(48))},
        {"p": 3000},
        {"p": 300, "EA": 2e3},
    ],
    ids=str,
)
def test_variants_agree_with_the_influence_functions(changes):
    roof = replace(replace(ROOF, p=6, items=(Force(20, 150),)), **changes)
    solution, x = roof.solve(), np.append(X, 20)
    Hp, exact = by_influence_functions(roof, solution.Hp, x)
    assert solution.Hp == pytest.approx(Hp, rel=1e-9)
    agree(values(solution, x), exact)


def by_scipy(roof, load, z, end_moments=(0, 0)):
    """The nonlinear problem as it stands, with the thrust as an unknown."""
    Hg = roof.g * roof.L**2 / (8 * roof.f)

    def slopes(x, u, Hp):
        tension = (1 - roof.compression) * (Hg + Hp[0])
        return [u[1], -u[2] / roof.EI, u[3], tension * u[2] / roof.EI - load(x) + Hp[0] * z(x), z(x) * u[0]]

    def ends(a, b, Hp):
        return [
            a[0],
            b[0],
            a[2] - end_moments[0],
            b[2] - end_moments[1],
            a[4],
            b[4] - Hp[0] * roof.Lc / roof.EA,
        ]

    x = np.linspace(0, roof.L, 1201)
    found = solve_bvp(slopes, ends, x, np.zeros((5, len(x))), [0.0], tol=1e-8, bc_tol=1e-11, max_nodes=20000)
    assert found.success
    return found.p[0], found.sol(X)[:4]


RADIUS = (36**2 + 9**2) / 18
CURVATURES = {
    "parabola": lambda x: 1 / 72 + 0 * x,
    "circle": lambda x: RADIUS**2 / (RADIUS**2 - (x - 36) ** 2) ** 1.5,
    "SIN(PI()*t)": lambda x: 9 * (np.pi / 72) ** 2 * np.sin(np.pi * x / 72),
    "4*t*(1-t)*(0.8+0.4*t)": lambda x: 9 / 72**2 * (3.2 + 9.6 * x / 72),
    "(COSH(2)-COSH(4*t-2))/(COSH(2)-1)": lambda x: np.cosh(x / 18 - 2) / 36 / (np.cosh(2) - 1),
    "4*t*(1-t)+SIN(10*PI()*t)/400": lambda x: (8 + np.pi**2 / 4 * np.sin(np.pi * x / 7.2)) / 576,
    "1-ABS(2*t-1)^3": lambda x: 9 / 72**2 * 24 * abs(x / 36 - 1),
}


@pytest.mark.parametrize("shape", CURVATURES)
def test_any_load_and_shape_against_scipy(shape):
    items = (Moment(0, 300), Moment(72, 200), Load(0, 2, 72, 5))
    roof = replace(ROOF, p="10*EXP(-3*t)*COS(5*t)", items=items, shape=shape)
    solution = roof.solve()
    Hp, exact = by_scipy(
        roof, lambda x: 10 * np.exp(-x / 24) * np.cos(5 * x / 72) + 2 + x / 24, CURVATURES[shape], (300, -200)
    )
    assert solution.Hp == pytest.approx(Hp, rel=1e-9)
    agree(values(solution), exact)
    agree(solution.hanger(X), (1296 + Hp) * (CURVATURES[shape](X) + exact[2] / 4e5), 1e-7)
    assert solution.check().residual < 1e-10


@pytest.mark.parametrize("f", [24, 9, 0.75])
def test_a_formula_for_the_circle_is_the_circle(f):
    radius = (36**2 + f**2) / (2 * f)
    formula = f"(SQRT({radius}^2-(x-L/2)^2)-{radius - f})/{f}"
    for f3 in ("consistent", "published"):
        ours, circle = (replace(ROOF, f=f, items=HALF, shape=s, f3=f3).solve() for s in (formula, "Circle"))
        agree(values(ours), values(circle))


def test_published_f3_for_a_sine_in_closed_form():
    roof = replace(ROOF, p=12, shape="SIN(PI()*t)", method="linear")
    n1, size = roof.solve().parameters().n1, np.pi**2 / 8
    plain, weighted = 2 * size / np.pi**5, size**2 / (2 * np.pi**4)
    assert roof.solve().Hp == pytest.approx(12 * 72 * plain / (weighted + n1), rel=1e-11)
    published = replace(roof, f3="published").solve()
    alpha = plain / (plain + n1)
    assert published.Hp == pytest.approx(12 * 72 * alpha, rel=1e-11)
    assert published.M(36) == pytest.approx(12 * 72**2 * (1 - alpha) / 8, rel=1e-10)


def test_a_couple_is_two_close_forces():
    couple = replace(ROOF, items=(Moment(20, 900), Hinge(50))).solve()
    forces = replace(ROOF, items=(Force(19.9995, -9e5), Force(20.0005, 9e5), Hinge(50))).solve()
    agree(values(couple), values(forces), 1e-7)
    assert couple.M(20) - couple.M(20 - 1e-9) == pytest.approx(900)


@pytest.mark.parametrize("option", [{"method": "linear"}, {"compression": 1}, {"compression": 1 - 1e-13}])
def test_one_hinge_is_held_by_the_cable(option):
    # Statically determinate: the thrust is the simple beam's moment at the hinge over the sag.
    solution = replace(ROOF, items=(Force(18, 100), Hinge(36)), **option).solve()
    assert solution.Hp == pytest.approx(100, rel=1e-11)
    assert solution.M(18) == pytest.approx(1350 - 100 * 6.75, rel=1e-11)
    area = np.trapezoid(solution.y(np.linspace(0, 72, 14401)), dx=0.005)
    assert area / 72 == pytest.approx(100 * 110 / 8e5, rel=1e-6)


def test_a_rigid_cable_costs_no_digits():
    solution = replace(ROOF, EA=1e16, p=12, method="linear").solve()
    n1 = solution.parameters().n1
    assert solution.M(36) == pytest.approx(12 * 72**2 / 8 * n1 / (1 / 120 + n1), rel=1e-9)
    assert replace(ROOF, EA=1e30, items=(*HALF, Load(36, 12, 72))).solve().Hp == pytest.approx(864, rel=1e-12)


def test_a_mirrored_roof_in_other_units():
    items = (Load(5, 4, 30, 9), Force(40, 80), Moment(50, 300), Hinge(22), Hinge(60))
    mirror = (Load(42e3, 9, 67e3, 4), Force(32e3, 8e4), Moment(22e3, -3e8), Hinge(5e4), Hinge(12e3))
    ours = replace(ROOF, items=items, shape="circle").solve()
    other = Roof(72e3, 9e3, 4e14, 8e8, 11e4, 18, 0, mirror, shape="circle").solve()
    x = X[:-1] + 0.1
    agree(values(other, 1000 * (72 - x)), values(ours, x) * [[1e3], [-1], [1e6], [-1e3]])


def test_no_load_and_loads_that_leave_the_thrust_alone():
    assert not values(ROOF.solve()).any()
    assert not values(replace(ROOF, items=(Force(0, 50), Force(72, 50))).solve()).any()
    antisymmetric = replace(ROOF, p="SIN(2*PI()*t)").solve()
    k = 2 * math.pi / 72
    assert antisymmetric.Hp == 0
    assert antisymmetric.y(18) == pytest.approx(1 / (4e5 * k**4 + 1296 * k**2), rel=1e-11)


def test_many_items():
    places = (np.arange(2000) + 0.5) * 72 / 2000
    solution = replace(ROOF, items=[*(Force(x, 12 * 72 / 2000) for x in places), *map(Hinge, X)]).solve()
    assert solution.Hp == pytest.approx(replace(ROOF, p=12, items=[*map(Hinge, X)]).solve().Hp, rel=1e-6)


def test_the_usual_roofs_need_one_solve(monkeypatch):
    solves, solve = [], Equations.solve
    monkeypatch.setattr(Equations, "solve", lambda *args: solves.append(1) or solve(*args))
    for changes in ({"p": 12}, {"items": HALF}, {"items": (Force(20, 150), Hinge(36))}, {"p": "9*SIN(3*t)"}):
        replace(ROOF, **changes).solve()
    assert len(solves) == 4


def test_the_cable_goes_slack_exactly_when_the_uplift_cancels_the_thrust():
    n1 = ROOF.solve().parameters().n1
    limit = -18 * (1 + 120 * n1)
    assert 0 < 1296 + replace(ROOF, p=limit * (1 - 1e-6)).solve().Hp < 0.01
    for options in ({}, {"method": "linear"}, {"compression": 1}, {"compression": 1.2}):
        with pytest.raises(InputError, match="slack"):
            replace(ROOF, p=limit * (1 + 1e-6), **options).solve()


@pytest.mark.parametrize("left", [1e-2, 1e-4])
def test_two_hinges_on_the_point_of_going_slack(left):
    # The girder hangs by what tension is left, so the pull changes fast with the thrust assumed.
    roof = replace(ROOF, EI=2e3, p=-18 * (1 - left), items=(Force(20, 1296 * left), Hinge(24), Hinge(50)))
    solution = roof.solve()
    assert 0 < 1296 + solution.Hp < 100
    assert solution.check().residual < 1e-9
    net = roof.p - solution.Hp / 72
    simple_beam = net * 24 * 48 / 2 + 1296 * left * 20 * 48 / 72
    assert solution.y(24) == pytest.approx(simple_beam / (1296 + solution.Hp), rel=1e-9)


def test_the_root_follows_the_load_from_zero():
    items = (Force(36, -1), Force(6, 0.9), Force(66, 0.9))
    thrusts = [
        replace(ROOF, EI=2e3, items=[Force(i.position, i.value * size) for i in items]).solve().Hp
        for size in np.linspace(0, 1200, 25)
    ]
    assert (np.diff(thrusts) < 0).all()
    assert np.abs(np.diff(thrusts, 2)).max() < 0.5 * np.abs(np.diff(thrusts)).max()


def compressed(u, **changes):
    """The roof with this u under its dead load."""
    return replace(ROOF, compression=1 + 4e5 * (u / 72) ** 2 / 1296, **changes)


def test_the_books_limit_is_the_default():
    assert compressed(3.14).solve().parameters().r == pytest.approx(-3.14)
    with pytest.raises(InputError, match=r"Buckling: under the dead load.*buckling=roof"):
        compressed(3.15).solve()
    with pytest.raises(InputError, match="Buckling: under the live load"):
        compressed(3, p=12).solve()


@pytest.mark.parametrize("u", [math.pi, 4.5])
def test_the_cable_holds_the_girder_past_eulers_force(u):
    roof = compressed(u, buckling="roof", p="2*SIN(2*PI()*t)+COS(3*t)^2")
    Hp, exact = by_scipy(
        roof, lambda x: 2 * np.sin(np.pi * x / 36) + np.cos(x / 24) ** 2, CURVATURES["parabola"]
    )
    solution = roof.solve()
    agree(values(solution), exact)
    assert solution.Hp == pytest.approx(Hp, rel=1e-9)
    assert "above pi" in str(solution.check())
    assert solution.parameters().n_equal is None


@pytest.mark.parametrize("EA", [8e5, 1e4])
@pytest.mark.parametrize("hinges", [(), (0.5,), (0.3,)])
def test_the_roof_buckles_where_its_stiffness_vanishes(EA, hinges):
    n1 = replace(ROOF, EA=EA).solve().parameters().n1
    lengths = np.diff([0, *hinges, 1])

    def stiffness(u):
        return n1 - (1 / 12 + 1 / u**2 - 2 / u**3 * np.tan(u * lengths / 2).sum()) / u**2

    if hinges:
        critical = brentq(stiffness, 0.1, math.pi / lengths.max() - 1e-9)
    else:
        critical = min(brentq(stiffness, math.pi + 1e-9, 3 * math.pi - 1e-9), 2 * math.pi)
    changes = {"EA": EA, "buckling": "roof", "items": [Hinge(72 * a) for a in hinges]}
    assert compressed(critical * 0.9999, **changes).solve().Hp == 0
    with pytest.raises(InputError, match="Buckling"):
        compressed(critical * 1.0001, **changes).solve()


def test_hangers_in_compression_are_named():
    assert not replace(ROOF, items=HALF).solve().check().warnings
    lifted = replace(ROOF, EI=2e3, items=(Force(20, -120),)).solve()
    assert lifted.hanger(20) < 0
    assert "hangers in compression" in lifted.check().warnings[0]
    assert "x = 20" in lifted.check().warnings[0]
    reflex = replace(ROOF, shape="SIN(PI()*t)^2").solve()
    assert "hangers in compression" in str(reflex.check())


def test_the_hangers_carry_the_load_less_what_the_girder_does():
    solution = replace(ROOF, items=(Force(20, 150), Hinge(36))).solve()
    x = np.linspace(0, 72, 7201)
    push = (1296 + solution.Hp) * (solution.phi(36) - solution.phi(36 - 1e-9))
    hung = np.trapezoid(solution.hanger(x), x) - push
    assert hung == pytest.approx(18 * 72 + 150 - solution.Q(0) + solution.Q(72), rel=1e-7)
    assert f"hinge at x = 36 (force {push:.4g})" in str(solution.check())
    assert not replace(ROOF, items=(Force(36, 150), Hinge(36))).solve().check().warnings


def test_the_check_notices_a_wrong_thrust():
    solution = replace(ROOF, items=HALF).solve()
    solution._pull *= 1.0001
    assert solution.check().residual > 1e-5


@pytest.mark.parametrize(
    ("changes", "word"),
    [
        *(({name: 0}, f"^{name}: ") for name in ("L", "f", "EI", "EA", "Lc", "g")),
        ({"items": (Hinge(20), Hinge(40)), "method": "linear"}, "mechanism"),
        ({"items": (Hinge(20), Hinge(40)), "compression": 1}, "mechanism"),
        ({"items": (Hinge(20), Hinge(40)), "compression": 1.1}, "mechanism and buckles"),
        ({"items": (Hinge(20),), "compression": 1, "shape": "circle", "f3": "published"}, "mechanism"),
        ({"items": (Support(20),)}, "cannot take a support"),
        ({"items": (Spring(20, 5),)}, "cannot take a spring"),
        ({"items": (Force(80, 5),)}, "outside"),
        ({"items": (Hinge(20), Moment(20, 5))}, "either side"),
        ({"compression": -1}, "^compression"),
        ({"compression": 2, "method": "linear"}, "^compression"),
        ({"method": "series"}, "^method"),
        ({"shape": "ellipse"}, "^shape.*not known"),
        ({"shape": "t*(1-t)"}, "^shape.*1 at mid-span"),
        ({"shape": "SIN(PI()*t/2)"}, "^shape.*0 at both ends"),
        ({"shape": "1-ABS(2*t-1)"}, "^shape.*kink.*0.5"),
        ({"shape": "SQRT(4*t*(1-t))"}, "^shape.*rough"),
        ({"shape": "circle", "f": 36}, "^f: "),
        ({"p": "1/(x-30)"}, "tolerance|finite|slack"),
        ({"p": 1e305}, "units"),
    ],
    ids=str,
)
def test_refusals(changes, word):
    with pytest.raises(InputError, match=word):
        replace(ROOF, **changes).solve()


SOFT_CIRCLE = Roof(
    72, 9, 5.5e5, 1.6e4, 108, 18, shape="circle", compression=2, buckling="roof", f3="published"
)


def test_a_pole_of_the_published_thrust_is_not_taken_for_a_root():
    with pytest.raises(InputError, match="Buckling"):
        replace(SOFT_CIRCLE, p=6).solve()


def test_the_girder_is_solved_at_the_thrust_that_is_reported():
    residuals = []
    for p in np.linspace(0.25, 8, 32):
        try:
            residuals.append(replace(SOFT_CIRCLE, p=p).solve().check().residual)
        except InputError as error:
            assert "uckling" in str(error)
    assert 0 < len(residuals) < 32
    assert max(residuals) < 1e-9


@pytest.mark.parametrize("p", [1e30, 1e300])
def test_an_absurd_load_is_an_input_error(p):
    with pytest.raises(InputError, match="units"):
        replace(ROOF, p=p).solve()
