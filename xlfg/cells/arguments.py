"""How an argument is declared: its name, what it may hold, its dimension and its help.

A dimension is written with F for force, L for length, T for time and M for mass, as in F/L².
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

from xlfg.cells import values
from xlfg.cells.values import Cell

Kind = Literal["number", "text", "law", "range", "positions", "options"]


@dataclass(frozen=True)
class Arg:
    """An `optional` argument may be left off the end. One that `may_be_empty` only some models need."""

    name: str
    kind: Kind
    help: str
    optional: bool = False
    may_be_empty: bool = False
    dimension: str = ""
    default: Any = None
    parts: tuple["Arg", ...] = ()
    read: Callable[[Cell, str], Any] = lambda cell, name: cell

    def or_else(self, default: Any = None) -> "Arg":
        """The same argument made optional."""
        return replace(self, optional=True, default=default)


def _declare(kind: Kind, read: Callable[..., Any], name: str, dimension: str, meaning: str) -> Arg:
    return Arg(name, kind, meaning, dimension=dimension, read=read)


number = partial(_declare, "number", values.number)
law = partial(_declare, "law", values.law)
positions = partial(_declare, "positions", values.positions)
points = partial(_declare, "positions", values.points, "points")
numbers = partial(_declare, "range", values.array)
listed = partial(_declare, "range", values.listed)


def whole(name: str, low: int, high: int, meaning: str) -> Arg:
    return Arg(name, "number", meaning, read=partial(values.integer, low=low, high=high))


def text(name: str, meaning: str) -> Arg:
    return Arg(name, "text", meaning, read=lambda cell, name: values.single(cell))


def word(name: str, allowed: Sequence[str], meaning: str) -> Arg:
    """One of a few words. As an option, it is the first of them unless it is given."""
    return Arg(name, "text", meaning, default=allowed[0], read=partial(values.choice, allowed=allowed))


def flag(name: str, default: bool, meaning: str) -> Arg:
    return Arg(name, "text", meaning, default=default, read=values.flag)


def record(name: str, dimension: str, meaning: str) -> Arg:
    return Arg(name, "range", meaning, dimension=dimension, read=values.pairs)


def items(**dimensions: str) -> Arg:
    meaning = f"Rows of kind, position, value, [end position], [end value]. Kinds: {', '.join(dimensions)}."
    return Arg("items", "range", meaning, True, default=(), read=lambda cell, name: values.items(cell))


def options(*keys: Arg) -> Arg:
    meaning = f'Text "key=value; key=value" or a two-column range. Keys: {", ".join(k.name for k in keys)}.'
    return Arg("options", "options", meaning, True, parts=keys)


class Given(dict[str, Any]):
    """The values of a call's arguments and options, by name."""

    def __init__(self, args: Sequence[Arg], cells: Sequence[Cell]) -> None:
        for arg, cell in zip(args, cells, strict=True):
            if arg.kind == "options":
                found = values.options(cell, [key.name for key in arg.parts])
                for key in arg.parts:
                    self[key.name] = key.read(found[key.name], key.name) if key.name in found else key.default
            else:
                self[arg.name] = arg.default if values.is_empty(cell) else arg.read(cell, arg.name)

    def build(self, model: Any) -> Any:
        """The dataclass `model`, from the values that are named as its fields."""
        return model(**{name: self[name] for name in model.__dataclass_fields__ if name in self})
