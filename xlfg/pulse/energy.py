"""The energy balance of a solved history, from integrals of work and damping that the solver never uses.

In the scaled units of `motion`: integral of F v = (v² + x²)/2 + integral of 2 zeta v² + plastic work.
"""

import cmath
from collections.abc import Sequence

import numpy as np
from numpy.polynomial.legendre import leggauss

from xlfg.numerics.numbers import Array
from xlfg.pulse.march import Stretch
from xlfg.pulse.motion import Motion

_GAUSS = [(float(node + 1) / 2, float(weight) / 2) for node, weight in zip(*leggauss(12), strict=True)]


def _by_quadrature(motion: Motion, stretch: Stretch) -> tuple[float, float]:
    """The integrals of force times velocity and of velocity squared, on panels that double in length."""
    work = squares = start = 0.0
    while start < stretch.length:
        end = min(stretch.length, 2 * start + 1 / motion.rate)
        for node, weight in _GAUSS:
            t = start + node * (end - start)
            v = stretch.state(motion, t)[2]
            work += weight * (end - start) * v * (stretch.p + stretch.s * t)
            squares += weight * (end - start) * v * v
        start = end
    return work, squares


def _by_exponentials(motion: Motion, stretch: Stretch) -> tuple[float, float]:
    """The same over any number of cycles, from v = s + Re(c exp(z t))."""
    zeta, h, p, s = motion.zeta, stretch.length, stretch.p, stretch.s
    z = complex(-zeta, motion.root)
    c = complex(stretch.v - s, (stretch.x - p + zeta * (stretch.v + s)) / motion.root)
    end = cmath.exp(z * h)
    swing = (c * (end - 1) / z).real
    moment = (c * (h * end - (end - 1) / z) / z).real
    fading = motion.plastic(1.0, 0.0, 0.0, h)[0]  # the integral of exp(-2 zeta t)
    squares = s * s * h + 2 * s * swing + abs(c) ** 2 * fading / 2 + (c * c * (end * end - 1) / z).real / 4
    return s * h * (p + s * h / 2) + p * swing + s * moment, squares


def _by_series(zeta: float, table: Array) -> tuple[Array, Array]:
    """The same for many short stretches at once, from the equation's own power series."""
    _, _, h, side, _, x, v, p, s = table.T
    # Terms of the velocity, each with its power of the length. A yielding spring adds no stiffness.
    stiffness, drag = (side == 0) * h * h, 2 * zeta * h
    terms = [v, (p - x) * h - drag * v]
    terms.append((s * h * h - stiffness * v - drag * terms[1]) / 2)
    for n in range(3, 22):
        terms.append(-(drag * terms[-1] + stiffness * terms[-2] / (n - 1)) / n)
    nodes, weights = np.array(_GAUSS).T
    speeds = np.polynomial.polynomial.polyval(nodes, np.array(terms))
    return h * (p * (speeds @ weights) + s * h * (speeds @ (weights * nodes))), h * (speeds**2 @ weights)


def residual(motion: Motion, stretches: Sequence[Stretch], strain: float) -> float:
    """The worst gap between the work done and the energy stored and spent, over the largest energy.

    `strain` is the largest elastic displacement.
    """
    table = np.array(stretches)
    _, _, length, _, offset, x, v, _, _ = table.T
    short = motion.rate * length[:-1] <= 1
    work, squares = np.empty((2, len(short)))
    work[short], squares[short] = _by_series(motion.zeta, table[:-1][short])
    for index in np.flatnonzero(~short).tolist():
        stretch = stretches[index]
        angle = motion.root * min(stretch.length, 30 / max(motion.zeta, 1e-300))
        cycles = not stretch.side and motion.zeta < 1 and angle > 7
        work[index], squares[index] = (_by_exponentials if cycles else _by_quadrature)(motion, stretch)
    spent = np.cumsum(2 * motion.zeta * squares + np.abs(x[:-1] * np.diff(offset)))
    held = spent + (x[1:] ** 2 + v[1:] ** 2) / 2
    # The mean kinetic energy counts too: a push and an equal pull leave almost none at the ends.
    largest = max(strain * strain / 2, held.max(), (squares / length[:-1]).max() / 2)
    return float(np.abs(np.cumsum(work) - held).max() / largest) if largest else 0.0
