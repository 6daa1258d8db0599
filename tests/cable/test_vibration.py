"""Frequencies and harmonic response against a sine series, the dynamic influence functions and statics."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.linalg import eigh

from xlfg import InputError
from xlfg.cable import Roof
from xlfg.cable.influence import n_transition, v1, v2, v3
from xlfg.members.items import Force, Hinge, Load, Moment

X = np.linspace(0, 1, 21)


def unit_roof(r, n1, **changes):
    """L = EI = 8f = 1, so that with m = 1 omega² is the dimensionless eigenvalue."""
    return Roof(1, 1 / 8, 1, 1 / n1, 1, r * r, **({"compression": 2} if r < 0 else {}), **changes)


def by_sine_series(count, r, n1, clamp, terms=400):
    """Rayleigh-Ritz. The stretch of each free length of cable adds a term of rank one to the stiffness."""
    k = np.pi * np.arange(1, terms + 1)
    halves = np.array([1 - np.cos(k / 2), np.cos(k / 2) - np.cos(k)]) / k
    swept, share = (halves, 0.5) if clamp else (halves.sum(axis=0, keepdims=True), 1.0)
    stiffness = np.diag(k**4 + r * abs(r) * k**2) + 2 * swept.T @ swept / (n1 * share)
    # The inverse problem keeps the digits of the lowest modes.
    return eigh(np.eye(terms), stiffness, eigvals_only=True)[::-1][:count] ** -0.5


@pytest.mark.parametrize("clamp", [False, True])
@pytest.mark.parametrize("r", [1e-4, 4, 60, -3, -5])
@pytest.mark.parametrize("n1", [1e-9, 1e-6, 1e-4])
def test_frequencies(r, n1, clamp):
    ours = unit_roof(r, n1, buckling="roof").frequencies(13, 1, clamp)
    np.testing.assert_allclose(ours, by_sine_series(13, r, n1, clamp), rtol=2e-9)


@pytest.mark.parametrize("clamp", [False, True])
@pytest.mark.parametrize("r", [1e-4, 1e4])
def test_a_cable_that_holds_nothing_leaves_the_girders_frequencies(r, clamp):
    k = np.pi * np.arange(1, 1001)
    np.testing.assert_allclose(unit_roof(r, 1e20).frequencies(1000, 1, clamp), k * np.hypot(k, r), rtol=1e-13)


def test_an_inextensible_cable_with_no_girder():
    # Irvine's roots of tan(mu/2) = mu/2, between the antisymmetric modes.
    ours = unit_roof(1e8, 1e-40).frequencies(4, 1) / 1e8
    np.testing.assert_allclose(ours, [2 * np.pi, 8.986818915818, 4 * np.pi, 15.450503673875], rtol=1e-11)


@pytest.mark.parametrize("wave", [2 * math.pi, 4 * math.pi])
@pytest.mark.parametrize("offset", [0, 1e-15, -1e-9, 1e-3])
def test_no_mode_is_lost_at_a_crossing(wave, offset):
    n1 = -v3(wave, 6) * (1 + offset)
    ours = unit_roof(6, n1).frequencies(7, 1)
    np.testing.assert_allclose(ours, by_sine_series(7, 6, n1, False), rtol=1e-10)
    assert np.isclose(ours, wave * math.hypot(wave, 6), rtol=1e-3).sum() == 2


@pytest.mark.parametrize(("factor", "symmetry"), [(0.99, "antisymmetric"), (1.01, "symmetric")])
def test_the_transition_says_which_mode_is_lowest(factor, symmetry):
    roof = unit_roof(6, factor * n_transition(6), p=20)
    assert roof.solve().parameters().lowest_mode == symmetry
    antisymmetric = roof.frequencies(1, 1)[0] == pytest.approx(2 * math.pi * math.hypot(2 * math.pi, 6))
    assert antisymmetric == (symmetry == "antisymmetric")


def agree(ours, exact, tolerance=1e-9):
    np.testing.assert_allclose(ours, exact, rtol=0, atol=tolerance * np.abs(exact).max())


@pytest.mark.parametrize("r", [0.01, 4, 300, -2])
@pytest.mark.parametrize("mu", [2.1, 5, 11, 80])
def test_harmonic_response_agrees_with_the_dynamic_influence_functions(mu, r):
    n1 = 3e-4 / (1 + r * r / 10)
    found = unit_roof(r, n1, p=2, items=(Force(0.3, 1),)).harmonic(mu * math.sqrt(mu * mu + r * abs(r)), 1)
    pull = (v2(0.3, mu, r) + 2 * v3(mu, r)) / (v3(mu, r) + n1)
    agree(found.y(X), v1(X, 0.3, mu, r) + (2 - pull) * v2(X, mu, r))
    assert found.Hp == pytest.approx(pull, rel=1e-9)


def by_modes(omega, load, n1=3e-4, r=4):
    """The sine series for a load whose work on sin(k x) is load(k). Modes it leaves alone stay at rest."""
    k = np.pi * np.arange(1, 4001)
    work, swept = load(k), (1 - np.cos(k)) / k
    stiffness = (k**4 + r * r * k**2 - omega**2) / 2
    # The first mode stays an unknown beside the pull, since its stiffness may be zero.
    give = np.divide(1, stiffness, np.zeros(len(k)), where=abs(stiffness) > 1e-6)
    give[0] = 0
    system = [[stiffness[0], swept[0]], [swept[0], -n1 - swept**2 @ give]]
    first, pull = np.linalg.solve(system, [work[0], -(swept * work) @ give])
    return first * np.sin(np.pi * X) + np.sin(np.outer(X, k)) @ ((work - pull * swept) * give)


def test_a_pole_of_the_influence_functions_is_no_resonance():
    omega = math.pi * math.hypot(math.pi, 4)
    found = unit_roof(4, 3e-4, items=(Force(0.3, 1),)).harmonic(omega, 1)
    agree(found.y(X), by_modes(omega, lambda k: np.sin(0.3 * k)))


@pytest.mark.parametrize("offset", [0, 1e-12, 1e-9, -1e-7, 1e-5])
def test_a_symmetric_load_passes_through_an_antisymmetric_frequency(offset):
    omega = 2 * math.pi * math.hypot(2 * math.pi, 4) * (1 + offset)
    found = unit_roof(4, 3e-4, p=1).harmonic(omega, 1)
    agree(found.y(X), by_modes(omega, lambda k: (1 - np.cos(k)) / k))


@pytest.mark.parametrize("mode", range(6))
def test_resonance_is_named(mode):
    roof = unit_roof(4, 3e-4, items=(Force(0.3, 1),))
    omega = roof.frequencies(6, 1)[mode]
    with pytest.raises(InputError, match="omega: resonance"):
        roof.harmonic(omega, 1)
    near = omega * (1 + 1e-5)
    agree(roof.harmonic(near, 1).y(X), by_modes(near, lambda k: np.sin(0.3 * k)))


def test_resonance_of_a_hinged_girder_is_named():
    # A mid-span hinge leaves the antisymmetric modes as they are.
    roof = unit_roof(4, 3e-4, items=(Force(0.3, 1), Hinge(0.5)))
    with pytest.raises(InputError, match="resonance"):
        roof.harmonic(2 * math.pi * math.hypot(2 * math.pi, 4), 1)


@pytest.mark.parametrize("options", [{}, {"shape": "circle", "f3": "published"}, {"compression": 1}])
def test_a_slow_small_load_is_a_static_one(options):
    items = (Load(0.1, 1e-9, 0.4), Moment(0.8, 1e-11), Hinge(0.6))
    roof = unit_roof(4, 3e-4, items=items, **options)
    for omega in (0, 1e-4):
        agree(roof.harmonic(omega, 1).y(X), roof.solve().y(X))


def test_reciprocity_with_hinges_and_a_circle():
    roof = unit_roof(4, 3e-4, shape="circle")
    one, other = (
        replace(roof, items=(Force(x, 1), Hinge(0.3), Hinge(0.6))).harmonic(55, 1) for x in (0.2, 0.7)
    )
    assert one.y(0.7) == pytest.approx(other.y(0.2), rel=1e-10)


@pytest.mark.parametrize(
    ("call", "word"),
    [
        (lambda: unit_roof(4, 1e-4).frequencies(0, 1), "^count"),
        (lambda: unit_roof(4, 1e-4).frequencies(1, 0), "^m: "),
        (lambda: unit_roof(4, 1e-4, shape="circle").frequencies(1, 1), "^shape"),
        (lambda: unit_roof(4, 1e-4, items=(Hinge(0.5),)).frequencies(1, 1), "^items"),
        (lambda: unit_roof(-4, 1e-4).frequencies(1, 1), "Buckling"),
        (lambda: unit_roof(-4, 1, buckling="roof").harmonic(1, 1), "Buckling"),
        (lambda: unit_roof(4, 1e-4).harmonic(-1, 1), "^omega"),
        (lambda: unit_roof(4, 1e-4, p=1).harmonic(1e15, 1), "tolerance"),
    ],
)
def test_refusals(call, word):
    with pytest.raises(InputError, match=word):
        call()
