"""Each function is declared once, here. UDFs, host wrappers, `Cases` columns and docs come from that."""

import inspect
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any, Literal

import numpy as np

from xlfg.cells import values as cells
from xlfg.cells.values import Cell
from xlfg.errors import InputError, input_error
from xlfg.udfs.expose import expose

Kind = Literal["number", "text", "law", "range", "positions", "options"]
Returns = Literal["number", "table", "text"]
Udf = Callable[..., Any]


@dataclass(frozen=True)
class Arg:
    """An argument. Excel shows at most 255 characters of `help`.

    An `optional` one may be left off the end. One that `may_be_empty` is required by some models only.
    """

    name: str
    kind: Kind
    help: str
    optional: bool = False
    may_be_empty: bool = False


@dataclass(frozen=True)
class Function:
    """A cell function. One that `returns` a number returns an array for a range of positions."""

    name: str
    family: str
    help: str
    args: tuple[Arg, ...]
    returns: Returns
    call: Udf


@dataclass(frozen=True)
class Report:
    """A solved case. `rows` holds floats and text, and None where a value is unbounded.

    `extremes` gives rows of quantity, minimum, its position, maximum, its position; `check` the check
    line. Both are computed only when asked for. Each (column, downwards) in `charts` is drawn against
    the first column.
    """

    columns: tuple[str, ...]
    rows: cells.Rows
    extremes: Callable[[], cells.Rows]
    check: Callable[[], str]
    charts: tuple[tuple[str, bool], ...] = ()


@dataclass(frozen=True)
class Model:
    """A value of the `model` column in `Cases`. `run(points, *args)` takes cell values and solves."""

    name: str
    args: tuple[Arg, ...]
    run: Callable[..., Report]


FUNCTIONS: dict[str, Function] = {}
MODELS: dict[str, Model] = {}

POINTS = Arg("points", "positions", "Number of equally spaced sections, or a range of positions.")
MODE = Arg("mode", "positions", "Mode number, 1 for the lowest, or a range of mode numbers.")


def _cleaner(args: Sequence[Arg]) -> Callable[[Sequence[Any]], list[Cell]]:
    """What gives one cleaned value for each of `args`, and refuses an empty one that is required."""
    names = [arg.name for arg in args]
    required = [not (arg.optional or arg.may_be_empty) for arg in args]

    def cleaned(values: Sequence[Any]) -> list[Cell]:
        ready = [*map(cells.clean, values, names), *[None] * (len(names) - len(values))]
        if not {type(None), tuple}.isdisjoint(map(type, compress(ready, required))):
            for arg, value in compress(zip(args, ready, strict=True), required):
                if cells.is_empty(value):
                    raise input_error(arg.name, f"is empty, but it is required. {arg.help}")
        return ready

    return cleaned


def _out_of_range() -> InputError:
    return InputError("The result is outside the range of floating-point numbers. Check the input's units.")


def _finite(result: Any) -> bool:
    if type(result) is not list:
        return not isinstance(result, float) or math.isfinite(result)
    # Most results are rows of numbers under a header, and one sum sees them all.
    try:
        if math.isfinite(sum(map(sum, result[1:]))):
            result = result[0] if result and type(result[0]) is list else result[:1]
    except TypeError:
        pass
    return set(map(type, result)) == {str} or all(map(_finite, result))


@np.errstate(all="ignore")
def _run(body: Udf, values: Sequence[Cell]) -> Any:
    """Call `body`, and see that neither NaN nor infinity reaches a cell."""
    try:
        result = body(*values)
    except (OverflowError, ZeroDivisionError, FloatingPointError) as error:
        raise _out_of_range() from error
    if not _finite(result.rows if isinstance(result, Report) else result):
        raise _out_of_range()
    return result


def function(family: str, *args: Arg, returns: Returns = "number") -> Callable[[Udf], Udf]:
    """Declare a cell function; its docstring is its help. It gets one cleaned value for each of `args`.

    A function named `*_CHECK` gives an error's message as text instead of raising it.
    """
    parameter = inspect.Parameter
    signature = inspect.Signature(
        [
            parameter(
                a.name, parameter.POSITIONAL_OR_KEYWORD, default=None if a.optional else parameter.empty
            )
            for a in args
        ]
    )

    def declare(body: Udf) -> Udf:
        name = body.__name__
        cleaned = _cleaner(args)
        reports_errors = name.endswith("_CHECK")

        def udf(*values: Any, **named: Any) -> Any:
            if named or len(values) > len(args):
                given = signature.bind_partial(*values, **named).arguments
                values = tuple(given.get(arg.name) for arg in args)
            try:
                return _run(body, cleaned(values))
            except InputError as error:
                if reports_errors:
                    return str(error)
                raise

        summary = " ".join((body.__doc__ or "").split())
        udf.__name__ = udf.__qualname__ = name
        udf.__module__ = "xlfg.udfs"
        udf.__doc__ = "\n".join([summary, "", *(f"{arg.name}: {arg.help}" for arg in args)])
        udf.__signature__ = signature  # type: ignore[attr-defined]
        FUNCTIONS[name] = Function(name, family, summary, args, returns, udf)
        return expose(FUNCTIONS[name])

    return declare


def model(name: str, *args: Arg) -> Callable[[Callable[..., Report]], Callable[..., Report]]:
    """Declare a model for `Cases`. The body gets `points` (None if empty), then one value an argument."""
    cleaned = _cleaner((replace(POINTS, optional=True), *args))

    def declare(body: Callable[..., Report]) -> Callable[..., Report]:
        MODELS[name] = Model(name, args, lambda *values: _run(body, cleaned(values)))
        return body

    return declare
