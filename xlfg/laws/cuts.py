"""Where a formula must be cut so that sampling cannot miss a step, a kink or a narrow peak.

Steps and kinks lie where a comparison, ABS, MIN or MAX switches, and poles where a divisor is zero. A peak
can hide between samples only where a function's argument sweeps a wide range. Interval bounds find them
all, however narrow they are.
"""

import math

import numpy as np

from xlfg.errors import InputError, input_error
from xlfg.laws.intervals import Bounds, enclose, magnitude
from xlfg.laws.program import COMPARISONS, Builder, Program, evaluate
from xlfg.numerics.numbers import Array
from xlfg.numerics.panels import split

MAX_PIECES = 20_000
_NARROWEST = 1e-13
_SAFE_POWER = 8

# By kind of function: the size past which its argument no longer matters, and the sweep a piece may have.
_SWEEPS = {
    "wave": (np.inf, 8.0),
    "growth": (120.0, 16.0),
    "step": (20.0, 6.0),
    "pole": (np.inf, 3.0),
    "slow step": (1e16, 3.0),
}
_KINDS = {
    **dict.fromkeys(("sin", "cos", "tan"), "wave"),
    **dict.fromkeys(("exp", "sinh", "cosh"), "growth"),
    "tanh": "step",
    "atan": "slow step",
}


def _hazards(program: Program) -> tuple[Program, set[int], set[tuple[str, int]]]:
    """The program with helper steps, the steps whose zeros are cuts, and those whose sweep is limited."""
    builder = Builder(program)
    zeros: set[int] = set()
    sweeps: set[tuple[str, int]] = set()

    def step(operation: str, *operands: int) -> int:
        return builder.index(builder.apply(operation, *operands))

    for operation, a, *rest in program:
        if operation in _KINDS:
            kind, argument = _KINDS[operation], program[a]
            if argument[0] != "line" or abs(argument[2] - argument[1]) > _SWEEPS[kind][1]:
                sweeps.add((kind, a))
            if operation == "tan":
                zeros.add(step("cos", a))
        elif operation in COMPARISONS or operation in ("min", "max"):
            zeros.add(step("-", a, rest[0]))
        elif operation == "abs" or (operation == "if" and program[a][0] not in COMPARISONS):
            zeros.add(a)
        elif operation == "/" and program[rest[0]][0] != "const":
            zeros.add(rest[0])
            sweeps.add(("pole", rest[0]))
        elif operation in ("^", "sqrt", "ln", "log10"):
            exponent = program[rest[0]] if rest else ("const", 0.5 if operation == "sqrt" else -1.0)
            n = exponent[1] if exponent[0] == "const" else np.nan
            if program[a][0] == "const" and program[a][1] > 0 and exponent[0] == "line":
                sweep = abs((exponent[2] - exponent[1]) * math.log(program[a][1]))
                if sweep <= _SWEEPS["growth"][1]:
                    continue
            if not abs(n) <= _SAFE_POWER:
                sweeps.add(("growth", step("*", rest[0], step("ln", step("abs", a)))))
            if program[a][0] != "const" and not (n >= 0 and n.is_integer()):
                zeros.add(a)
                if not (n > 0 and program[a][0] == "line"):
                    sweeps.add(("pole", a))
    return tuple(builder.steps), zeros, sweeps


def _too_rough(name: str) -> InputError:
    return input_error(
        name,
        "the formula needs more than {most:,} pieces to follow. Remove any pole, smooth it, or use a table.",
        most=MAX_PIECES,
    )


def _zeros(program: Program, steps: list[int], name: str) -> Array:
    """Every t at which one of `steps` changes sign."""
    program = program[: max(steps) + 1]
    low, width = np.zeros(1), 1.0
    while width > _NARROWEST and 0 < len(low) <= MAX_PIECES // 2:
        width /= 16
        low = (low[:, None] + width * np.arange(16)).ravel()
        bounds = enclose(program, low, low + width)
        crossing = np.zeros(len(low), bool)
        for least, most in (bounds[index] for index in steps):
            crossing |= (least <= 0) & (most >= 0) & (least < most)
        low = low[crossing]

    def signs(t: Array) -> Array:
        values = evaluate(program, t, 1 - t)
        return np.nan_to_num(np.sign([values[index] + 0 * t for index in steps]), nan=2.0)

    left = signs(low)
    changes = (left != signs(low + width)).any(axis=0)
    low, left = low[changes], left[:, changes]
    if len(low) > MAX_PIECES // 2:
        raise _too_rough(name)
    while width > 1e-16 and len(low):
        width /= 2
        low = np.where((signs(low + width) == left).all(axis=0), low + width, low)
    return low + width


def _too_wide(kind: str, bounds: Bounds) -> Array:
    reach, sweep = _SWEEPS[kind]
    low, high = np.log(magnitude(bounds)) if kind == "pole" else np.clip(bounds, -reach, reach)
    if kind == "slow step":
        # ATAN nears its limits only as 1/u, so far from zero it is the ratio of the bounds that counts.
        low, high = np.arcsinh(low), np.arcsinh(high)
    return high - low > sweep


def find_cuts(program: Program, name: str) -> list[float]:
    """Rising values of t, strictly between 0 and 1, at which to cut."""
    program, zeros, sweeps = _hazards(program)
    if not zeros and not sweeps:
        return []
    lines = [program[index] for index in zeros if program[index][0] == "line"]
    found = [first / (first - last) for _, first, last in lines]
    with np.errstate(all="ignore"):
        if curved := [index for index in zeros if program[index][0] != "line"]:
            found += _zeros(program, curved, name).tolist()
        edges = np.array(sorted({0.0, 1.0, *(t for t in found if 0 < t < 1)}))
        while sweeps:
            # Stepping in from the edges keeps the other side of a jump out of the bounds.
            margin = np.minimum(1e-14, np.diff(edges) / 4)
            bounds = enclose(program, edges[:-1] + margin, edges[1:] - margin)
            wide = np.zeros(len(margin), bool)
            for kind, index in sweeps:
                wide |= _too_wide(kind, bounds[index])
            wide &= np.diff(edges) > _NARROWEST
            if not wide.any():
                break
            edges = split(edges, np.where(wide, 3, 1))
            if len(edges) > MAX_PIECES:
                raise _too_rough(name)
    return edges[1:-1].tolist()
