"""Options: text `key=value; key=value`, or a range of keys and values."""

import re
from collections.abc import Collection
from itertools import zip_longest

from xlfg.cells import headings
from xlfg.cells.fields import Field
from xlfg.cells.headings import Heading, Layout
from xlfg.cells.ranges import cells_by_role, heading_of, in_row
from xlfg.cells.values import Cell, Grid, clean, rows, single
from xlfg.cells.vocabulary import key
from xlfg.errors import did_you_mean, input_error, quoted

Entry = tuple[Cell, Cell, Heading]

# A semicolon inside brackets belongs to a formula, and a | to a value unless a key follows it.
_NEXT_OPTION = re.compile(r"[;()\n]|\|(?=\s*(?:[^\W\d]\w*\s*(?:=|\||$)|$))")
_LAYOUT = Layout(("option", "value"), needed=2, free=2, others=("unit", "remark"))


def _from_text(text: str) -> list[Entry]:
    parts, depth, start = [], 0, 0
    for mark in _NEXT_OPTION.finditer(text):
        depth += {"(": 1, ")": -1}.get(mark[0], 0)
        if depth == 0 and mark[0] != ")":
            parts.append(text[start : mark.start()])
            start = mark.end()
    split = [part.partition("=") for part in (*parts, text[start:]) if part.strip()]
    return [(word.strip(), clean(setting, "options"), Heading()) for word, _, setting in split]


def _from_range(cells: Grid, keys: Collection[str], field: Field) -> list[Entry]:
    filled = [(number, row) for number, row in enumerate(cells, 1) if any(row)]
    first = (
        [headings.split(str(cell)).name or str(cell) for cell in filled[0][1] if cell is not None]
        if filled
        else []
    )
    if len(filled) == 2 and len(first) > 1 and all(key(name) in keys for name in first):
        filled = [(1, row) for row in zip_longest(filled[0][1], filled[1][1]) if any(row)]
    columns, named = {"option": 0, "value": 1}, []
    is_entry = not first or "=" in str(filled[0][1][0]) or key(first[0]) in keys
    if not is_entry and any(headings.meanings(name, ("option",)) for name in first):
        named = headings.read((filled.pop(0)[1],), field)
        columns = _LAYOUT.columns(named, tuple(row for _, row in filled), field.name)
    found = []
    for number, row in filled:
        if isinstance(row[0], str) and ("=" in row[0] or len(row) == 1) and not any(row[1:]):
            found += _from_text(row[0])
            continue
        if len(row) < 2:
            raise input_error(
                field.name, 'must be text such as "key=value; key=value" or a range of two columns.'
            )
        with in_row(field.name, number):
            word, setting, unit = cells_by_role(row, columns, ("option", "value", "unit"))
        found.append((word, setting, headings.as_unit(unit) if unit else heading_of("value", named, columns)))
    return found


def read_options(value: Cell, known: Collection[str], field: Field) -> dict[str, tuple[Cell, Heading]]:
    """By its key as `known` spells it: each option's value, and what is said of its unit."""
    if not value or not (alone := single(value)):
        return {}
    keys = {key(name): name for name in known}
    found: dict[str, tuple[Cell, Heading]] = {}
    for word, setting, heading in (
        _from_text(alone) if type(alone) is str else _from_range(rows(value), keys, field)
    ):
        name = keys.get(key(str(word)))
        if name is None and (own := headings.split(str(word))).units:
            name, heading = keys.get(key(own.name)), own
        if name is None:
            raise input_error(
                field.name,
                "{word} is not an option here.{hint} Use: {known}.",
                word=quoted(word),
                hint=did_you_mean(word, known),
                known=", ".join(known),
            )
        if name in found:
            raise input_error(field.name, "{key} is given twice. Keep one.", key=name)
        if setting is None:
            raise input_error(field.name, "{key} has no value. Write {key}=value, or remove it.", key=name)
        found[name] = setting, heading
    return found
