"""Ranges of numbers: positions, laws, pulses and tables with named columns."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import takewhile, zip_longest
from typing import Any

import numpy as np

from xlfg.cells import headings, units, values
from xlfg.cells.fields import Field
from xlfg.cells.headings import Heading, Layout
from xlfg.cells.text_rows import are_rows, from_rows_of_text, grid
from xlfg.cells.values import MAX_POINTS, Cell, Grid, Positions, is_heading, rows, single
from xlfg.errors import InputError, input_error, quoted
from xlfg.language import tr
from xlfg.numerics.numbers import Array, from_text

Pairs = tuple[tuple[float, float], ...]

_PAIR = Layout(("position", "value"), needed=2, free=2)
_TWO_NUMBERS = re.compile(r"[0-9].*(?:[\s;|]).*(?<![\w^])[0-9]", re.DOTALL)


@contextmanager
def in_row(name: str, number: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise with_row(error, name, number) from None


def with_row(error: InputError, name: str, number: int) -> InputError:
    problem = str(error).removeprefix(f"{name}: ")
    return input_error(name, "row {row}, {problem}", row=number, problem=problem)


def header_of(cells: Grid) -> Grid:
    """Words count as a header only above the numbers: further down they are a typing error."""
    return tuple(takewhile(is_heading, cells))


def cells_by_role(row: Sequence[Cell], columns: dict[str, int], roles: Sequence[str]) -> list[Cell]:
    """The cells of `row` in the order of `roles`. No cell may be left over, and no remark may be a unit."""
    for index, cell in enumerate(row):
        role = next((role for role, column in columns.items() if column == index), None)
        if cell is not None and role is None:
            raise InputError(
                tr(
                    "column {column} has no heading that says what it holds. Use the columns {roles}, "
                    "or head it remark.",
                    column=index + 1,
                    roles=", ".join(roles),
                )
            )
        if type(cell) is str and str(role).startswith("remark") and units.seems_unit(cell):
            raise InputError(tr("the remark {text} is a unit. Write it after its number.", text=quoted(cell)))
    return [row[c] if (c := columns.get(role, len(row))) < len(row) else None for role in roles]


def heading_of(role: str, found: Sequence[Heading], columns: dict[str, int]) -> Heading:
    column = columns.get(role, len(found))
    return found[column] if column < len(found) else Heading()


def _as_range(value: Cell, name: str) -> Cell:
    """Text with several numbers, as the rows that it stands for."""
    text = single(value)
    if type(text) is not str or not _TWO_NUMBERS.search(text) or from_text(text, name) is not None:
        return value
    return value if units.own_unit(text, name) else from_rows_of_text(text, name)


def _headed(cells: Grid, field: Field, roles: tuple[str, ...]) -> tuple[Grid, Field]:
    """A row or column with its heading, if it has one, emptied; and the field under that heading."""
    first = cells[0][0]
    if type(first) is not str or not is_heading([first]) or 1 not in (len(cells), len(cells[0])):
        return cells, field
    heading = headings.as_unit(first) if first != "t" and units.parse(first) else headings.split(first)
    if heading.name and not headings.meanings(heading.name, roles):
        return cells, field
    if "/" in heading.name and field.dimension:
        raise input_error(field.name, "is headed {text}. Give distances, not fractions.", text=quoted(first))
    field = headings.under(heading, field)
    if field.reading.system is None and field.headed:
        raise field.needs_system(tr("is headed {text}, but no system is named", text=quoted(first)))
    return ((None, *cells[0][1:]), *cells[1:]), field


def _numbers(cells: Grid, field: Field) -> Array:
    """NaN stands for an empty cell."""
    if len({len(row) for row in cells}) > 1:
        raise input_error(field.name, "has rows of different lengths. Give a rectangular range.")
    plain, found = field.is_plain, []
    try:
        for row in cells:
            found.append([v if v is None or (plain and type(v) is float) else field.number(v) for v in row])
    except InputError as error:
        raise (with_row(error, field.name, len(found) + 1) if len(cells) > 1 else error) from None
    return np.array(found, dtype=float)


def array(value: Cell, field: Field) -> Array:
    """Numbers in the shape they came in, less a heading. An empty cell among them is refused."""
    value = _as_range(value, field.name)
    if not isinstance(value, tuple):
        return np.array(field.number(value))
    cells, field = _headed(rows(value), field, (field.name,))
    numbers = _numbers(cells, field)
    if cells[0][0] != rows(value)[0][0]:
        numbers = numbers[1:] if len(cells) > 1 else numbers[:, 1:]
    if np.isnan(numbers).any() or not numbers.size:
        raise input_error(field.name, "has an empty cell. Fill it, or select only the cells in use.")
    return numbers if isinstance(value[0], tuple) else numbers[0]


def _positions(value: tuple[Any, ...], field: Field) -> tuple[Array, Any]:
    """The numbers, and where the range is empty or has its heading."""
    numbers = _numbers(*_headed(rows(value), field, ("position", field.name)))
    numbers = numbers if isinstance(value[0], tuple) else numbers[0]
    gaps = np.isnan(numbers)
    if gaps.all():
        raise input_error(field.name, "has no numbers. Select the cells with the positions.")
    if gaps.any():
        field.reading.gaps[field.name] = gaps
    return numbers, gaps


def positions(value: Cell, field: Field) -> Positions:
    """A position, or a range of them. A gap repeats another position, and is emptied in the result."""
    if type(value) is not float:
        value = _as_range(value, field.name)
    if not isinstance(value, tuple):
        return field.number(value)
    numbers, gaps = _positions(value, field)
    return np.where(gaps, numbers[~gaps][0], numbers)


def points(value: Cell, field: Field) -> int | Array:
    """The sections of a table: a count of equally spaced ones, or the positions in a range."""
    value = _as_range(value, field.name)
    alone = single(value)
    if type(alone) is str and units.own_unit(alone, field.name):
        return np.array([field.number(alone)])
    if not isinstance(alone, tuple):
        return values.integer(value, field.name, 2, MAX_POINTS)
    numbers, gaps = _positions(value, field)
    return numbers[~gaps]


def listed(value: Cell, field: Field) -> list[float]:
    """The numbers of a row or column, less its empty cells and its heading."""
    cells = rows(_as_range(value, field.name))
    filled = [cell for row in cells for cell in row if cell is not None]
    if isinstance(single(cells), tuple) and cells[0][0] is not None and is_heading(filled[:1]):
        heading = headings.split(filled.pop(0))
        if heading.units and not field.dimension:
            raise input_error(
                field.name,
                "is headed with the unit {unit}, but has none. Give fractions of the span, and head them so.",
                unit=quoted(heading.units[0].text),
            )
        field = headings.under(heading, field)
    return [field.number(cell) for cell in filled]


def _by_columns(cells: Grid) -> tuple[Grid, bool]:
    """Two columns, from a table that may lie in two rows; and whether it did."""
    titles = tuple(takewhile(lambda row: is_heading(row) and not any(row[1:]), cells))
    filled = [row for row in cells[len(titles) :] if any(cell is not None for cell in row)]
    if len(filled) != 2 or is_heading(filled[0]):
        return cells, False
    turned = tuple(zip_longest(*filled))
    if not any(cell is not None for row in turned[2:] for cell in row) and not (
        any(turned[0]) and is_heading(turned[0])
    ):
        return cells, False
    return titles + turned, True


def _pairs(value: Cell, field: Field, along: str) -> Pairs:
    """Rows of a position, whose dimension is `along`, and a value."""
    name = field.name
    cells, turned = _by_columns(grid(value, name))
    header = header_of(cells)
    body, columns = cells[len(header) :], {"position": 0, "value": 1}
    where, heading = Field(name, along, field.reading), Heading()
    if header and (named := headings.read(header, field)):
        columns = _PAIR.columns(named, body, name)
        heading = heading_of("position", named, columns)
        where = headings.under(heading, where)
        field = headings.under(heading_of("value", named, columns), field)
    relative = headings.is_relative(heading, where)
    quick = field.is_plain and where.is_plain and columns["position"] == 0 and columns["value"] == 1
    found, numbers = [], []
    for number, row in enumerate(body, len(header) + 1):
        if quick and len(row) == 2 and type(row[0]) is float and type(row[1]) is float:
            found.append((row[0], row[1]))
        elif any(cell is not None for cell in row):
            try:
                x, y = cells_by_role(row, columns, _PAIR.released)
                found.append((values.number(x, name) if relative else where.number(x), field.number(y)))
            except InputError as error:
                if turned:
                    raise input_error(
                        name,
                        "column {column}, {problem}",
                        column=number,
                        problem=str(error).removeprefix(f"{name}: "),
                    ) from None
                raise with_row(error, name, number) from None
        else:
            continue
        numbers.append(number)
    if not found:
        raise input_error(name, "has no rows of numbers. Give a range of two columns.")
    if not turned:
        field.reading.rows[name] = numbers
    if relative:
        start, length = headings.position_scale(heading, where, max(x for x, _ in found))
        found = [(start + length * x, y) for x, y in found]
    if len(found) == 2 and not turned and not any(map(any, header)) and type(single(value)) is not str:
        _warn_of_square(found, field, along)
    return tuple(found)


def _warn_of_square(found: list[tuple[float, float]], field: Field, along: str) -> None:
    (first, across), (last, _) = found
    if along == "T":
        doubtful = first < across < last
    elif span := field.reading.span:
        covers = min(first, across) <= span.start and max(first, across) >= span.end
        doubtful = covers and across != last and {first, last} != {span.start, span.end}
    else:
        return
    if doubtful:
        field.reading.warnings.append(
            tr(
                "{name} is read by columns, with positions {first:g} and {last:g}, but would also make sense "
                "by rows. Add headings to settle it",
                name=field.name,
                first=first,
                last=last,
            )
        )


def record(value: Cell, field: Field) -> Pairs:
    """Rows of time and value."""
    return _pairs(value, field, "T")


def law(value: Cell, field: Field) -> Any:
    """A law as the models take it: a number, formula text, rows of position and value, or a callable."""
    if type(value) is tuple:
        value = single(value)
    if type(value) is float:
        return field.number(value)
    if type(value) is tuple or (type(value) is str and are_rows(value)):
        return _pairs(value, field, "L" if field.dimension else "")
    return field.formula(value) if type(value) is str else value


def table(value: Cell, field: Field, parts: Sequence[Any]) -> tuple[tuple[Any, ...], ...]:
    """Rows with a value for each of the arguments `parts`, which are the columns."""
    names = tuple(part.name for part in parts)
    needed = sum(not part.optional for part in parts)
    cells = grid(value, field.name, words_apart=True)
    # Where rows may hold words alone, a header is known by its words.
    is_header = is_heading if any(part.kind == "number" for part in parts[:needed]) else _naming(names)
    header = tuple(takewhile(is_header, cells))
    body, named = cells[len(header) :], headings.read(header, field)
    columns = Layout(names, needed, needed).columns(named, body, field.name)
    fields = [
        headings.under(heading_of(part.name, named, columns), Field(part.name, part.dimension, field.reading))
        for part in parts
    ]
    found, numbers = [], field.reading.rows.setdefault(field.name, [])
    for number, row in enumerate(body, len(header) + 1):
        # A formula that points at an empty row yields zeros.
        if any(row):
            with in_row(field.name, number):
                read = zip(parts, cells_by_role(row, columns, names), fields, strict=True)
                found.append(tuple(_cell(part, cell, own) for part, cell, own in read))
            numbers.append(number)
    if not found:
        raise input_error(field.name, "has no rows. Give rows of {columns}.", columns=", ".join(names))
    return tuple(found)


def _naming(names: tuple[str, ...]) -> Any:
    def is_header(row: Sequence[Cell]) -> bool:
        known = [
            cell for cell in row if type(cell) is str and headings.meanings(headings.split(cell).name, names)
        ]
        return is_heading(row) and (len(known) > 1 or not any(row[1:]))

    return is_header


def _cell(part: Any, cell: Cell, field: Field) -> Any:
    if cell is None and not part.optional:
        raise input_error(part.name, "is empty. Fill it in.")
    return part.default if cell is None else part.read(cell, field)
