"""A range typed as text in one cell: `force 2 100 | hinge 3`."""

import re
from collections.abc import Callable

from xlfg.cells import units
from xlfg.cells.values import Cell, Grid, rows, single
from xlfg.errors import input_error, quoted
from xlfg.numerics.numbers import from_text

#: The tail of a number that a space has cut off, as in 1 000.
TORN = re.compile(r"0[0-9]{2}(?:[.,][0-9]*)?")
_NEXT_ROW = re.compile(r"[|\r\n]")
# A no-break space between digits marks thousands.
_NEXT_CELL = re.compile(r",?(?:[ \t]|(?<![0-9])\u00a0|\u00a0(?![0-9]))+")
_STARTS_AS_NUMBER = re.compile(r"[-+\u2212]?[.,]?[0-9]")

ToNumber = Callable[[str, str], float | None]


def _cells(line: str, words_apart: bool) -> list[str]:
    """A unit stays with its number, and words in a row make one name."""
    if ";" in line:
        return [word.strip() for word in line.rstrip(";").split(";")]
    found: list[str] = []
    for word in _NEXT_CELL.split(line):
        after_number = bool(found and _STARTS_AS_NUMBER.match(found[-1]))
        is_unit = units.parse(word) or units.seems_unit(word)
        if found and not _STARTS_AS_NUMBER.match(word) and (is_unit if after_number else not words_apart):
            found[-1] += f" {word}"
        else:
            found.append(word)
    return found


def _value(word: str, name: str, to_number: ToNumber) -> Cell:
    if (number := to_number(word, name)) is not None:
        return number
    return plain_quantity(word, name, to_number) or None


def plain_quantity(text: str, name: str, to_number: ToNumber) -> str:
    """A number with a unit, spelt so that it reads the same without `to_number`. Other text as it is."""
    for body, end in units.endings(text):
        # The variable t is also the tonne.
        if (
            end.rstrip("^²³0123456789") != "t"
            and units.parse(end)
            and (number := to_number(body, name)) is not None
        ):
            return f"{number!r} {end}"
    return text


def from_rows_of_text(
    text: str, name: str, to_number: ToNumber = from_text, words_apart: bool = False
) -> Grid:
    """Rows have `|` or line breaks between them, and values have spaces or semicolons.

    >>> from_rows_of_text("point load 2 100 kN | hinge 3", "items")
    (('point load', 2.0, '100.0 kN'), ('hinge', 3.0))
    """
    found = []
    for line in filter(None, map(str.strip, _NEXT_ROW.split(text))):
        words = _cells(line, words_apart)
        if any(TORN.fullmatch(word.partition(" ")[0]) for word in words):
            raise input_error(
                name, "{line} seems to have a space inside a number. Remove it.", line=quoted(line)
            )
        # In a range, a row of words is a header. Here it can only be a mistake.
        if not any(map(_STARTS_AS_NUMBER.match, words)):
            raise input_error(
                name,
                "{line} is not a row of numbers. Put spaces between values, | between rows.",
                line=quoted(line),
            )
        row = [_value(word, name, to_number) for word in words]
        # The name of an item's case follows its last number, and belongs in the sixth column.
        if name == "items" and ";" not in line and len(row) > 2 and not _STARTS_AS_NUMBER.match(words[-1]):
            row[-1:-1] = [None] * (6 - len(row))
        found.append(tuple(row))
    if not found:
        raise input_error(name, "{text} has no rows. Fill them in, or clear the cell.", text=quoted(text))
    return tuple(found)


def are_rows(text: str) -> bool:
    """True for a law's text that is a table. A formula may have line breaks too."""
    return "|" in text or ("\n" in text and not re.search(r"[^-+0-9.,;eE\s]", text))


def grid(value: Cell, name: str, words_apart: bool = False) -> Grid:
    """The rows of a range, or of text that stands for one."""
    alone = single(value)
    return from_rows_of_text(alone, name, words_apart=words_apart) if isinstance(alone, str) else rows(value)
