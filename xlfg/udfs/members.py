"""How a solved beam, plate or roof is laid out in cells."""

from collections.abc import Iterable
from math import isfinite, isinf

from xlfg.beam.solution import BeamSolution
from xlfg.cells import values as cells
from xlfg.cells.values import Cell, Rows
from xlfg.members.response import Response
from xlfg.plate.solution import PlateSolution
from xlfg.udfs.catalogue import Arg, Report

DEFAULT_POINTS = 21.0
LAW = "A number, formula text, or a two-column range of position and value."
ENDS = "pinned, fixed, free or guided."
ITEMS = Arg(
    "items",
    "range",
    "Rows of kind, position, value, [end position], [end value]. "
    "Kinds: force, moment, load, spring, rotspring, support, hinge.",
    optional=True,
)


def _bounded(row: Iterable[float]) -> list[float | None]:
    return [None if isinf(value) else value for value in row]


def _rows(response: Response, points: Cell) -> Rows:
    several = isinstance(cells.single(points), tuple)
    values = response.rows(cells.array(points, "points") if several else cells.point_count(points), "points")
    return [_bounded(row) for row in values.tolist()] if not isfinite(values.sum()) else values.tolist()


def _extremes(response: Response) -> Rows:
    return [[name, *_bounded(extreme)] for name, extreme in response.extremes().items()]


def table(response: Response, points: Cell, settings: dict[str, Cell]) -> Rows:
    return cells.table(response.columns, _rows(response, points), settings)


def extremes(response: Response, settings: dict[str, Cell]) -> Rows:
    x = response.span.variable
    return cells.table(
        ("quantity", "min", f"{x} at min", "max", f"{x} at max"), _extremes(response), settings
    )


def reactions(response: BeamSolution | PlateSolution) -> Rows:
    """Rows of kind, position, force, moment, end. Contact rows have no force, so that forces add up."""
    found: Rows = [["" if value is None else value for value in row] for row in response.reactions()]
    return found + [["contact", start, "", "", end] for start, end in response.contact or ()]


def report(response: Response, points: Cell) -> Report:
    """A row of `Cases`. Every quantity is charted positive downwards, as in the papers."""
    return Report(
        response.columns,
        _rows(response, DEFAULT_POINTS if cells.is_empty(points) else points),
        lambda: _extremes(response),
        lambda: str(response.check()),  # type: ignore[attr-defined]
        tuple((name, True) for name in response.columns[1:]),
    )
