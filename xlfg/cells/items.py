"""The range of items: point loads, supports, springs and hinges."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from xlfg.cells import headings, units, values
from xlfg.cells.fields import Field
from xlfg.cells.headings import Heading, Layout
from xlfg.cells.ranges import cells_by_role, heading_of, with_row
from xlfg.cells.text_rows import grid
from xlfg.cells.values import Cell, Grid, is_heading, single
from xlfg.cells.vocabulary import KIND_NAMES, KINDS, key
from xlfg.errors import InputError, did_you_mean, input_error, quoted
from xlfg.language import tr
from xlfg.members import items
from xlfg.members.items import Item
from xlfg.members.stations import MAX_ITEMS

COLUMNS = ("kind", "position", "value", "end position", "end value", "case")

_LAYOUT = Layout(COLUMNS, needed=2, free=5, others=("length", "unit", "remark"))
_ROLES = (*COLUMNS, "length", "unit")
_IN_ORDER = {role: column for column, role in enumerate(COLUMNS)}
_CLASSES: dict[str, Any] = {item.__name__.casefold(): item for item in items.Item.__args__}
_SPELLINGS = [spelling for kind, others in KIND_NAMES.items() for spelling in (*others.split(", "), kind)]


def _kind(word: Cell, dimensions: Mapping[str, str]) -> str:
    kind = KINDS.get(key(word)) if isinstance(word, str) else None
    if kind is not None and kind in dimensions:
        return kind
    if kind is not None:
        raise input_error(
            "kind",
            "this function cannot take a {kind}. Remove the row, or use one of: {kinds}.",
            kind=kind,
            kinds=", ".join(dimensions),
        )
    raise input_error(
        "kind",
        "{word} is not known.{hint} Use one of: {kinds}.",
        word=tr("an empty cell") if word is None else quoted(word),
        hint=did_you_mean(word or "", _SPELLINGS),
        kinds=", ".join(dimensions),
    )


def _case(cell: Cell) -> str:
    if (
        type(cell) is str
        and units.seems_unit(cell)
        and not (cell.isupper() and cell.isascii() and "N" not in cell)
    ):
        raise input_error(
            "case",
            "{text} looks like a unit. Write a unit after its number, or rename the case.",
            text=quoted(cell),
        )
    # A formula that points at an empty cell yields zero.
    return f"{cell:.15g}" if type(cell) is float and cell else cell or ""


def _header_rows(cells: Grid) -> int:
    """How many rows stand above the items. A lone word with no header below it is a mistyped kind."""
    count = 0
    for index, row in enumerate(cells, 1):
        if any(row) and not is_heading(row):
            break
        if any(row[1:]):
            # A header may start with the word load, but `force, a, P` is an item in symbols.
            words = [cell for cell in row[1:] if cell and len(cell) > 2 and headings.meanings(cell, COLUMNS)]
            if key(str(row[0])) in KINDS and not words:
                break
            count = index
    return count


class _Reader:
    def __init__(self, field: Field, dimensions: Mapping[str, str], header: Grid, body: Grid) -> None:
        self._field, self._dimensions = field, dimensions
        named = headings.read(header, field) if header else []
        self._columns = _LAYOUT.columns(named, body, field.name) if named else _IN_ORDER
        self._headings = {role: heading_of(role, named, self._columns) for role in _ROLES} if named else {}
        # One heading's unit serves for both ends of a load.
        for end, first in (("end position", "position"), ("length", "position"), ("end value", "value")):
            if named and not self._headings[end].units:
                self._headings[end] = self._headings[end]._replace(units=self._headings[first].units)
        self._relative = self._headings.get("position", Heading())
        self._is_relative = bool(named) and headings.is_relative(self._relative, self._under("position", "L"))

    def _under(self, role: str, dimension: str) -> Field:
        field = Field(role, dimension, self._field.reading)
        return headings.under(self._headings[role], field) if self._headings else field

    def _position(self, role: str, cell: Cell) -> float:
        field = self._under(role, "L")
        if not self._is_relative:
            return field.number(cell)
        share = values.number(cell, role)
        start, length = headings.position_scale(self._relative._replace(name="x/L"), field, share)
        return start + length * share

    def _value(
        self, role: str, cell: Cell, dimension: str, unit: Cell, default: float | None = None
    ) -> float:
        field = self._under(role, dimension)
        if unit is not None:
            field = headings.under(headings.as_unit(unit), field._replace(headed=()))
        elif field.headed:
            # The heading `value, kN` stands over moments and loads too, which are then in the same system.
            system = field.reading.system
            own = [(unit, units.dimension_of(unit)) for unit in field.headed]
            if system is None:
                field.reading.unconverted.update(dict.fromkeys(own))
            if system is None or all(system.holds(*pair) for pair in own):
                field = field._replace(headed=())
        return field.number(cell, default)

    def item(self, row: Sequence[Cell]) -> Item:
        word, at, value, end, end_value, case, length, unit = cells_by_role(row, self._columns, _ROLES)
        kind = _kind(word, self._dimensions)
        position, dimension = self._position("position", at), self._dimensions[kind]
        if position == 0 and "r_outer" in self._field.reading.given and kind in ("force", "spring"):
            dimension = "F" if kind == "force" else "F/L"  # At the centre there is no circumference.
        if length and end:
            raise InputError(tr("it has both an end position and a length. Keep one."))
        more: list[Any] = []
        if kind in ("load", "pattern") or (kind == "overturning" and (end or length)):
            more = [
                position + self._position("length", length) if length else self._position("end position", end)
            ]
        if kind in ("load", "pattern") and end_value is not None:
            more.append(self._value("end value", end_value, dimension, unit))
        elif end_value or ((end or length) and not more):
            raise InputError(
                tr("a {kind} has no end position or end value. Clear them, or use the kind load.", kind=word)
            )
        if kind == "hinge":
            if values.number(value, "value", 0.0):
                raise InputError(tr("a hinge has no value. Clear it."))
            item: Any = items.Hinge(position)
        else:
            size = self._value("value", value, dimension, unit, 0.0 if kind == "support" else None)
            item = _CLASSES[kind](position, size, *more)
        # Springs and hinges act in every case.
        return replace(item, case=_case(case)) if case and hasattr(item, "case") else item


def read_items(value: Cell, field: Field, dimensions: Mapping[str, str]) -> tuple[Item, ...]:
    """The items of the rows that are not empty. `dimensions` has that of the value for each kind allowed."""
    if not value or not (alone := single(value)):
        return ()
    if not isinstance(alone, tuple | str):
        raise input_error(
            field.name, "{value} is not a range. Give rows of kind, position, value.", value=quoted(alone)
        )
    cells = grid(value, field.name)
    above = _header_rows(cells)
    body = cells[above:]
    # A formula that points at an empty row yields zeros.
    numbers = [number for number, row in enumerate(body, above + 1) if any(row)]
    if len(numbers) > MAX_ITEMS:
        raise input_error(
            field.name,
            "has more than {limit:,} rows. Replace rows of forces by a distributed load.",
            limit=MAX_ITEMS,
        )
    reader, found = _Reader(field, dimensions, cells[:above], body), []
    for number in numbers:
        try:
            found.append(reader.item(cells[number - 1]))
        except InputError as error:
            raise with_row(error, field.name, number) from None
    field.reading.rows[field.name] = numbers
    return tuple(found)
