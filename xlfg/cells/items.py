"""The range of items: point loads, supports, springs and hinges."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from xlfg.cells import headings, spelling, units, values
from xlfg.cells.columns import Columns, Layout, turn
from xlfg.cells.fields import Field
from xlfg.cells.roles import meanings
from xlfg.cells.text_rows import grid
from xlfg.cells.values import Cell, Grid, is_heading, single
from xlfg.cells.vocabulary import KIND_NAMES, KINDS, key
from xlfg.errors import InputError, did_you_mean, input_error, quoted
from xlfg.language import tr
from xlfg.members import items
from xlfg.members.items import Item
from xlfg.members.stations import MAX_ITEMS

COLUMNS = ("kind", "position", "value", "end position", "end value", "case")

_LAYOUT = Layout(COLUMNS, needed=2, free=5, others=("length", "unit"))
# One heading's unit serves for both ends of a load.
_UNIT_FROM = {"end position": "position", "length": "position", "end value": "value"}
_CLASSES: dict[str, Any] = {item.__name__.casefold(): item for item in items.Item.__args__}
_SPELLINGS = [spelling for kind, others in KIND_NAMES.items() for spelling in (*others.split(", "), kind)]
_AT_A_POINT = re.compile(r"point|concentrated|зосер|сосред|точ|PL$", re.IGNORECASE)
_TOTAL = re.compile(r"total|resultant|сумарн|суммарн|рівнодійн|равнодейств", re.IGNORECASE)
_LIKE_UNIT = re.compile(r"[NНkт]|(?:kN|кН).*")
_UPWARDS = ("up", "upward", "upwards", "вгору", "догори", "вверх")


def _kind(word: Cell, dimensions: Mapping[str, str]) -> str:
    # Loads are often numbered: P1, P2.
    kind = KINDS.get(key(word).rstrip("0123456789")) if type(word) is str else None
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
    """Any word may name a case, except one that says something of the value beside it."""
    if type(cell) is float:
        return f"{cell:.15g}"
    is_initials = cell.isupper() and cell.isascii() and len(cell) < 3 and "N" not in cell
    if _LIKE_UNIT.fullmatch(cell) or (spelling.seems_unit(cell) and not is_initials):
        raise input_error(
            "case",
            "{text} looks like a unit. Write a unit after its number, or rename the case.",
            text=quoted(cell),
        )
    if cell.casefold() in _UPWARDS:
        raise input_error(
            "case",
            "{text} looks like a direction. Give an upward load a minus sign, or rename the case.",
            text=quoted(cell),
        )
    return str(cell)


def _header_rows(cells: Grid) -> int:
    """How many rows stand above the items. A lone word with no header below it is a mistyped kind."""
    count = 0
    for index, row in enumerate(cells, 1):
        if any(row) and not is_heading(row):
            break
        if any(row[1:]):
            # A header may start with the word load, but `force, a, P` is an item in symbols.
            words = [cell for cell in row[1:] if cell and len(cell) > 2 and meanings(cell, COLUMNS)]
            if key(str(row[0])) in KINDS and not words:
                break
            count = index
    return count


def _with_kinds(cells: Grid, above: int) -> Grid:
    """A table of one kind may have no column for it, and name it over the values: `x, P`."""
    kinds = [name for cell in cells[above - 1] if cell and key(name := headings.split(cell).name) in KINDS]
    body = cells[above:]
    if (
        len(kinds) != 1
        or kinds[0] in ("m", "м")
        or any(cell and is_heading([cell]) for row in body for cell in row)
    ):
        return cells
    width, words = max(map(len, cells)), [*[None] * (above - 1), "kind", *kinds * len(body)]
    return tuple(
        (*row, *[None] * (width - len(row)), word if any(row) else None)
        for row, word in zip(cells, words, strict=True)
    )


class _Reader:
    def __init__(self, columns: Columns, field: Field, dimensions: Mapping[str, str]) -> None:
        self._columns, self._reading, self._dimensions = columns, field.reading, dimensions
        self._on_plate = "r_outer" in field.reading.given
        self._fields: dict[tuple[str, str], Field] = {}
        self._is_plain = field.is_plain and not columns.has_headings
        self._is_relative = columns.has_headings and headings.is_relative(
            columns.heading("position"), Field("", "L", field.reading)
        )

    def _field(self, role: str, dimension: str) -> Field:
        if (role, dimension) not in self._fields:
            heading, system = self._columns.heading(role), self._reading.system
            if not heading.units and role in _UNIT_FROM:
                heading = heading._replace(units=self._columns.heading(_UNIT_FROM[role]).units)
            field = headings.under(heading, Field(role, dimension, self._reading))
            if role == "value" and "/L" in dimension and _TOTAL.search(heading.name):
                self._reading.warnings.append(
                    tr(
                        "the items are headed {heading}, but a distributed load is read as its intensity",
                        heading=quoted(heading.name),
                    )
                )
            if field.headed and role.endswith("value"):
                # The heading `value, kN` stands over moments and loads too, in that same system.
                own = [(unit, units.dimension_of(unit)) for unit in map(units.as_force, field.headed)]
                if system is None:
                    self._reading.unconverted.update(dict.fromkeys(own))
                if system is None or all(system.holds(*pair) for pair in own):
                    field = field._replace(headed=())
            self._fields[role, dimension] = field
        return self._fields[role, dimension]

    def _position(self, role: str, cell: Cell) -> float:
        if self._is_plain and type(cell) is float:
            return cell
        field = self._field(role, "L")
        if not self._is_relative:
            return field.number(cell)
        share = values.number(cell, role)
        start, length = headings.position_scale(headings.Heading("x/L"), field, share)
        return start + length * share

    def _value(
        self, role: str, cell: Cell, dimension: str, unit: Cell, default: float | None = None
    ) -> float:
        if self._is_plain and type(cell) is float:
            return cell
        if unit is None:
            return self._field(role, dimension).number(cell, default)
        return headings.under(headings.as_unit(unit), Field(role, dimension, self._reading)).number(
            cell, default
        )

    def item(self, *cells: Cell) -> Item:
        word, at, value, end, end_value, case, length, unit = cells
        kind = _kind(word, self._dimensions)
        position, dimension = self._position("position", at), self._dimensions[kind]
        if self._on_plate and position == 0 and kind in ("force", "spring"):
            dimension = "F" if kind == "force" else "F/L"  # At the centre there is no circumference.
        elif self._on_plate and kind in ("force", "moment") and _AT_A_POINT.match(word):
            raise InputError(
                tr(
                    "away from its centre a plate takes no {word}, only a ring of them. "
                    "Use the kind {kind}, with its value per length of the ring.",
                    word=quoted(word),
                    kind=kind,
                )
            )
        if length and end:
            raise InputError(tr("it has both an end position and a length. Keep one."))
        is_spread = kind in ("load", "pattern")
        if not is_spread and end == at and self._columns.heading("end position").name:
            end = None  # Under from and to, a point is from 2 to 2.
        more: list[Any] = []
        if is_spread or (kind == "overturning" and (end or length)):
            more = [
                position + self._position("length", length) if length else self._position("end position", end)
            ]
        if is_spread and end_value is not None:
            more.append(self._value("end value", end_value, dimension, unit))
        elif end_value or ((end or length) and not more):
            raise InputError(
                tr("{kind} takes no end position or end value. Clear them, or use the kind load.", kind=word)
            )
        if kind == "hinge":
            if values.number(value, "value", 0.0):
                raise InputError(tr("a hinge has no value. Clear it."))
            return items.Hinge(position)
        size = self._value("value", value, dimension, unit, 0.0 if kind == "support" else None)
        item = _CLASSES[kind](position, size, *more)
        # Springs act in every case.
        name = _case(case) if case else ""
        return replace(item, case=name) if name and hasattr(item, "case") else item


def read_items(value: Cell, field: Field, dimensions: Mapping[str, str]) -> tuple[Item, ...]:
    """The items of the rows that are not empty. `dimensions` has that of the value for each kind allowed."""
    if not value or not (alone := single(value)):
        return ()
    if not isinstance(alone, tuple | str):
        raise input_error(
            field.name, "{value} is not a range. Give rows of kind, position, value.", value=quoted(alone)
        )
    cells = grid(value, field.name)
    if turned := cells[0][0] not in dimensions and _LAYOUT.lies_on_side(cells):
        cells = turn(cells)
    if above := _header_rows(cells):
        cells = _with_kinds(cells, above)
    if len(cells) > MAX_ITEMS and sum(map(any, cells[above:])) > MAX_ITEMS:
        raise input_error(
            field.name,
            "has more than {limit:,} rows. Replace rows of forces by a distributed load.",
            limit=MAX_ITEMS,
        )
    columns = Columns(cells, above, _LAYOUT, field, turned)
    return columns.read(_Reader(columns, field, dimensions).item)
