"""How an argument is declared: its name, what it may hold, its dimension and its help."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, Literal

from xlfg.cells import headings, ranges, tables, values
from xlfg.cells.fields import Field, Headed, Reading, is_bare_formula
from xlfg.cells.items import read_items
from xlfg.cells.options import Settings, read_options
from xlfg.cells.units import USUAL, System, read_system
from xlfg.cells.values import Cell
from xlfg.errors import InputError, input_error
from xlfg.language import tr, unit

Kind = Literal["number", "text", "law", "range", "positions", "options"]
Reader = Callable[[Cell, Field], Any]

MAX_HELP = 255  # Excel's Function Wizard takes no more.


@dataclass(frozen=True)
class Arg:
    """An `optional` argument may be left off the end. One that `may_be_empty` only some models need.

    `parts` are the keys of options, the kinds of items, or the columns of a table.
    """

    name: str
    kind: Kind
    help: str
    optional: bool = False
    may_be_empty: bool = False
    dimension: str = ""
    default: Any = None
    parts: tuple["Arg", ...] = ()
    read: Reader = lambda cell, field: cell
    shown_in: System = USUAL  # the units of the help

    def or_else(self, default: Any = None) -> "Arg":
        """The same argument made optional."""
        return replace(self, optional=True, default=default)

    @cached_property
    def takes_float(self) -> bool:
        """True if a plain number needs no reading."""
        return self.read in (_number, tables.law, ranges.positions)

    @cached_property
    def plain(self) -> Field:
        """Where a lone number with no unit is read."""
        return Field(self.name, self.dimension, Reading({}))

    @cached_property
    def defaults(self) -> dict[str, Any]:
        """Of the options but `units`."""
        return {key.name: key.default for key in self.parts[1:]}

    @property
    def described(self) -> str:
        """The help with the dimension and the parts, in the current language."""
        sentences = [tr(self.help)] if self.help else []
        if self.dimension:
            sentences.append(tr("Unit: like {unit}.", unit=unit(self.shown_in.spell(self.dimension))))
        if self.kind == "law":
            sentences.append(tr("A number, formula text, or a range of position and value."))
        named = [
            f"{p.name} ({unit(USUAL.spell(p.dimension))})" if p.dimension else p.name for p in self.parts
        ]
        for parts in (named, [part.name for part in self.parts], []):
            text = " ".join([*sentences, ", ".join(parts) + "."] if parts else sentences)
            if len(text) <= MAX_HELP:
                break
        return text


def _declare(kind: Kind, read: Reader, name: str, dimension: str, meaning: str) -> Arg:
    return Arg(name, kind, meaning, dimension=dimension, read=read)


def _text(cell: Cell, field: Field) -> Cell:
    return values.single(cell)


def _number(cell: Cell, field: Field) -> float:
    return field.number(cell)


number = partial(_declare, "number", _number)
law = partial(_declare, "law", tables.law)
positions = partial(_declare, "positions", ranges.positions)
points = partial(_declare, "positions", ranges.points, "points")
numbers = partial(_declare, "range", ranges.array)
listed = partial(_declare, "range", ranges.listed)
record = partial(_declare, "range", tables.record)


def whole(name: str, low: int, high: int, meaning: str) -> Arg:
    return Arg(name, "number", meaning, read=lambda cell, _: values.integer(cell, name, low, high))


def text(name: str, meaning: str) -> Arg:
    return Arg(name, "text", meaning, read=_text)


def word(name: str, allowed: Sequence[str], meaning: str) -> Arg:
    """One of a few words. As an option, it is the first of them unless it is given."""
    return Arg(
        name, "text", meaning, default=allowed[0], read=lambda cell, _: values.choice(cell, name, allowed)
    )


def flag(name: str, default: bool, meaning: str) -> Arg:
    return Arg(name, "text", meaning, default=default, read=lambda cell, _: values.flag(cell, name))


def table(name: str, meaning: str, *columns: Arg) -> Arg:
    """A range whose headings may put the columns in any order. It is read as rows in the order given here."""
    return Arg(name, "range", meaning, parts=columns, read=partial(tables.table, parts=columns))


def items(**dimensions: str) -> Arg:
    meaning = "Rows of kind, position, value, [end position], [end value], [case]. Kinds:"
    kinds = tuple(Arg(kind, "number", "", dimension=dimension) for kind, dimension in dimensions.items())
    return Arg(
        "items",
        "range",
        meaning,
        True,
        default=(),
        parts=kinds,
        read=partial(read_items, dimensions=dimensions),
    )


UNITS = text(
    "units",
    "A force and a length, such as kN m: the units of plain numbers and of results. With it, any "
    "value may carry a unit of its own.",
)


def options(*keys: Arg) -> Arg:
    meaning = 'Text "key=value; key=value", or a range of two columns. Keys:'
    return Arg("options", "options", meaning, True, parts=(UNITS, *keys))


class Given(dict[str, Any]):
    """The values of a call's arguments and options by name, as plain numbers in one system of units."""

    def __init__(
        self,
        args: Sequence[Arg],
        cells: Sequence[Cell],
        system: System | None = None,
        headed: Headed | None = None,
    ) -> None:
        self.reading = reading = Reading(self, system, headed)
        has_options = args and args[-1].kind == "options" and (cells[-1] or headed)
        settings = self._settings(args[-1], cells[-1]) if has_options else {}
        if headed:
            reading.refuse_other_units()
        for arg, cell in zip(args, cells, strict=True):
            if (type(cell) is float and arg.takes_float and headed is None) or (
                type(cell) is str
                and (arg.read is _text or (arg.kind == "law" and headed is None and is_bare_formula(cell)))
            ):
                self[arg.name] = cell
            elif arg.kind == "options":
                self.update(arg.defaults)
                if settings:
                    self._read_options(arg, settings)
            elif cell is None or (type(cell) is tuple and values.is_empty(cell)):
                self[arg.name] = arg.default
            else:
                unit = headed.units.get(arg.name, ()) if headed else ()
                self[arg.name] = arg.read(cell, Field(arg.name, arg.dimension, reading, unit))
        reading.given = {}  # A circle of references would wait for the garbage collector.

    def _settings(self, options: Arg, cell: Cell) -> Settings:
        """The options as they were typed. Their system of units is taken up now, as all else needs it."""
        reading, headed = self.reading, self.reading.headed
        settings = (
            read_options(cell, ("units", *options.defaults), Field("options", "", reading)) if cell else {}
        )
        for name, setting in headed.options if headed else ():
            if settings.setdefault(name, setting) is not setting:
                raise input_error(name, "is given both in its own column and in options. Keep one.")
        if "units" in settings:
            reading.system = read_system(settings["units"][0], "units")
            reading.headed = headed and headed._replace(mixed=False)
        return settings

    def _read_options(self, options: Arg, settings: Settings) -> None:
        for key in options.parts[1:]:
            if key.name in settings and not self._is_remark(key.name, settings[key.name][0]):
                setting, heading = settings[key.name]
                field = Field(key.name, key.dimension, self.reading)
                self[key.name] = key.read(setting, headings.under(heading, field) if key.dimension else field)

    def _is_remark(self, name: str, setting: Cell) -> bool:
        """With no load cases, a column `combination` only tells how the loads were found."""
        headed = self.reading.headed
        if name != "combination" or not headed or name not in dict(headed.options):
            return False
        if "own" in str(setting).casefold() or any(getattr(item, "case", "") for item in self["items"]):
            return False
        self.reading.warnings.append(tr("the column combination was passed over, since no item has a case"))
        return True

    @property
    def system(self) -> System | None:
        return self.reading.system

    def build(self, model: Any) -> Any:
        """The dataclass `model`, from the values that are named as its fields."""
        return model(**{name: self[name] for name in model.__dataclass_fields__ if name in self})

    def located(self, error: InputError) -> InputError:
        """`error` with the row of the range that it is about, if it says which entry that is."""
        rows = self.reading.rows.get(error.argument, [])
        if error.entry is None or not 0 <= error.entry < len(rows):
            return error
        return self.reading.in_row(error, error.argument, rows[error.entry])
