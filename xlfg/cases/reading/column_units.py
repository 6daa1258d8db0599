"""The units that a table of cases gives its columns: in the headings, or in a row of their own."""

from collections.abc import Sequence
from typing import Any

from xlfg.cases.reading.headers import Binding, Header
from xlfg.cases.reading.source import is_blank
from xlfg.cells import headings, units
from xlfg.cells.fields import Headed
from xlfg.cells.headings import Heading
from xlfg.cells.units import USUAL, Unit
from xlfg.cells.vocabulary import key
from xlfg.errors import input_error, quoted
from xlfg.udfs.catalogue import Arg

Described = dict[int, Heading]


def described(row: Sequence[Any], header: Header) -> Described:
    """What a row that is no case says of the units of the headed columns."""
    said = {
        c: headings.describing(row[c][:200]) for c in header.headings if c < len(row) and type(row[c]) is str
    }
    said = {c: heading for c, heading in said.items() if c not in (header.case, header.model)}
    return {c: heading for c, heading in said.items() if heading.units or heading.doubt}


def _unit(arg: Arg, said: Sequence[Heading]) -> Unit | None:
    for heading in said:
        if heading.doubt:
            raise input_error(
                arg.name,
                "{text} above this column is not a known unit.{hint} Correct it or remove it.",
                text=quoted(heading.doubt),
                hint=units.hint(heading.doubt),
            )
    found = {
        unit.powers: unit for h in said for unit in h.units if not h.loose or units.fits(unit, arg.dimension)
    }
    if len(found) > 1:
        raise input_error(arg.name, "has two units in its headings. Keep one.")
    unit = next(iter(found.values()), None)
    if unit and unit.has("%"):
        raise input_error(
            arg.name, "is headed %, so 5 and 5% could differ. Remove the sign, and write 0.05 or 5%."
        )
    return unit


class ColumnUnits:
    """The units of one model's columns, from the header and from the rows of units that are in force."""

    def __init__(
        self, header: Header, binding: Binding, rows: Sequence[Described], titles: Sequence[str]
    ) -> None:
        self._binding = binding
        self._units: dict[str, Unit] = {}
        # Units that cannot be converted, since it is not said which numbers have them.
        named = {pair: None for title in titles for pair in headings.units_in(title)}
        measured = []
        for arg, column in (*binding.columns, *binding.options):
            if column is None:
                continue
            text = header.headings[column]
            own = [] if key(text) == key(arg.name) else [headings.split(text)._replace(doubt="")]
            said = [*own, *(row[column] for row in rows if column in row)]
            if arg.kind in ("range", "options") and not arg.dimension:
                named |= {(u, units.dimension_of(u)): None for heading in said for u in heading.units}
            elif arg.kind != "text" and (unit := _unit(arg, said)):
                self._units[arg.name] = unit
                measured += [(unit, arg.dimension)] if units.fits(unit, arg.dimension) else []
        system = units.common_system([*measured, *named]) if measured else None
        mixed = bool(self._units) and not system
        found = Headed(self._units, USUAL if mixed else system, mixed, tuple(named))
        self._headed = found if self._units or named else None
        self._beside = [
            (arg, column + 1)
            for arg, column in binding.columns
            if column is not None and arg.dimension and column + 1 not in header.used
        ]

    def of(self, row: Sequence[Any], options: Sequence[Any]) -> Headed | None:
        """What holds for one case. `options` are its values in the options' own columns."""
        for arg, column in self._beside:
            cell = row[column] if column < len(row) else None
            if type(cell) is str and units.seems_unit(cell.strip()) and not is_blank(row[column - 1]):
                raise input_error(
                    arg.name,
                    "has the unit {unit} in the next cell. Put it in the heading, or after the number.",
                    unit=quoted(cell),
                )
        given = tuple(
            (arg.name, (value, Heading(units=(self._units[arg.name],) if arg.name in self._units else ())))
            for (arg, _), value in zip(self._binding.options, options, strict=True)
            if value is not None
        )
        return (self._headed or Headed({}))._replace(options=given) if given else self._headed
