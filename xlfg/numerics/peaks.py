"""The highest value of a function that is known only by samples, and is smooth between walls.

A wall is two samples so close together that the function may jump between them.
"""

from collections.abc import Callable

import numpy as np

from xlfg.numerics.numbers import Array
from xlfg.numerics.panels import split

_MOST_ROUNDS = 80
_MOST_OPEN = 48


def between_walls(walls: Array, gap: Array | float, spacing: float, fewest: int = 4) -> Array:
    """Rising samples that stop `gap` short of each of the rising `walls`, on both its sides."""
    x = split(walls, np.maximum(np.ceil(np.diff(walls) / spacing), fewest).astype(int))
    return np.unique(np.concatenate([np.setdiff1d(x, walls), (walls + gap)[:-1], (walls - gap)[1:]]))


def _hopes(x: Array, values: Array, narrow: float) -> tuple[Array, Array]:
    """How high each interval between samples may rise, by the curvature around it, and where."""
    width, rise = np.diff(x), np.diff(values)
    slope = np.where(width > narrow, rise, np.nan) / width
    bends = np.full(len(x) + 2, np.nan)
    bends[2:-2] = -np.diff(slope) / (width[:-1] + width[1:])
    # Beside a wall the curvature is known at one end only, so the next sample stands in for the other.
    left, right = bends[1:-2], bends[2:-1]
    left, right = np.where(np.isnan(left), bends[3:], left), np.where(np.isnan(right), bends[:-3], right)
    doubt = np.abs(left - right)
    bend = np.fmax(left, right)
    bulge = (bend + 2 * np.where(np.isnan(doubt), np.abs(bend), doubt)) * width**2
    bulge = np.where((width > narrow) & (bulge > 0), bulge, 0.0)
    t = (0.5 + 0.5 * rise / (bulge + 1e-300)).clip(0.0, 1.0)
    return values[:-1] + t * (rise + bulge * (1 - t)), x[:-1] + width * t.clip(0.02, 0.98)


@np.errstate(all="ignore")
def climb(
    function: Callable[[Array], Array],
    x: Array,
    values: Array,
    narrow: float,
    tolerance: float,
    floor: float = -np.inf,
    parts: int = 1,
) -> tuple[float, float]:
    """The highest value and its position, sampling wherever it or `floor` might be passed by `tolerance`.

    An interval no longer than `narrow` is a wall. For a function that is cheap on arrays, ask for more
    `parts` to an interval. Of equal peaks the first is given.
    """
    shares = np.arange(1, parts) / parts
    for _ in range(_MOST_ROUNDS):
        hopes, peaks = _hopes(x, values, narrow)
        open_ = np.flatnonzero(hopes > max(values.max(), floor) + tolerance)
        if not len(open_):
            break
        open_ = open_[np.argsort(-hopes[open_])[: _MOST_OPEN if parts > 1 else 1]]
        start, width = x[open_, None], (x[open_ + 1] - x[open_])[:, None]
        more = (start + width * shares).ravel() if parts > 1 else peaks[open_]
        x, kept = np.unique(np.append(x, more), return_index=True)
        values = np.append(values, function(more))[kept]
    equal = values >= values.max() - tolerance
    first = int(equal.argmax())
    last = first + int(np.append(equal[first:], False).argmin())
    index = (
        first + int(values[first:last].argmax()) if np.ptp(values[first:last]) > tolerance / 100 else first
    )
    return float(values[index]), float(x[index])
