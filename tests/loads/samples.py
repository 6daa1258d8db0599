"""Seeded random models, and a sweep of plain solves that shares no code with `xlfg.loads`."""

from dataclasses import replace

import numpy as np

from xlfg import Axle, Beam, Force, Hinge, Load, Moment, Pattern, Roof, RotSpring, Spring, Support

COMBINATIONS = {
    "first": {"own": 1.35, "G": 1.35, "S": 1.0, "T": 1.5},
    "second": {"own": 1.0, "G": 0.9, "W": -1.4, "T": 0.8},
    "third": {"own": 0.9, "W": 1.5, "S": 0.5},
}


def _loads(rng, L, axles):
    def at():
        # Round positions, so that axles, sections, items and ends often coincide.
        return float(rng.integers(0, 2 * L + 1)) / 2

    distances = np.cumsum([0, *rng.integers(1, 7, axles - 1)]) / 2
    return [
        Force(at(), rng.uniform(10, 40), "G"),
        Load(0.5, rng.uniform(2, 8), L / 2, rng.uniform(0, 8), "G"),
        Moment(L / 2 + 0.25, rng.uniform(-20, 20), "W"),
        Force(at(), rng.uniform(-10, 10), "W"),
        *(Axle(float(distance), rng.uniform(10, 60), "T") for distance in distances),
    ]


def beam(seed):
    rng = np.random.default_rng(seed)
    L = int(rng.integers(8, 15))
    ends = rng.choice(["free", "pinned", "fixed", "guided"], 2, p=[0.45, 0.25, 0.2, 0.1]).tolist()
    items = [Support(2, 0.002, "S"), Support(L - 3), *_loads(rng, L, rng.integers(1, 5))]
    items += [[], [Spring(3.5, 4e3), RotSpring(3, 1e4)], [Hinge(4), Spring(4.5, 1e4)]][seed % 3]
    return Beam(
        L,
        ["3E7", "3E7*(1+t^2)", [(0, 2e7), (3.3, 3e7), (3.3, 6e7), (L, 4e7)]][rng.integers(3)],
        2e-3,
        [5e3, "2E4*EXP(-2*t)", "IF(x<2.7, 3E4, 0)"][rng.integers(3)],
        3.0,
        *ends,
        items,
        **[{}, {"N": 200.0}, {"G": 3e3}, {"GAs": 4e5}][seed % 4],
    )


def footing(seed):
    rng = np.random.default_rng(seed)
    items = [Force(4, 0, "S"), *_loads(rng, 8, 2)]
    return Beam(8, 3e7, 4e-3, "3E4*(1+t)", 14.0, "free", "free", items, tension=False)


def roof(seed):
    rng = np.random.default_rng(seed)
    items = [Load(20, 5, 40, None, "S"), *_loads(rng, 40, 2), *[Hinge(20)] * (seed % 2)]
    return Roof(40, 5, 3e4, 6e5, 60, 8, 1.0, items)


def plain(model, factors, vehicle=None, direction="right", more=()):
    """One combination, multiplied out by hand and solved."""
    items = list(more)
    for item in model.items:
        factor = factors.get(getattr(item, "case", "") or "own", 0.0)
        if isinstance(item, Axle):
            x = -1 if vehicle is None else vehicle + item.position * (1 if direction == "left" else -1)
            items += [Force(x, factor * item.value)] * bool(-1e-13 <= x <= model.L + 1e-13)
        elif isinstance(item, Support):
            items.append(Support(item.position, factor * item.settlement))
        elif isinstance(item, Load):
            last = None if item.end_value is None else factor * item.end_value
            items.append(Load(item.position, factor * item.value, item.end, last))
        elif not isinstance(item, Pattern):
            items.append(replace(item, value=factor * item.value) if hasattr(item, "case") else item)
    law = "p" if isinstance(model, Roof) else "q"
    return replace(model, items=items, **{law: factors.get("own", 0.0) * getattr(model, law)}).solve()


def sweep(model, step):
    for factors in COMBINATIONS.values():
        yield plain(model, factors)
        for direction, first in (("right", 0), ("left", -9)) if "T" in factors else ():
            for vehicle in np.arange(first, first + model.L + 9.1, step).tolist():
                yield plain(model, factors, vehicle, direction)


def reaction(solution, x):
    return sum(r.force for r in solution.reactions() if r.kind != "soil" and r.position == x)
