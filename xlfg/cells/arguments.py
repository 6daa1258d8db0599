"""How an argument is declared: its name, what it may hold, its dimension and its help."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

from xlfg.cells import headings, ranges, tables, values
from xlfg.cells.fields import Field, Headed, Reading
from xlfg.cells.items import read_items
from xlfg.cells.options import read_options
from xlfg.cells.units import USUAL, System, read_system
from xlfg.cells.values import Cell
from xlfg.errors import InputError, input_error
from xlfg.language import tr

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

    def or_else(self, default: Any = None) -> "Arg":
        """The same argument made optional."""
        return replace(self, optional=True, default=default)

    @property
    def described(self) -> str:
        """The help with the dimension and the parts, in the current language."""
        sentences = [tr(self.help)] if self.help else []
        if self.dimension:
            sentences.append(tr("Unit: like {unit}.", unit=USUAL.spell(self.dimension)))
        if self.kind == "law":
            sentences.append(tr("A number, formula text, or a range of position and value."))
        named = [f"{p.name} ({USUAL.spell(p.dimension)})" if p.dimension else p.name for p in self.parts]
        for parts in (named, [part.name for part in self.parts], []):
            text = " ".join([*sentences, ", ".join(parts) + "."] if parts else sentences)
            if len(text) <= MAX_HELP:
                break
        return text


def _declare(kind: Kind, read: Reader, name: str, dimension: str, meaning: str) -> Arg:
    return Arg(name, kind, meaning, dimension=dimension, read=read)


number = partial(_declare, "number", lambda cell, field: field.number(cell))
law = partial(_declare, "law", tables.law)
positions = partial(_declare, "positions", ranges.positions)
points = partial(_declare, "positions", ranges.points, "points")
numbers = partial(_declare, "range", ranges.array)
listed = partial(_declare, "range", ranges.listed)
record = partial(_declare, "range", tables.record)


def whole(name: str, low: int, high: int, meaning: str) -> Arg:
    return Arg(name, "number", meaning, read=lambda cell, _: values.integer(cell, name, low, high))


def text(name: str, meaning: str) -> Arg:
    return Arg(name, "text", meaning, read=lambda cell, _: values.single(cell))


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
        settings: Any = {}
        if args and args[-1].kind == "options" and cells[-1] is not None:
            keys = [key.name for key in args[-1].parts]
            settings = read_options(cells[-1], keys, Field("options", "", reading))
        for name, setting in headed.options if headed else ():
            if settings.setdefault(name, setting) is not setting:
                raise input_error(name, "is given both in its own column and in options. Keep one.")
        if "units" in settings:
            reading.system = read_system(settings["units"][0], "units")
            reading.headed = headed and headed._replace(mixed=False)
        if headed:
            reading.refuse_other_units()
        for arg, cell in zip(args, cells, strict=True):
            if arg.kind == "options":
                for key in arg.parts[1:]:
                    self[key.name] = key.default
                    if key.name in settings:
                        setting, heading = settings[key.name]
                        field = Field(key.name, key.dimension, reading)
                        self[key.name] = key.read(
                            setting, headings.under(heading, field) if key.dimension else field
                        )
            elif type(cell) is float and headed is None and arg.dimension and arg.kind in ("number", "law"):
                self[arg.name] = cell
            elif values.is_empty(cell):
                self[arg.name] = arg.default
            else:
                unit = headed.units.get(arg.name, ()) if headed else ()
                self[arg.name] = arg.read(cell, Field(arg.name, arg.dimension, reading, unit))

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
