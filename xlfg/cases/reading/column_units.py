"""The units that a table of cases gives its columns: in the headings, or in a row of their own."""

import re
from collections.abc import Sequence
from typing import Any

from xlfg.cases.reading.headers import Binding, Header
from xlfg.cases.reading.source import is_blank
from xlfg.cells import headings, spelling, units
from xlfg.cells.fields import Headed
from xlfg.cells.headings import Heading
from xlfg.cells.roles import meanings
from xlfg.cells.spelling import Unit
from xlfg.cells.units import USUAL
from xlfg.cells.vocabulary import KINDS, key
from xlfg.errors import input_error, quoted
from xlfg.udfs.catalogue import Arg

Described = dict[int, Heading]

_ITEM = re.compile(r"([^0-9]{3,40}) [-0-9.,]+ -?[0-9]")
_OPTION = re.compile(r"\s*(?:tension|units|method|combination) *=", re.IGNORECASE)


def described(row: Sequence[Any], header: Header) -> Described:
    """What a row that is no case says of the units of the headed columns."""
    said = {
        c: headings.describing(row[c][:200]) for c in header.headings if c < len(row) and type(row[c]) is str
    }
    said = {c: heading for c, heading in said.items() if c not in (header.case, header.model)}
    return {c: heading for c, heading in said.items() if heading.units or heading.doubt}


def _written_as(text: str) -> str:
    """`items` or `options` for text in their form."""
    if (found := _ITEM.match(text)) and key(found[1]) in KINDS:
        return "items"
    return "options" if _OPTION.match(text) else ""


def _units(arg: Arg, said: Sequence[Heading]) -> tuple[Unit, ...]:
    """The unit of a column's values. A table's column may also have that of its positions or times."""
    for heading in said:
        if heading.doubt:
            raise input_error(
                arg.name,
                "{text} above this column is not a known unit.{hint} Correct it or remove it.",
                text=quoted(heading.doubt),
                hint=spelling.hint(heading.doubt),
            )
    typed = [
        (units.as_weight(unit, arg.dimension), heading.loose) for heading in said for unit in heading.units
    ]
    found = tuple({u.powers: u for u, loose in typed if not loose or units.fits(u, arg.dimension)}.values())
    is_pair = len(found) == 2 and arg.kind == "range" and found[0].is_extent != found[1].is_extent
    if len(found) > 1 and not is_pair:
        raise input_error(arg.name, "has two units in its headings. Keep one.")
    if found and found[0].has("%"):
        raise input_error(
            arg.name, "is headed %, so 5 and 5% could differ. Remove the sign, and write 0.05 or 5%."
        )
    return found


class ColumnUnits:
    """The units of one model's columns, from the header and from the rows of units that are in force."""

    def __init__(
        self, header: Header, binding: Binding, rows: Sequence[Described], titles: Sequence[str]
    ) -> None:
        self._binding = binding
        self._units: dict[str, tuple[Unit, ...]] = {}
        # Units that cannot be converted, since it is not said which numbers have them.
        has_mass = any("M" in arg.dimension for arg, _ in binding.columns)
        named = {pair: None for title in titles for pair in headings.units_in(title, has_mass)}
        measured = []
        for arg, column in (*binding.columns, *binding.options):
            if column is None:
                continue
            text = header.headings[column]
            own = [] if key(text) == key(arg.name) else [headings.split(text)._replace(doubt="")]
            said = [*own, *(row[column] for row in rows if column in row)]
            if arg.kind in ("range", "options") and not arg.dimension:
                named |= {
                    (u, units.dimension_of(u)): None for h in said for u in map(units.as_force, h.units)
                }
            elif arg.kind != "text" and (own_units := _units(arg, said)):
                self._units[arg.name] = own_units
                measured += [(unit, arg.dimension) for unit in own_units if units.fits(unit, arg.dimension)]
                measured += [(unit, "T") for unit in own_units if len(own_units) > 1 and unit.is_extent]
        system = units.common_system([*measured, *named]) if measured else None
        mixed = bool(self._units) and not system
        found = Headed(self._units, USUAL if mixed else system, mixed, tuple(named))
        self._headed = found if self._units or named else None
        self._absent = {"items", "options"}.intersection(arg.name for arg, c in binding.columns if c is None)
        #: Columns that are passed over, while `items` or `options` have none.
        self._spare = [
            (column, text)
            for column, text in header.headings.items()
            if column not in header.used and self._absent and not meanings(text, ("remark",))
        ]
        self._beside = [
            (arg, column + 1)
            for arg, column in binding.columns
            if column is not None and arg.dimension and column + 1 not in header.used
        ]

    def of(self, row: Sequence[Any], options: Sequence[Any]) -> Headed | None:
        """What holds for one case. `options` are its values in the options' own columns."""
        for arg, column in self._beside:
            cell = row[column] if column < len(row) else None
            if type(cell) is str and spelling.seems_unit(cell.strip()) and not is_blank(row[column - 1]):
                raise input_error(
                    arg.name,
                    "has the unit {unit} in the next cell. Put it in the heading, or after the number.",
                    unit=quoted(cell),
                )
        for column, heading in self._spare:
            if type(row[column]) is str and (name := _written_as(row[column])) in self._absent:
                raise input_error(
                    name,
                    "seem to stand under {heading}. Head that column {name}, or else remark.",
                    heading=quoted(heading),
                    name=name,
                )
        if not options:
            return self._headed
        given = tuple(
            (arg.name, (value, Heading(units=self._units.get(arg.name, ()))))
            for (arg, _), value in zip(self._binding.options, options, strict=True)
            if value is not None
        )
        return (self._headed or Headed({}))._replace(options=given) if given else self._headed
