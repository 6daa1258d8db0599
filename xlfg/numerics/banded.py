"""Panels joined by their edge conditions into one banded system."""

from functools import cache

import numpy as np
from scipy.linalg.lapack import dgbsv, dgbtrs

from xlfg.numerics.numbers import Array

# Draws of round-off by edge and state, a few times its real size. They are fixed, so that a model always
# gets the same error estimate.
_ROUND_OFF = np.random.default_rng(1).normal(scale=3e-16, size=(1021, 8, 4, 1))


@cache
def _constants(m: int, cases: int) -> tuple[Array, Array]:
    """For one edge: the columns of a joint with its loads moved to the left, and the weights of the cases."""
    return np.diag([1.0] * 2 * m + [-1.0] * cases)[None], np.eye(2 * m + cases, cases, -2 * m)[None]


def join(joints: Array, transfer: Array) -> Array:
    """Equations `rows[edge] . (state at the edge before, state at this edge, weights of the cases) = 0`.

    `joints[edge]` has a row `[a, b, c]` for each equation `a . before + b . after = c` at that edge, with
    a column of c for each load case. The first edge uses only its lower half of rows, the last its upper.
    """
    count, m, inputs = transfer.shape
    carry = _constants(m, inputs - m)[0].repeat(count + 1, 0)
    carry[1:, :m, :m], carry[1:, :m, 2 * m :] = transfer[:, :, :m], transfer[:, :, m:]
    return joints @ carry


def factor(rows: Array) -> tuple[Array, Array, Array]:
    """LAPACK's factors and pivots for scaled `rows`, and the unrefined `states[panel, state, case]`."""
    edges, m, columns = rows.shape
    cases, half, band = columns - 2 * m, m // 2, 3 * m // 2 - 1
    depth = 3 * band + 1
    # LAPACK's band storage, with a spare block of columns at each end; the view lays each block on it.
    store = np.zeros(((edges + 1) * m, depth))
    strides = (8 * m * depth, 8, 8 * (depth - 1))
    np.ndarray((edges, m, 2 * m), float, store, 8 * (2 * band + half), strides)[:] = rows[:, :, : 2 * m]
    loads = rows.reshape(-1, columns)[half:-half, 2 * m :]
    lu, pivots, states, singular = dgbsv(band, band, store[m:-m].T, -loads, 1)
    if singular:
        raise np.linalg.LinAlgError
    return lu, pivots, states.reshape(-1, m, cases)


def solve(rows: Array, row_sizes: Array) -> tuple[Array, Array, Array]:
    """Each panel's `inputs[panel, input, case]`, refined once; changes to them; the equations' own sizes.

    The `changes[panel, state, :, case]` are the refinement, then what each draw of round-off would do.
    """
    edges, m, columns = rows.shape
    cases, half, band = columns - 2 * m, m // 2, 3 * m // 2 - 1
    rows = rows / row_sizes
    lu, pivots, states = factor(rows)
    around = _constants(m, cases)[1].repeat(edges, 0)
    around[1:, :m] = around[:-1, m : 2 * m] = states
    sizes = np.abs(rows) @ np.abs(around)
    draws = _ROUND_OFF if edges <= len(_ROUND_OFF) else np.resize(_ROUND_OFF, (edges, *_ROUND_OFF.shape[1:]))
    misfits = sizes[:, :, None] * draws[:edges, :m]
    misfits[:, :, 0] = rows @ around
    changes = dgbtrs(lu, band, band, misfits.reshape(edges * m, -1)[half:-half], pivots)[0]
    changes = changes.reshape(edges - 1, m, -1, cases)
    inputs = around[:-1, m:]
    inputs[:, :m] -= changes[:, :, 0]
    return inputs, changes, sizes
