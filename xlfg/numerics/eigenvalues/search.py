"""Eigenvalues by number, from counts of those below a trial value. None can be missed or doubled."""

from collections.abc import Callable
from math import exp, isfinite, sqrt

from xlfg.errors import InputError
from xlfg.language import tr
from xlfg.numerics.eigenvalues.counting import Count
from xlfg.numerics.roots import find_root

TOLERANCE = 1e-8
LEVELS = 4

_CONFIRMED = TOLERANCE / 10
_NARROWEST = 1e-13
_LEAST, _MOST = 1e-100, 1e100


class Unresolved(InputError):
    """An eigenvalue cannot be had to the tolerance."""

    def __init__(self, cause: str) -> None:
        super().__init__(
            tr(
                "The mode cannot reach the tolerance of {tolerance:g}: {cause}",
                tolerance=TOLERANCE,
                cause=cause,
            )
        )


def out_of_range() -> Unresolved:
    return Unresolved(tr("the stiffnesses are too far apart for the arithmetic. Check the units."))


class Search:
    """The positive eigenvalues of one problem, each the same whatever was asked for before it.

    `count(trial, top, level)` counts on panels that suit every trial up to `top` and get finer with
    `level`, from 0 to `LEVELS - 1`. The tops are `start` times the powers of `growth`.
    """

    def __init__(self, count: Callable[[float, float, int], Count], start: float, growth: float) -> None:
        self._count, self.start, self.growth = count, start, growth
        self._known: dict[tuple[float, float, int], Count] = {}

    def count(self, trial: float, top: float, level: int) -> Count:
        key = (trial, top, level)
        if key not in self._known:
            if not _LEAST < top < _MOST or not isfinite((found := self._count(*key)).size):
                raise out_of_range()
            self._known[key] = found
        return self._known[key]

    def confirmed(self, number: int) -> float | None:
        """Eigenvalue `number`, once counts on other, finer panels put it in the same place; else None."""
        for level in range(LEVELS - 1):
            value, top = self.find(number, level)
            under, over = (self.count(value * (1 + s * _CONFIRMED), top, level + 1) for s in (-1, 1))
            if under.below < number <= over.below:
                return value
        return None

    def find(self, number: int, level: int) -> tuple[float, float]:
        """Eigenvalue `number`, counting from 1, and the top of the panels that gave it."""
        top = self.start
        while self.count(top, top, level).below < number:
            top *= self.growth

        def at(trial: float) -> Count:
            return self.count(trial, top, level)

        low, high, fall = top / self.growth, top, self.growth
        while at(low).below >= number:
            if low <= _LEAST:
                raise out_of_range()
            low, high, fall = max(low / fall, _LEAST), low, fall * fall
        # Equal eigenvalues are never parted, and are bisected to the end.
        while high - low > _NARROWEST * high:
            alone = at(high).below - at(low).below == 1
            if alone and high < 2.1 * low and abs(at(high).size - at(low).size) < 5:
                return _root(at, number, low, high), top
            middle = sqrt(low * high)
            low, high = (middle, high) if at(middle).below < number else (low, middle)
        return (low + high) / 2, top


def _root(at: Callable[[float], Count], number: int, low: float, high: float) -> float:
    """The zero of the determinant, whose sign is taken from the count."""
    usual = at(high).size

    def determinant(trial: float) -> float:
        below, size = at(trial)
        return exp(max(-200.0, min(size - usual, 200.0))) * (1 if below < number else -1)

    return find_root(determinant, low, high, xtol=_NARROWEST * low / 10, maxiter=300, disp=False)
