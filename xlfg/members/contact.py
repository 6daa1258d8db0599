"""Soil that cannot pull: finding where a member stays in contact with it.

The ends of the contact zones are the zeros of the deflection. Solving again with soil only where the
last solution pressed on it is Newton's method for the least energy, and converges quadratically. A line
search on that energy keeps the early steps from cycling.
"""

from collections.abc import Callable
from copy import copy
from typing import Any, Self, TypeVar

import numpy as np

from xlfg.errors import InputError
from xlfg.laws.law import Law
from xlfg.members import tips
from xlfg.members.member import Member
from xlfg.members.tips import Solved
from xlfg.numerics.bvp import Unresolved
from xlfg.numerics.numbers import Array
from xlfg.numerics.panels import Piecewise, fit, quadrature

M = TypeVar("M", bound=Member)
Zones = tuple[tuple[float, float], ...]

MAX_STEPS = 150
_FEW_STEPS = 12
_EXACT = 1e-20
# A trial that leaves a part loose keeps this share of the soil under it, so that the part can sink back.
_SOFT = 1e-7


def unbalanced(cause: str) -> InputError:
    return InputError(
        f"No contact with the soil can balance this load when tension=no: {cause} "
        "Add weight or a support, or enlarge the footing."
    )


class PartialSoil(Law):
    """The share `inside` of the soil `k` between each pair of rising `bounds`, and `outside` elsewhere."""

    def __init__(self, k: Law, bounds: Array, inside: float = 1.0, outside: float = 0.0) -> None:
        self.soil, self.bounds, self._shares = k, bounds, np.array([outside, inside])
        self.name, self.span, self.sign, self.peak, self.ends = (
            k.name,
            k.span,
            k.sign,
            inside * k.peak,
            k.ends,
        )
        self.least, self.slightest, self.mean = 0.0, inside * k.slightest, inside * k.mean
        self.cuts = sorted({*k.cuts, *bounds.tolist()} - {k.span.start, k.span.end})

    def values(self, x: Any, side: Any) -> Any:
        probe = x if side is None else x + side * self.span.slack(x)
        return self.soil.values(x, side) * self._shares[self.bounds.searchsorted(probe, "right") % 2]

    def about(self, origin: float) -> Self:
        moved = super().about(origin)
        moved.soil, moved.bounds = self.soil.about(origin), self.bounds - origin
        return moved


def _pressed(member: Member, shape: Piecewise, origin: float) -> Array:
    """The bounds of the zones where the deflection `shape` presses on soil."""
    span = member.span
    edges = np.array(span.edges((), (np.append(shape.edges, shape.roots(0)) + origin).tolist()))
    middle = (edges[:-1] + edges[1:]) / 2
    k = member.k(middle)
    y = shape(middle - origin)[0] * (k > 0)
    # Where y only touches zero, as at a clamp, round-off makes slivers. They go with their neighbours.
    # On very stiff soil a faint y is a real pressure.
    faint = (np.abs(y) <= 1e-13 * y.max()) & (np.abs(k * y) <= 1e-13 * (k * y).max())
    kept = ~(faint & (np.diff(edges) < 1e-5 * span.length))
    starts, pressing = edges[:-1][kept], ((y > 0) & ~faint)[kept]
    starts[0] = span.start
    return np.append(starts, span.end)[np.flatnonzero(np.diff(pressing, prepend=False, append=False))]


class _Blend:
    """A weighted sum of trial solutions. It is in equilibrium with the same sum of their soil forces."""

    def __init__(self, *parts: tuple[float, Law, Solved]) -> None:
        self.parts = parts

    def edges(self) -> list[float]:
        return [x for _, _, trial in self.parts for x in (trial.states.edges + trial.origin).tolist()]

    def sample(self, x: Array) -> tuple[Array, Array]:
        """Deflection and soil force."""
        deflection, soil = np.zeros((2, len(x)))
        for weight, k, trial in self.parts:
            y = weight * trial.states(x - trial.origin)[0]
            deflection += y
            soil += k.values(x, None) * y
        return deflection, soil

    def shape(self, member: Member) -> Piecewise:
        return fit(lambda x, _: self.sample(x)[0], np.array(member.span.edges((), self.edges())), 1.0, 0)


def _step(member: Member, old: _Blend, new: _Blend, cuts: Array) -> float:
    """How far to go from `old` towards `new`: all the way unless that raises the energy."""
    x, weights = quadrature(np.array(member.span.edges((), [*old.edges(), *new.edges(), *cuts.tolist()])))
    (y0, soil0), (y1, soil1) = old.sample(x), new.sample(x)
    k, change, weights = member.k(x), y1 - y0, weights * member.measure(x)

    def energy(share: float) -> float:
        soil = k * (np.maximum(y0 + share * change, 0) ** 2 - np.maximum(y0, 0) ** 2) / 2
        return weights @ (soil - share * (soil0 + share * (soil1 - soil0) / 2) * change)

    if energy(1.0) <= 1e-12 * (weights @ np.abs(soil0 * y0)):
        return 1.0
    return min(0.5 ** np.arange(0.5, 30, 0.5), key=energy)


def _misfit(member: Member, trial: Solved, assumed: Array, found: Array) -> float:
    """The soil force wrongly kept or left out, as a share of the whole."""
    cuts = np.concatenate([trial.states.edges + trial.origin, assumed, found])
    x, weights = quadrature(np.array(member.span.edges((), cuts.tolist())))
    force = weights * member.measure(x) * member.k(x) * np.abs(trial.states(x - trial.origin)[0])
    wrong = (assumed.searchsorted(x) + found.searchsorted(x)) % 2 == 1
    return force[wrong].sum() / (force[~wrong & (found.searchsorted(x) % 2 == 1)].sum() + 1e-300)


def _iterate(
    member: M,
    assumed: Array,
    steps: int,
    tolerance: float = _EXACT,
    solve: Callable[[M], Solved] = tips.solve,
) -> tuple[Array, tuple[M, Solved] | None]:
    """Newton's steps from the zones `assumed`: the last zones, and the solution if it met `tolerance`."""
    blend, before = _Blend(), np.inf
    for _ in range(steps):
        resting = copy(member)
        resting.k = PartialSoil(member.k, assumed)
        if loose := resting.is_mechanism():
            resting.k = PartialSoil(member.k, assumed, outside=_SOFT)
        latest = solve(resting)
        found = _pressed(member, latest.states, latest.origin)
        misfit = _misfit(member, latest, assumed, found)
        if not loose and (misfit <= tolerance or before / 4 < misfit <= 1e-13):
            return found, (resting, latest)
        share = _step(member, blend, _Blend((1.0, resting.k, latest)), found) if blend.parts else 1.0
        earlier = [(weight * (1 - share), k, part) for weight, k, part in blend.parts]
        blend = _Blend(*(part for part in earlier if part[0] > 1e-9), (share, resting.k, latest))
        if len(blend.parts) > _FEW_STEPS:
            blend, share = _Blend((1.0, resting.k, latest)), 1.0
        assumed, before = found if share == 1 else _pressed(member, blend.shape(member), 0.0), misfit
    return assumed, None


def settle(member: M, refuse_lifting: Callable[[M], None]) -> tuple[M, Solved, Zones]:
    """The member with soil only where it is in contact, its solution, and the contact zones.

    `refuse_lifting` raises if the load would lift the member off for good.
    """
    span = member.span
    everywhere = np.array([span.start, span.end])
    bounds, settled = _iterate(member, everywhere, 1)
    if not settled:
        refuse_lifting(member)
        bounds, settled = _iterate(member, bounds, _FEW_STEPS)
    if not settled:
        # On a long light member a zone's end creeps by one wave a step. On soft soil the waves are long,
        # so start there and stiffen the soil in stages.
        waves = span.length * (member.k.peak / member.stiffness(span.start + span.length / 2)) ** 0.25
        softer = copy(member)
        stages = int(np.log2(waves / 3))
        for stage in range(stages, 0, -1):
            softer.k = PartialSoil(member.k, everywhere, inside=16.0**-stage)
            bounds, _ = _iterate(softer, everywhere if stage == stages else bounds, 25, 1e-9)
        bounds, settled = _iterate(member, bounds, MAX_STEPS)
    return _outcome(bounds, settled)


def resettle(member: M, zones: Zones, solve: Callable[[M], Solved]) -> tuple[M, Solved, Zones]:
    """As `settle`, starting from the `zones` of a like member, and with each trial solved by `solve`."""
    return _outcome(*_iterate(member, np.ravel(zones), 2 * _FEW_STEPS, solve=solve))


def _outcome(bounds: Array, settled: tuple[M, Solved] | None) -> tuple[M, Solved, Zones]:
    if not settled:
        raise Unresolved(
            "the contact zones do not settle. The member may be on the point of overturning or buckling, "
            "or a part of it may carry no weight. Include its own weight, or add a support."
        )
    return *settled, tuple(zip(bounds[::2].tolist(), bounds[1::2].tolist(), strict=True))
