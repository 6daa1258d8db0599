"""A solved member: its quantities as functions of position, their tables and their extremes."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlfg.errors import input_error, quoted
from xlfg.numerics.numbers import Array
from xlfg.numerics.panels import Piecewise, Places, fit, locate
from xlfg.numerics.span import Span

if TYPE_CHECKING:
    import pandas as pd

# A quantity is a state's index, or a function of (position, states, side) for numbers and arrays alike.
Quantity = int | Callable[[Any, Any, Any], Any]

# The most sections, and the most panels, of a layout that is remembered.
_SMALL = 256


@lru_cache(maxsize=32)
def _layout(span: Span, origin: float, edges: tuple[float, ...], count: int) -> tuple[Array, Array, Places]:
    """Equally spaced sections, their sides and places. Cases of one geometry mostly share them."""
    x = span.spaced(count)
    sides = span.sides(x)
    return x, sides, locate(np.array(edges), x - origin, span.nudge(x, sides))


class Extreme(NamedTuple):
    """The least and greatest value of a quantity and where they occur. An unbounded one is infinite."""

    min: float
    at_min: float
    max: float
    at_max: float


class Response:
    """The results along a member. `error` is the estimated error relative to the largest values."""

    _infinite = "infinite"

    def __init__(
        self,
        span: Span,
        states: Piecewise,
        quantities: Mapping[str, Quantity],
        error: float,
        origin: float = 0.0,
    ) -> None:
        self.error = error
        self.span = span
        self._states = states
        self._quantities = quantities
        # The states are functions of the position less this.
        self._origin = origin
        # By quantity: the end at which it grows without bound, the sign it has there, and why.
        self._unbounded: dict[str, tuple[float, float, str]] = {}

    @property
    def nbytes(self) -> int:
        return 2 * self._states.series.nbytes

    @property
    def columns(self) -> tuple[str, ...]:
        """The name of the position, then those of the quantities."""
        return (self.span.variable, *self._quantities)

    def rows(self, positions: ArrayLike, name: str = "positions") -> Array:
        """The `columns` at each position; an int asks for that many, equally spaced. See also `table`."""
        edges, places = self._states.edges, None
        if type(positions) is int and max(positions, len(edges)) <= _SMALL:
            x, sides, places = _layout(self.span, self._origin, tuple(edges.tolist()), positions)
        else:
            x = self.span.spaced(positions) if type(positions) is int else self._positions(positions, name)
            sides = self.span.sides(x)
        with np.errstate(all="ignore"):
            columns = [x, *self._sample(x, sides, *self._quantities, places=places)]
        for quantity, (position, sign, _) in self._unbounded.items():
            index = self.columns.index(quantity)
            columns[index] = np.where(x == position, sign * np.inf, columns[index])
        return np.array(columns).T

    def table(self, positions: ArrayLike) -> "pd.DataFrame":
        """A column for the position and each quantity. An unbounded value is infinite."""
        import pandas as pd

        return pd.DataFrame(self.rows(self._positions(positions, "positions")), columns=self.columns)

    def extremes(self) -> dict[str, Extreme]:
        """True extremes, from the zeros of each derivative and both sides of every jump."""
        with np.errstate(all="ignore"):
            return {name: self._extreme(name) for name in self._quantities}

    def _sample(self, x: Array, side: Any, *names: str, places: Places | None = None) -> list[Array]:
        """Unchecked values at positions inside, on the given `side` of any jump."""
        if places:
            states = self._states.values(places)
        else:
            nudge = self.span.nudge(x, side) if len(self._states.series) > 1 else 0.0
            states = self._states(x - self._origin if self._origin else x, nudge)
        # Iterating over an array ends in an exception, which is slow.
        rows = [states[index] for index in range(len(states))]
        return [
            rows[q] if isinstance(q, int) else q(x, rows, side)
            for q in map(self._quantities.__getitem__, names)
        ]

    def _positions(self, positions: ArrayLike, argument: str) -> Array:
        try:
            flat = np.asarray(positions, dtype=float).ravel()
        except (TypeError, ValueError):
            raise input_error(argument, f"{quoted(positions)} is not a position. Give numbers.") from None
        return self.span.all_inside(flat, argument)

    def value(self, name: str, position: Any) -> Any:
        """The quantity `name` at a position, or at an array of them."""
        span, quantity = self.span, self._quantities[name]
        if type(position) is float and isinstance(quantity, int) and not self._unbounded:
            x = span.inside(position, span.variable)
            return self._states.at(x - self._origin, span.nudge(x, 1.0))[quantity]
        with np.errstate(all="ignore"):
            if type(position) is float and not self._unbounded and callable(quantity):
                x = span.inside(position, span.variable)
                states = self._states.at(x - self._origin, span.nudge(x, 1.0))
                return float(quantity(x, states, 1.0 if x < span.end else -1.0))
            positions = self._positions(position, span.variable)
            if name in self._unbounded and (positions == self._unbounded[name][0]).any():
                end, _, cause = self._unbounded[name]
                raise input_error(
                    span.variable,
                    f"{name} is {self._infinite} (unbounded) at {span.variable} = {end:.15g}: {cause}",
                )
            values = self._sample(positions, span.sides(positions), name)[0].reshape(np.shape(position))
        return values if values.ndim else float(values)

    def _extreme(self, name: str) -> Extreme:
        span, quantity = self.span, self._quantities[name]
        edges = (self._states.edges + self._origin).clip(span.start, span.end)
        edges = np.unique(span.all_inside(edges, span.variable))
        if isinstance(quantity, int):
            inner = self._states.stationary(quantity) + self._origin
        else:
            series = fit(lambda x, side: self._sample(x, side, name)[0], edges, 1e-9, 2 * len(edges) + 200)
            inner = series.stationary(0)
        x = np.concatenate([edges[:-1], inner, edges[1:]])
        side = np.repeat([1.0, 0.0, -1.0], [len(edges) - 1, len(inner), len(edges) - 1])
        values = self._sample(x, side, name)[0]
        if name in self._unbounded:
            position, sign, _ = self._unbounded[name]
            values = np.where(x == position, sign * np.inf, values)
        found = []
        for signed in (-values, values):
            # Of equal extremes the first is reported, whatever round-off says.
            best = signed.max()
            ties = np.flatnonzero(signed >= best - (1e-13 * abs(best) if np.isfinite(best) else 0.0))
            index = ties[x[ties].argmin()]
            found += [float(values[index]), float(x[index])]
        if name in self._unbounded:
            # Right beside the point, a swing to the other sign is as unbounded, or is magnified round-off.
            for index, infinity in ((0, -np.inf), (2, np.inf)):
                if abs(found[index + 1] - position) < 1e-6 * span.length:
                    found[index : index + 2] = infinity, position
        return Extreme(*found)


class StraightResponse(Response):
    """The quantities of a beam or a girder."""

    def y(self, x: ArrayLike) -> Any:
        """Deflection, positive downwards."""
        return self.value("y", x)

    def phi(self, x: ArrayLike) -> Any:
        """Slope dy/dx."""
        return self.value("phi", x)

    def M(self, x: ArrayLike) -> Any:
        """Bending moment, sagging positive."""
        return self.value("M", x)

    def Q(self, x: ArrayLike) -> Any:
        """Shear force dM/dx."""
        return self.value("Q", x)
