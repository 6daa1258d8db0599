"""Plates for the tests of overturning, and sums over them that use only the public results."""

import math
from dataclasses import replace

import numpy as np
from numpy.polynomial.legendre import leggauss

from xlfg import Force, Hinge, Load, Moment, Overturning, Plate, RotSpring, Spring, Support

NAMES = "w", "phi", "Mr", "Mt", "Qr", "p", "Mrt"
EDGES = "free", "pinned", "fixed", "guided"


def tower(moment, weight=500, q=55, **options):
    """A tower's ring footing, in kN and m."""
    items = [Force(6.5, weight), Overturning(6.5, moment)]
    return Plate(2, 10, [[2, 1], [6.5, 1.6], [10, 0.6]], 3e7, 0.2, 15000, q, items=items, **options)


def random_plate(seed, tension=True):
    """Any laws, edges and items, under a moment that would lift a part of a free plate."""
    rng = np.random.default_rng(seed)
    a = rng.uniform(3, 12)
    b = rng.choice([0, rng.uniform(0.05, 0.7)]) * a
    r = (b + (a - b) * (rng.permutation(8) + rng.uniform(0.2, 0.8, 8)) / 8).tolist()
    h, k, q = a * rng.uniform(0.04, 0.15), 10 ** rng.uniform(3.5, 5), rng.uniform(20, 60)
    laws = [
        (h, f"{h}*(1.3-0.7*t^2)", [[b, h], [r[0], h], [r[0], 0.6 * h], [a, 0.5 * h]])[rng.integers(3)],
        (3e7, "3E7*(1+t/3)")[rng.integers(2)],
        rng.uniform(0, 0.4),
        (k, f"{k}*1.8^t", f"{k}*IF(t<0.37,0.4,1)")[rng.integers(3)],
    ]
    M = q * math.pi * (a * a - b * b) * a * rng.uniform(0.7, 1.1)
    share = rng.uniform(0.2, 0.8)
    items = [
        Force(r[1], q * (a * a - b * b) / (2 * r[1])),
        Overturning(r[1], share * M),
        Overturning(min(r[2:4]), (1 - share) * M, max(r[2:4])),
    ]
    extras = [
        Moment(r[2], q * a),
        Load(min(r[2:4]), q, max(r[2:4]), q / 2),
        Spring(r[4], k * a / 10),
        RotSpring(r[5], k * a**3 / 100),
        Hinge(r[6]),
        Support(r[7], q / k / 2),
        Force(b, q * a),
    ]
    items += [item for item in extras if rng.random() < 0.3]
    edges = [str(edge) for edge in rng.choice(EDGES, 2, p=[0.64, 0.12, 0.12, 0.12])]
    return Plate(b, a, *laws, q, *edges, items, tension=tension)


def with_items(plate, *items):
    return replace(plate, items=[*plate.items, *items])


def soil_totals(plate, solution, angles=180):
    """The force and the overturning moment of the soil, from the pressure on many rays."""
    a, b = plate.r_outer, plate.r_inner
    cuts = [
        b + 0.37 * (a - b),
        *(x for item in plate.items for x in (item.position, getattr(item, "end", b))),
    ]
    cuts += [row[0] for row in plate.h] if isinstance(plate.h, list) else []
    edges = np.unique([*np.linspace(b, a, 7), *(x or b for x in cuts)])
    nodes, weights = leggauss(12)
    half = np.diff(edges)[:, None] / 2
    r, weights = (edges[:-1, None] + half * (1 + nodes)).ravel(), (half * weights).ravel()
    theta = (np.arange(angles) + 0.5) * 180 / angles
    forces = np.array([solution.p(r, angle) for angle in theta]) * r * weights * 2 * math.pi / angles
    return forces.sum(), np.cos(np.radians(theta)) @ forces @ r


def total_load(plate):
    """Of a plate whose q is a number."""
    total = plate.q * math.pi * (plate.r_outer**2 - plate.r_inner**2)
    for item in plate.items:
        if isinstance(item, Force):
            total += item.value * (2 * math.pi * item.position or 1)
        elif isinstance(item, Load):
            b, a = item.position, item.end
            total += math.pi * (a - b) * (item.value * (a + 2 * b) + item.end_value * (2 * a + b)) / 3
    return total


def total_moment(plate):
    return sum(item.value for item in plate.items if isinstance(item, Overturning))
