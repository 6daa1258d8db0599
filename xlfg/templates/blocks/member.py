"""Blocks that the sheets of beams, plates, footings and roofs have in common."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from xlfg.templates.kit import BLANK, Expr, Pane, Range, Series, fn

# Two halves with a gutter between them.
WIDTHS = (*(82,) * 6, 16, *(82,) * 6)
# As a share of the length: past the solver's round-off, and too little to show in any digit printed.
JUST_BEFORE = 1e-9
MIN, AT_MIN, MAX, AT_MAX = range(2, 6)
SOLVER_OPTIONS = (
    ("Soil can pull", "tension", "yes", "", ("yes", "no")),
    ("Solver, or paper's series", "method", "panels", "", ("panels", "series")),
)
DIAGRAMS_NOTE = (
    "The charts draw these points: even steps, and one on each side of every place where a diagram may jump. "
    "Spare input rows give repeats of the first point. There is nothing to enter here."
)
LAW_KINDS = ("linear", "parabolic", "power", "exponential")


@dataclass(frozen=True)
class Quantity:
    """`key` names it in tables of extremes and, in capitals, ends its function's name."""

    key: str
    title: str
    symbol: str
    unit: str
    fmt: str
    times: float | Expr | None = None
    over: Expr | None = None

    @property
    def header(self) -> str:
        return f"{self.symbol}, {self.unit}"

    def scaled(self, value: Expr) -> Expr:
        value = value if self.times is None else self.times * value
        return value if self.over is None else value / self.over


Plot = tuple[Quantity, Sequence[Series]]


@dataclass(frozen=True)
class Member:
    """The functions whose names start with `family`, on one model."""

    family: str
    variable: str
    arguments: tuple[Any, ...]

    def call(self, suffix: str, *first: Any) -> Expr:
        return getattr(fn, f"{self.family}_{suffix}")(*first, *self.arguments)

    def at(self, quantity: Quantity, position: Expr) -> Expr:
        return quantity.scaled(self.call(quantity.key.upper(), position))

    def peak(self, quantity: Quantity, column: int) -> Expr:
        return quantity.scaled(self.extreme(quantity.key, column))

    def extreme(self, key: str, column: int) -> Expr:
        return fn.VLOOKUP(key, self.call("EXTREMES"), column, 0)


def against(x: Range, quantities: Sequence[Quantity], curves: Sequence[Range]) -> list[Plot]:
    return [(q, [Series(q.symbol, x, y)]) for q, y in zip(quantities, curves, strict=True)]


def unless_empty(cell: Range, content: Expr | str | None = None) -> Expr:
    """`content`, or else the cell itself. A bare reference would turn an empty cell into 0."""
    return fn.IF(cell.eq(""), BLANK, cell if content is None else content)


def halves(pane: Pane) -> tuple[Pane, Pane]:
    left, _, right = pane.split(pane.width // 2, pane.width % 2, pane.width // 2)
    return left, right


def options(pane: Pane, prefix: str, entries: Sequence[tuple[str, str, Any, str, Sequence[str]]]) -> Range:
    """Inputs of label, key, value, unit and choices, whose keys and values form a range of options."""
    cells = [
        pane.input(label, f"{prefix}_{key}", value, unit, symbol=key, choices=choices)
        for label, key, value, unit, choices in entries
    ]
    grid = [[entry[1], cell.value] for entry, cell in zip(entries, cells, strict=True)]
    first = cells[0]
    return pane.sheet.book.define(f"{prefix}_options", Range(first.sheet, first.row, first.column - 1, grid))


def extremes(pane: Pane, member: Member, quantities: Sequence[Quantity], title: str = "Extremes") -> None:
    pane.heading(title)
    table = pane.table(len(quantities))
    table.column("", [quantity.header for quantity in quantities], "General", "text", pane.width - 4)
    for header, column in (("min", MIN), ("max", MAX)):
        values = [member.peak(quantity, column) for quantity in quantities]
        table.column(header, values, [quantity.fmt for quantity in quantities], "key")
        table.column(f"at {member.variable}, m", [member.extreme(q.key, column + 1) for q in quantities])


def reactions(pane: Pane, member: Member, headers: Sequence[str], rows: int) -> None:
    """The first `rows` reactions. Their number follows the input, so a line says when there are more."""
    found = member.call("REACTIONS")
    table = pane.table(rows)
    for j, header in enumerate(headers, 1):
        table.column(
            header,
            [fn.IF(fn.ROWS(found) > i, fn.INDEX(found, i + 1, j), BLANK) for i in range(1, rows + 1)],
            "0.000",
            "text" if j == 1 else "result",
            pane.width - len(headers) + 1 if j == 1 else 1,
        )
    pane.note(fn.IF(fn.ROWS(found) > rows + 1, f"There are more: see {member.family}_REACTIONS.", BLANK))


def verify(pane: Pane, name: str, demands: Sequence[tuple[str, Expr, Range, str]]) -> None:
    """Rows of label, value, its upper limit and number format, each with a verdict."""
    labels, values, limits, formats = zip(*demands, strict=True)
    table = pane.table(len(demands))
    table.column("", labels, "General", "text", pane.width - 3)
    found = table.column("value", values, formats, "key")
    table.column("limit", limits, formats)
    verdicts = [
        fn.IF(
            fn.ISNUMBER(limit),
            pane.if_filled(fn.IF(value <= limit, "OK", "exceeded"), "no input"),
            "no limit",
        )
        for value, limit in zip(found, limits, strict=True)
    ]
    for cell in pane.sheet.book.define(name, table.column("", verdicts, "General", "verdict")):
        pane.signal(cell)


def evenly(start: Expr | None, end: Expr, count: int) -> list[Expr]:
    steps = count - 1
    return [end * i / steps if start is None else start + (end - start) * i / steps for i in range(count)]


def sections(
    pane: Pane, member: Member, positions: list[Expr], quantities: Sequence[Quantity]
) -> list[Range]:
    """A table of the positions and each quantity there."""
    table = pane.table(len(positions))
    x = table.column(f"{member.variable}, m", positions)
    return [x, *(table.column(q.header, [member.at(q, at) for at in x], q.fmt) for q in quantities)]


def drawing_points(
    pane: Pane, start: Expr | None, end: Expr, count: int, jumps: Iterable[Range]
) -> list[Expr]:
    """Rising positions for a diagram: `count` even ones, and one on each side of every possible jump.

    They are listed unsorted in the first column of `pane`.
    """
    positions = evenly(start, end, count)
    low = 0 if start is None else start
    for cell in jumps:
        for near in (cell - JUST_BEFORE * end, cell):
            positions.append(fn.IF(fn.ISNUMBER(cell), fn.MIN(fn.MAX(near, low), end), low))
    unsorted = pane.table(len(positions)).column("unsorted", positions, style="printed")
    return [fn.SMALL(unsorted, rank) for rank in range(1, len(positions) + 1)]


def diagram(
    pane: Pane,
    ends: tuple[Expr | None, Expr],
    count: int,
    jumps: Iterable[Range],
    members: Sequence[Member],
    quantities: Sequence[Quantity],
) -> list[Range]:
    """The drawing points, and each member's quantities there."""
    unsorted, left, right = pane.split(1, 1, pane.width - 2)
    points = drawing_points(unsorted, *ends, count, jumps)
    x = left.table(len(points)).column(f"{members[0].variable}, m", points)
    curves = [(member, quantity) for member in members for quantity in quantities]
    right.row([quantity.header for _, quantity in curves], "header")
    rows: list[list[Range]] = []
    for i, at in enumerate(x):
        values = [member.at(quantity, at) for member, quantity in curves]
        if i:  # a repeated position is not worth a call
            values = [fn.IF(at.eq(x[i - 1]), above, new) for above, new in zip(rows[-1], values, strict=True)]
        rows.append(right.row(values, fmt=[quantity.fmt for _, quantity in curves]))
    grid = [[cell.value for cell in row] for row in rows]
    return [x, *Range(x.sheet, x.row, right.left, grid).columns()]


def charts(
    pane: Pane,
    x_title: str,
    plots: Sequence[Plot],
    rows: int = 12,
    **settings: Any,
) -> None:
    """Charts two abreast, positive downwards."""
    for first in range(0, len(plots), 2):
        for half, (quantity, series) in zip(halves(pane), plots[first : first + 2], strict=False):
            half.chart(quantity.title, x_title, quantity.header, series, rows, down=True, **settings)
