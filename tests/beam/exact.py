"""A beam of uniform pieces by initial parameters in 120-digit arithmetic. It shares no code with xlfg."""

from decimal import Decimal, localcontext

import mpmath as mp
import numpy as np

ZERO_AT = {"pinned": (0, 2), "fixed": (0, 1), "free": (2, 3), "guided": (1, 3)}


def _carry(state, length, S, EI, k, q, GAs=Decimal("inf")):
    """The state (y, phi, M, V, 1) a `length` further on, by its Taylor series."""
    total, term, n = state.copy(), state, 0
    while n < 8 or np.abs(term).max() > Decimal("1e-110") * np.abs(total).max():
        n += 1
        y, phi, M, V, one = term
        term = np.array([phi + V / GAs, -M / EI, V - S * phi, k * y - q * one, 0 * one]) * (length / n)
        total += term
    return total


def exact(L, pieces, left, right, items, positions, S=0):
    """Rows of y, phi, M, Q. `pieces` are (start, EI, k, q, [GAs]); `items` are (kind, position, value)."""
    with localcontext(prec=120), mp.workdps(120):
        # The state is linear in the unknowns: column 0 is the known part.
        state = np.full((5, 3 + sum(item[0] in ("support", "hinge") for item in items)), Decimal(0))
        state[[4, *sorted({0, 1, 2, 3} - set(ZERO_AT[left]))], [0, 1, 2]] = Decimal(1)
        conditions, samples, unknown, here, S = [], {}, 3, 0, Decimal(float(S))
        for x in sorted({0, L, *positions, *(p[0] for p in pieces), *(item[1] for item in items)}):
            piece = [p for p in pieces if p[0] <= here][-1]
            state, here = _carry(state, Decimal(x) - Decimal(here), S, *map(Decimal, piece[1:])), x
            samples[x] = state.copy()
            for kind, value in ((item[0], Decimal(item[2])) for item in items if item[1] == x):
                if kind in ("support", "hinge"):
                    held, jumps = (0, 3) if kind == "support" else (2, 1)
                    conditions.append(state[held] - value * state[4])
                    state[jumps, unknown] = Decimal(1)
                    unknown += 1
                else:
                    row, source, sign = {
                        "force": (3, 4, -1),
                        "moment": (2, 4, 1),
                        "spring": (3, 0, 1),
                        "rotspring": (2, 1, -1),
                    }[kind]
                    state[row] += sign * value * state[source]
            if x < L:
                samples[x] = state.copy()
        rows = mp.matrix([[str(v) for v in row] for row in (*conditions, *state[list(ZERO_AT[right])])])
        weights = [1, *(Decimal(str(v)) for v in mp.lu_solve(rows[:, 1:], -rows[:, 0]))]
        found = [samples[x] @ weights for x in positions]
        return np.array([(u[0], u[1], u[2], u[3] - S * u[1]) for u in found], float)


def assert_close(found, expected, tolerance=1e-9):
    """Each column within `tolerance` of its own largest value."""
    found, expected = np.asarray(found, float), np.asarray(expected, float)
    assert found.shape == expected.shape
    assert np.all(np.abs(found - expected) <= tolerance * np.abs(expected).max(axis=0) + 1e-80)
