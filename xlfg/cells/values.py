"""What a cell can hold, and how it becomes an argument of the mechanics.

`clean` turns whatever a host passes into a hashable value: None (empty), a float, text, a tuple of
rows (a range), a flat tuple (a Python list) or a callable. The other readers take cleaned values.
"""

import math
import re
from collections.abc import Callable, Collection
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from xlfg.errors import InputError, input_error, quoted
from xlfg.members.items import Force, Hinge, Item, Load, Moment, RotSpring, Spring, Support
from xlfg.numerics.numbers import Array, finite, from_text

Cell = Any
Rows = list[list[Any]]
Positions = float | Array

MAX_CELLS = 2_200_000
MAX_POINTS = 1_000_000

_NUMBERS = (float, int)
# COM hands an error cell over as 0x800A0000 plus Excel's error number, as a signed integer.
_ERROR_CODES = range(-2146826288, -2146826230)
_ERROR_TEXT = re.compile(r"#(?:N/A|Н/Д|GETTING_DATA|[^\W\d][\w/' ]{1,20}[!?])|Err:\d{3}", re.IGNORECASE)
_MEANT_AS_NUMBER = re.compile(r"[-+\u2212=~≈(.,\s]*(?:L\s*[-+*/]\s*[.,]?)?[0-9]", re.IGNORECASE)


def _error_cell(name: str, shown: object) -> InputError:
    return input_error(name, f"holds an error cell ({shown}). Correct that cell.")


def _scalar(value: Any, name: str) -> Cell:
    if value is None:
        return None
    if isinstance(value, str):
        text = value.strip()
        if text[:1] in "#E" and _ERROR_TEXT.fullmatch(text):
            raise _error_cell(name, text)
        return text or None
    if isinstance(value, bool | np.bool_):
        return "TRUE" if value else "FALSE"
    if isinstance(value, float | int | Real | Decimal):
        number = finite(float(value) if isinstance(value, Decimal) else value, name)
        if _ERROR_CODES.start <= number < _ERROR_CODES.stop and number.is_integer():
            raise _error_cell(name, f"code {number:.0f}")
        return number
    raise input_error(
        name, f"{quoted(value)} is neither a number nor text. If it is a date, retype it as a number."
    )


def _row(values: Any, name: str) -> tuple[Cell, ...]:
    return tuple(
        [v if v is None or (type(v) is float and -2e9 < v < math.inf) else _scalar(v, name) for v in values]
    )


def clean(value: Any, name: str) -> Cell:
    """A host's value made plain and hashable. An error cell anywhere in it is refused."""
    if type(value) in _NUMBERS and -2e9 < value < 1e308:
        return float(value)
    if value is None or isinstance(value, str):
        return _scalar(value, name)
    if hasattr(value, "__array__"):
        value = np.asarray(value).tolist()
    if not isinstance(value, list | tuple | range):
        return value if callable(value) else _scalar(value, name)
    if not value:
        return None
    nested = all(isinstance(row, list | tuple | np.ndarray) for row in value)
    first: Any = value[0]
    if len(value) * (len(first) if nested else 1) > MAX_CELLS:
        raise input_error(name, f"has more than {MAX_CELLS:,} cells. Select only the rows in use.")
    return tuple([_row(row, name) for row in value]) if nested else _row(value, name)


def rows(value: Cell) -> tuple[tuple[Cell, ...], ...]:
    """Any value as rows: a flat list is one row, a scalar one cell."""
    if not isinstance(value, tuple):
        return ((value,),)
    return value if isinstance(value[0], tuple) else (value,)


def single(value: Cell) -> Cell:
    """The content of a one-cell range; anything else unchanged."""
    while isinstance(value, tuple) and len(value) == 1:
        value = value[0]
    return value


def is_empty(value: Cell) -> bool:
    if isinstance(value, tuple):
        return all(cell is None for row in rows(value) for cell in row)
    return value is None


def number(value: Cell, name: str, default: float | None = None) -> float:
    """One number, also if it is stored as text. An empty cell is `default`, or an error without one."""
    if type(value) is tuple:
        value = single(value)
    if type(value) is float:
        return value
    if value is None:
        if default is None:
            raise input_error(name, "is empty. Enter a number.")
        return default
    if isinstance(value, tuple):
        raise input_error(name, "is a range of several cells. Give one number.")
    parsed = from_text(value, name) if isinstance(value, str) else None
    if parsed is None:
        raise input_error(name, f"{quoted(value)} is not a number. Enter a number.")
    return parsed


def integer(value: Cell, name: str, low: int, high: int) -> int:
    """A whole number from `low` to `high`."""
    exact = number(value, name)
    whole = round(exact)
    if abs(exact - whole) > 1e-9 or not low <= whole <= high:
        raise input_error(name, f"is {exact:.15g}, but must be a whole number from {low:,} to {high:,}.")
    return whole


def choice(value: Cell, name: str, allowed: Collection[str]) -> str:
    """One of the lower-case words in `allowed`, typed in any case."""
    value = single(value)
    if isinstance(value, str) and value.casefold() in allowed:
        return value.casefold()
    raise input_error(name, f"{quoted(value)} is not known. Use one of: {', '.join(allowed)}.")


_FLAGS: dict[Cell, bool] = {
    **dict.fromkeys(("yes", "true", "on", "1", "так", 1.0), True),
    **dict.fromkeys(("no", "false", "off", "0", "ні", 0.0), False),
}


def flag(value: Cell, name: str) -> bool:
    answer = _FLAGS.get(value.casefold() if isinstance(value, str) else value)
    if answer is None:
        raise input_error(name, f"{quoted(value)} is neither yes nor no. Write yes or no.")
    return answer


def array(value: Cell, name: str) -> Array:
    """Numbers in the shape they came in. An empty cell among them is refused."""
    if not isinstance(value, tuple):
        return np.array(number(value, name))
    grid = rows(value)
    if len({len(row) for row in grid}) > 1:
        raise input_error(name, "has rows of different lengths. Give a rectangular range.")
    if any(None in row for row in grid):
        raise input_error(name, "has an empty cell. Fill it, or select only the cells in use.")
    numbers = np.array([[v if type(v) is float else number(v, name) for v in row] for row in grid])
    return numbers if grid is value else numbers[0]


def positions(value: Cell, name: str) -> Positions:
    return array(value, name) if isinstance(value, tuple) else number(value, name)


def at(where: Positions, function: Callable[[Any], Any]) -> Cell:
    """`function` of a position or of a range of them: a number for a number, else rows of that shape."""
    return float(function(where)) if isinstance(where, float) else np.asarray(function(where)).tolist()


def points(value: Cell, name: str) -> int | Array:
    """The sections of a table: a count of equally spaced ones, or the positions in a range."""
    several = type(value) is tuple and isinstance(single(value), tuple)
    return array(value, name).ravel() if several else integer(value, name, 2, MAX_POINTS)


def listed(value: Cell, name: str) -> list[float]:
    """The numbers of a row or column, less its empty cells and its header."""
    filled = [cell for row in rows(value) for cell in row if cell is not None]
    headed = isinstance(single(value), tuple) and rows(value)[0][0] is not None and is_heading(filled[:1])
    return [number(cell, name) for cell in filled[headed:]]


def is_heading(row: Collection[Cell]) -> bool:
    """True for a row of words. A number is none, nor is a failed attempt at one, such as 3 m or L/2."""
    return all(v is None or (isinstance(v, str) and not _MEANT_AS_NUMBER.match(v)) for v in row)


def pairs(value: Cell, name: str) -> tuple[tuple[float, float], ...]:
    """A two-column range of numbers, less its header and empty rows."""
    found: list[tuple[float, float]] = []
    for index, row in enumerate(rows(value), 1):
        if len(row) == 2 and type(row[0]) is float and type(row[1]) is float:
            found.append((row[0], row[1]))
            continue
        # Words count as a header only above the numbers: further down they are a typing error.
        if all(cell is None for cell in row) or (not found and is_heading(row)):
            continue
        if len(row) < 2 or any(cell is not None for cell in row[2:]):
            raise input_error(name, "must be a range of two columns: position (or time), then value.")
        try:
            found.append((number(row[0], name), number(row[1], name)))
        except InputError as error:
            raise InputError(f"{error} See row {index} of the range.", name) from None
    if not found:
        raise input_error(name, "has no rows of numbers. Give a range of two columns.")
    return tuple(found)


def law(value: Cell, name: str) -> Any:
    """A law as the models take it: a number, formula text, rows of position and value, or a callable."""
    if type(value) is not tuple:
        return value
    value = single(value)
    return pairs(value, name) if isinstance(value, tuple) else value


_ITEMS: dict[str, Any] = {
    "force": Force,
    "moment": Moment,
    "load": Load,
    "spring": Spring,
    "rotspring": RotSpring,
    "support": Support,
    "hinge": Hinge,
    "сила": Force,
    "момент": Moment,
    "навантаження": Load,
    "пружина": Spring,
    "опора": Support,
    "шарнір": Hinge,
}


def _item(row: tuple[Cell, ...]) -> Item:
    word, position, value, end, end_value, *beyond = (*row, None, None, None, None)
    kind = _ITEMS.get(word.casefold()) if isinstance(word, str) else None
    if kind is None:
        shown = "an empty cell" if word is None else quoted(word)
        raise input_error("kind", f"{shown} is not one of: {', '.join(list(_ITEMS)[:7])}.")
    if any(cell is not None for cell in beyond):
        raise InputError("has more than five columns. Use kind, position, value, end position, end value.")
    position = number(position, "position")
    if kind is Load:
        last = None if end_value is None else number(end_value, "end value")
        return Load(position, number(value, "value"), number(end, "end position"), last)
    if end or end_value:
        raise InputError(f"a {word} has no end position or end value. Clear them, or use the kind load.")
    if kind is Hinge:
        if number(value, "value", 0.0):
            raise InputError("a hinge has no value. Clear it.")
        return Hinge(position)
    return kind(position, number(value, "value", 0.0 if kind is Support else None))


def _header_rows(grid: tuple[tuple[Cell, ...], ...]) -> int:
    """How many rows stand above the items. A lone word with no header below it is a mistyped kind."""
    count = 0
    for index, row in enumerate(grid, 1):
        if any(row) and (str(row[0]).casefold() in _ITEMS or not is_heading(row)):
            break
        if any(row[1:]):
            count = index
    return count


def items(value: Cell) -> tuple[Item, ...]:
    """Rows of `kind, position, value, [end position], [end value]`, less header and empty rows."""
    if not value or not single(value):
        return ()
    if not isinstance(single(value), tuple):
        raise input_error(
            "items", f"{quoted(single(value))} is not a range. Give rows of kind, position, value."
        )
    found: list[Item] = []
    above = _header_rows(rows(value))
    for index, row in enumerate(rows(value)[above:], above + 1):
        # A formula that points at an empty row yields zeros.
        if not any(row):
            continue
        try:
            found.append(_item(row))
        except InputError as error:
            raise input_error("items", f"row {index}, {error}") from None
    return tuple(found)


# A semicolon inside brackets belongs to a formula.
_NEXT_OPTION = re.compile(r"[;()\n]")


def _option_texts(text: str) -> list[str]:
    parts, depth, start = [], 0, 0
    for mark in _NEXT_OPTION.finditer(text):
        depth += {"(": 1, ")": -1}.get(mark[0], 0)
        if depth == 0 and mark[0] in ";\n":
            parts.append(text[start : mark.start()])
            start = mark.end()
    return [part for part in (*parts, text[start:]) if part.strip()]


def options(value: Cell, known: Collection[str]) -> dict[str, Cell]:
    """Options from text `key=value; key=value` or a two-column range, keyed as `known` spells them."""
    if not value or not single(value):
        return {}
    spelling = {key.casefold(): key for key in known}
    entries: list[tuple[Cell, Cell]] = []
    for row in rows(value):
        if not any(row) or (not entries and str(row[0]).casefold() in ("option", "options", "key", "name")):
            continue
        if isinstance(row[0], str) and ("=" in row[0] or len(row) == 1) and not any(row[1:]):
            split = [part.partition("=") for part in _option_texts(row[0])]
            entries += [(key.strip(), _scalar(text, "options")) for key, _, text in split]
        elif len(row) < 2 or any(cell is not None for cell in row[2:]):
            raise input_error(
                "options", 'must be text such as "key=value; key=value" or a range of two columns.'
            )
        else:
            entries.append((row[0], row[1]))
    found: dict[str, Cell] = {}
    for word, setting in entries:
        key = spelling.get(str(word).casefold())
        if key is None:
            raise input_error("options", f"{quoted(word)} is not an option here. Use: {', '.join(known)}.")
        if key in found:
            raise input_error("options", f"{key} is given twice. Keep one.")
        if setting is None:
            raise input_error("options", f"{key} has no value. Write {key}=value, or remove it.")
        found[key] = setting
    return found
