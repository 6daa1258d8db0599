"""Where a function of position grows without bound, or falls to zero."""

from collections.abc import Callable, Sequence

import numpy as np

from xlfg.numerics.numbers import Array
from xlfg.numerics.span import Span

# Shares of the length, each a hundredth of the next. Near a pole of order n, each step towards it
# changes the value 100^n times as much as the step before.
_DISTANCES = np.array([1e-12, 1e-10, 1e-8, 1e-6])
_SIDES = np.array([[-1.0], [1.0]])


def find_pole(
    function: Callable[[Array], Array], span: Span, places: Sequence[float], order: float
) -> float | None:
    """The first of `places` where `function` grows as 1/distance^`order` or faster; 0 is a logarithm."""
    x = np.array(places)[:, None, None] + _SIDES * _DISTANCES * span.length
    values = function(x.clip(span.start, span.end).ravel()).reshape(x.shape)
    changes = -np.diff(values)
    ratios = changes[..., :-1] / changes[..., 1:]
    # A jump makes one large change, and round-off makes only small ones.
    growing = ((ratios > 0.8 * 100**order) & (ratios < np.inf)).all(axis=2)
    growing &= np.abs(changes[..., 0]) > 0.01 * np.abs(values[..., -1])
    found = np.flatnonzero(growing.any(axis=1))
    return places[found[0]] if len(found) else None


def find_zero(function: Callable[[Array], Array], span: Span) -> float | None:
    """A position between the ends where `function` is next to nothing, beside its usual size."""
    x = span.spaced(2049)[1:-1]
    sizes = np.abs(function(x))
    usual = np.median(sizes)
    for _ in range(4):
        least = int(sizes.argmin())
        if least in (0, len(x) - 1):
            return None
        x = np.linspace(x[least - 1], x[least + 1], 1025)
        sizes = np.abs(function(x))
        if sizes.min() < 1e-9 * usual:
            return float(x[sizes.argmin()])
    return None
