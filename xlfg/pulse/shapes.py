"""Natural modes and static deflection of a uniform beam, with length, mass and stiffness scaled to 1.

By Euler-Bernoulli theory a mode obeys y'''' = beta⁴ y, with omega = beta². It is written with cos, sin and
two decaying exponentials, since the usual cosh and sinh cancel in the high modes.
"""

import math
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial import Polynomial

from xlfg.errors import input_error
from xlfg.numerics.numbers import Array
from xlfg.numerics.roots import find_root

# The derivatives that vanish at an end, and what the end adds to n in the wavenumber (n + ...) pi.
_ZERO = {"pinned": (0, 2), "fixed": (0, 1), "free": (2, 3), "guided": (1, 3)}
_SHIFT = {"pinned": 0.0, "fixed": 0.25, "free": -0.75, "guided": -0.5}
# From here up one end no longer feels the other, to the last digit.
_EXACT = 16


def require_stable(left: str, right: str) -> None:
    if "fixed" not in (left, right) and {left, right} not in ({"pinned"}, {"pinned", "guided"}):
        raise input_error(
            "left_end, right_end",
            "a {left}-{right} beam is a mechanism. Fix one end, or pin one and pin or guide the other.",
            left=left,
            right=right,
        )


def _terms(beta: Array | float, x: Array | float, order: int) -> list[Array]:
    """The four solutions, differentiated `order` times and divided by beta to that power."""
    angle = beta * x + order * math.pi / 2
    return [np.cos(angle), np.sin(angle), (-1) ** order * np.exp(-beta * x), np.exp(beta * (x - 1))]


@dataclass(frozen=True)
class Shapes:
    """The modes that a uniform load excites, each scaled to be its share of the function 1."""

    beta: Array  # omega is its square
    coefficients: Array
    size: Array  # bounds the magnitude of every derivative, over beta to its order

    def __call__(self, x: Array, order: int, count: int) -> Array:
        """A row for each of the first `count` modes: its derivative over beta to the `order`."""
        terms = _terms(self.beta[:count, None], x, order)
        return np.sum([c[:count, None] * term for c, term in zip(self.coefficients, terms, strict=True)], 0)


@cache
def _low_modes(left: str, right: str) -> tuple[Array, Array]:
    def conditions(beta: float) -> Array:
        return np.array(
            [_terms(beta, x, order) for x, end in enumerate((left, right)) for order in _ZERO[end]]
        )

    near = (np.arange(1, _EXACT + 1) + _SHIFT[left] + _SHIFT[right]) * math.pi
    beta = [find_root(lambda b: np.linalg.det(conditions(b)), b - 0.5, b + 0.5, xtol=1e-15) for b in near]
    return np.array(beta), np.array([np.linalg.svd(conditions(b))[2][-1] for b in beta]).T


@lru_cache(maxsize=8)
def shapes(left: str, right: str, count: int) -> Shapes:
    """Those of the lowest `count` modes that a uniform load excites."""
    low, coefficients = _low_modes(left, right)
    n = np.arange(count)
    beta = (n + 1 + _SHIFT[left] + _SHIFT[right]) * math.pi
    beta[:_EXACT] = low
    a, b, c, d = coefficients = coefficients[:, np.where(n < _EXACT, n, _EXACT - 2 + n % 2)]
    far = np.exp(-beta)
    area = a * np.sin(beta) + b * (1 - np.cos(beta)) + (c + d) * (1 - far)
    share = area / beta / ((a * a + b * b) / 2 + 2 * c * d * far)
    size = np.hypot(a, b) + np.maximum(abs(c) + abs(d) * far, abs(c) * far + abs(d))
    excited = np.abs(area) > 1e-6
    return Shapes(beta[excited], (coefficients * share)[:, excited], (size * np.abs(share))[excited])


@cache
def static_peaks(left: str, right: str) -> tuple[float, float]:
    """The largest magnitudes of moment and deflection under a unit uniform load."""
    powers = [Polynomial.basis(n) for n in range(5)]
    rows = np.array(
        [[p.deriv(n)(x) for p in powers] for x, end in enumerate((left, right)) for n in _ZERO[end]]
    )
    y = Polynomial([*np.linalg.solve(rows[:, :4], -rows[:, 4] / 24), 1 / 24])

    def largest(curve: Polynomial) -> float:
        return float(np.abs(curve(np.clip([0, 1, *curve.deriv().roots().real], 0, 1))).max())

    return largest(y.deriv(2)), largest(y)
