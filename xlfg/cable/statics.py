"""The thrust under the live load, found together with the tension that it puts in the roof."""

import math
from typing import Any

import numpy as np

from xlfg.cable.equations import Equations
from xlfg.cable.estimate import Estimate
from xlfg.cable.model import RoofModel
from xlfg.cable.solution import RoofSolution
from xlfg.errors import InputError
from xlfg.language import tr
from xlfg.numerics.bvp import TOLERANCE, Unresolved
from xlfg.numerics.roots import find_root

_SCAN = np.linspace(0.0, 1.0, 49)
_MAX_SOLVES = 16
# A pull this much smaller than the load is round-off.
_NOTHING = 1e-14
# Keeps the search off the poles of the series.
_MARGIN = 1 - 1e-7


def _slack() -> InputError:
    return InputError(
        tr(
            "The cable goes slack: the uplift cancels all the dead-load thrust. Add weight or reduce the "
            "uplift."
        )
    )


class Limits:
    """The range of the pull over which the cable is taut and the roof stable."""

    def __init__(self, roof: Equations, estimate: Estimate) -> None:
        self._roof = roof
        self.low, self.high = -roof.Hg * roof.curvature, math.inf
        if roof.share < 0:
            self._by_book = not (roof.restrained or roof.hinges)
            self._thrust = (estimate.euler if self._by_book else estimate.buckling) / -roof.share
            self.high = (self._thrust * _MARGIN - roof.Hg) * roof.curvature
            if self.high <= 0:
                raise self.buckled(dead=True)

    def buckled(self, dead: bool = False) -> InputError:
        load = tr("under the dead load") if dead else tr("under the live load")
        message = tr(
            "Buckling: {load} the thrust passes {thrust:.6g}, where u = pi and the girder on its own "
            "buckles. Stiffen it, reduce compression, or count on the cable to hold it with buckling=roof."
            if self._by_book
            else "Buckling: {load} the roof buckles, at a thrust of {thrust:.6g} (u = {u:.4g}) or "
            "less. Stiffen the girder or the cable, or reduce compression.",
            load=load,
            thrust=self._thrust,
            u=-self._roof.r(self._thrust),
        )
        return InputError(message)


def _first_root(roof: Equations, estimate: Estimate, limits: Limits) -> tuple[float, float]:
    """The estimated pull that the roof reaches as the live load grows from zero: the root nearest to zero.

    With it comes the slope there of the pull found less the pull assumed.
    """
    per_pull = roof.share / roof.curvature

    def excess(pull: Any) -> Any:
        return estimate.pull(per_pull * (pull - limits.low)) - pull

    linear = float(excess(0.0))
    if math.isfinite(linear) and (per_pull == 0 or abs(linear) <= _NOTHING * roof.load_size):
        return linear, -1.0
    start, end = 0.0, 1.5 * linear
    while math.isfinite(end):
        end = min(max(end, limits.low), limits.high)
        pulls = start + (end - start) * _SCAN
        values = excess(pulls)
        if index := (values / linear <= 0).argmax():
            break
        if end in (limits.low, limits.high):
            raise _slack() if end == limits.low else limits.buckled()
        start, end = float(pulls[-2]), 4 * end
    else:
        raise Unresolved(tr("the numbers overflow. Check the units."))
    (a, b), (at_a, at_b) = pulls[index - 1 : index + 1].tolist(), values[index - 1 : index + 1].tolist()
    known = {a: at_a, b: at_b}
    # The solver confirms the root, so a search that has not quite converged will do.
    root = find_root(
        lambda x: known[x] if x in known else excess(x), a, b, xtol=1e-300, rtol=1e-11, disp=False
    )
    return root, (at_b - at_a) / (b - a)


def _settle(roof: Equations) -> RoofSolution:
    """Secant steps on the solver's pull, from the estimate and kept within the limits."""
    estimate = Estimate(roof)
    limits = Limits(roof, estimate)
    guess, slope = _first_root(roof, estimate, limits)
    per_pull = roof.share / roof.curvature
    # The compression at which the response is infinite: the nearer it is, the more the thrust matters.
    pole = estimate.buckling if roof.share < 0 else 0.0 if roof.hinges else estimate.euler
    last = None
    for solves in range(1, _MAX_SOLVES + 1):
        tension = per_pull * (guess - limits.low)
        states, miss, error = roof.solve(tension, guess)
        if last and guess != last[0] and abs(miss - last[1]) > 10 * _NOTHING * abs(guess):
            slope = (miss - last[1]) / (guess - last[0])
        step = -miss / slope
        # A steep slope makes the step small, but the girder must also have had the thrust that is reported.
        drift = abs(per_pull) * max(abs(step), abs(miss)) / (tension + pole) if per_pull else 0.0
        # Past a few solves only round-off is left, and the full tolerance may be used.
        if drift <= (TOLERANCE / 20 if solves < 4 else TOLERANCE - error):
            if guess + miss <= limits.low * (1 - 1e-13):
                raise _slack()
            pull = guess + miss if abs(guess + miss) > _NOTHING * roof.load_size else 0.0
            return RoofSolution(roof, states, pull, error + drift)
        last, wanted = (guess, miss), guess + step
        guess = min(max(wanted, (guess + 9 * limits.low) / 10), (guess + 9 * limits.high) / 10)
    if not limits.low < wanted < limits.high:
        raise limits.buckled() if wanted >= limits.high else _slack()
    raise Unresolved(tr("the roof is on the point of buckling or of going slack. Reduce the load a little."))


def solve_statics(model: RoofModel) -> RoofSolution:
    with np.errstate(all="ignore"):
        return _settle(Equations.of(model))
