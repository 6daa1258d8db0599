"""What the headings of a range say: which column is which, and in what unit."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from xlfg.cells import units
from xlfg.cells.fields import Field
from xlfg.cells.units import Unit
from xlfg.cells.values import Cell, Grid
from xlfg.cells.vocabulary import FILLERS, HEADINGS, key
from xlfg.errors import InputError, input_error, quoted
from xlfg.language import tr

MAX_COLUMNS = 16

_OF_VARIABLE = re.compile(r"(?<=\w)\([xхr]\)|(?<=[^\Wmм])\(t\)")
_NOTE = re.compile(r"\s*[,;(\[{\n]\s*|\s+(?:in|в|у)\s+")
_NEXT_NOTE = re.compile(r"[,;\n]|[)\]}]?\s*(?<!/)[(\[{]|\s(?:or|або|чи|или)\s")
_TAIL = re.compile(r"[\s_/]+")
_WORDS = re.compile(r"[^\W_]+(?:['’ʼ][^\W_]+)?|[№#]")
_SCALED = re.compile(
    r"(?<![0-9])10(?:0|\s*[\^⁰¹²³⁴⁵⁶⁷⁸⁹⁻])|[0-9]e[-+]?[0-9]|%" r"|\b(?:тис|тыс|млн|thousand|million)",
    re.IGNORECASE,
)
_POWER_OF_TEN = re.compile(r"10\s*[\^⁰¹²³⁴⁵⁶⁷⁸⁹⁻]")
_UNIT_IN_TITLE = re.compile(
    r"(?<![^\s,;:(\[])(?<![0-9] )(?!in\b|bar\b|feet|foot)[^\W\d][^\s,;:()\[\]]*(?<!\.)"
)
_NO_UNIT = ("", "-", "–", "—", "1")


class Heading(NamedTuple):
    """`doubt` is text that is no known unit but might be meant as one. A `loose` unit might be a symbol."""

    name: str = ""
    units: tuple[Unit, ...] = ()
    doubt: str = ""
    loose: bool = False


def _unbracketed(text: str) -> str:
    text = text.strip().strip("[]{}")
    return text[:-1].strip() if text.endswith(")") and text.count(")") > text.count("(") else text


def hides_unit(text: str) -> bool:
    return bool(_SCALED.search(text)) or any(w != "in" and units.seems_unit(w) for w in _WORDS.findall(text))


@lru_cache(maxsize=1024)
def split(text: str) -> Heading:
    """A heading as its name and its unit.

    >>> [(h.name, h.units[0].text) for h in map(split, ("E (MPa)", "x, мм", "q_kN/m"))]
    [('E', 'MPa'), ('x', 'мм'), ('q', 'kN/m')]
    """
    name, *rest = _NOTE.split(_OF_VARIABLE.sub("", text.strip()), maxsplit=1)
    found, doubt = [], ""
    for note in map(_unbracketed, _NEXT_NOTE.split(rest[0]) if rest else ()):
        if unit := units.parse(note):
            found.append(unit)
        elif note not in _NO_UNIT:
            name = f"{name} {note}"
            if not all(
                key(word) in HEADINGS or key(word) in FILLERS for word in _WORDS.findall(note) or [note]
            ):
                doubt = note
    loose = False
    if not rest and key(name) not in HEADINGS:
        for start, end in ((0, 0), *(gap.span() for gap in _TAIL.finditer(name))):
            if unit := units.parse(name[end:]):
                name, found, loose = name[:start], [unit], start > 0 and len(unit.text) == 1
                break
    return Heading(
        name, tuple(found), doubt or (name if key(name) not in HEADINGS and hides_unit(name) else ""), loose
    )


def is_unit_row(row: Sequence[Cell]) -> bool:
    filled = [_unbracketed(str(cell).lstrip("(")) for cell in row if cell is not None]
    return all(text in _NO_UNIT or units.parse(text) for text in filled)


def as_unit(cell: Cell) -> Heading:
    """A cell that holds only a unit."""
    return split(f", {str(cell).lstrip('([')}") if cell is not None else Heading()


def describing(cell: Cell) -> Heading:
    """A cell that holds a unit, or words with or without one."""
    return as_unit(cell) if is_unit_row([cell]) else split(str(cell))


def read(header: Grid, field: Field) -> list[Heading]:
    """The heading of each column, from all the rows above the numbers. A lone first cell is a title."""
    columns = [Heading()] * max(map(len, header), default=0)
    for row in header:
        if len(row) > 1 and all(cell is None for cell in row[1:]):
            if row[0] is not None:
                _check_title(row[0], field)
            continue
        # A first row such as `t, N` is as likely to be names.
        only_units = is_unit_row(row) and (any(old.name for old in columns) or "t" not in row)
        for index, cell in enumerate(row):
            if cell is not None:
                old, new = columns[index], as_unit(cell) if only_units else split(str(cell))
                name = f"{old.name} {new.name}".strip()
                columns[index] = Heading(name, old.units + new.units, old.doubt or new.doubt, new.loose)
    return columns


def units_in(title: str) -> dict[tuple[Unit, str], None]:
    """The units that a title names, with their dimensions. One after a number belongs to that number."""
    found = [*filter(None, map(units.parse, _UNIT_IN_TITLE.findall(title)))]
    sure = any(len(unit.text) > 1 for unit in found)
    return {(unit, units.dimension_of(unit)): None for unit in found if sure and unit.text not in "tтsс%°"}


def _check_title(text: str, field: Field) -> None:
    """A title may name units, but only those that the numbers have anyway."""
    system, named = field.reading.system, units_in(text)
    if system is None:
        field.reading.unconverted.update(named)
    elif not all(system.holds(*pair) for pair in named):
        raise input_error(
            field.name,
            "the title {title} names a unit. Put it in the heading of the column that it belongs to.",
            title=quoted(text),
        )
    if _POWER_OF_TEN.search(text):
        _doubt(text, field)


def _doubt(text: str, field: Field) -> None:
    if field.reading.system is not None:
        raise input_error(
            field.name,
            "{text} in a heading is not a known unit.{hint} Write a heading as a name and its unit: x, mm.",
            text=quoted(text),
            hint=units.hint(text),
        )
    if hides_unit(text):
        field.reading.warnings.append(
            tr(
                "{text} in a heading of {name} may be units, but nothing was converted",
                text=quoted(text),
                name=field.name,
            )
        )


def under(heading: Heading, field: Field) -> Field:
    """`field` with the unit that its heading gives."""
    if heading.doubt:
        _doubt(heading.doubt, field)
    given = heading.units
    if heading.loose and (field.reading.system is None or not units.fits(given[-1], field.dimension)):
        given = given[:-1]
    return field._replace(headed=tuple(dict.fromkeys(given))) if given else field


def _said(name: str) -> set[str]:
    """All that the words of a heading say."""
    if whole := HEADINGS.get(key(name)):
        return set(whole)
    said: set[str] = set()
    for word in _WORDS.findall(name):
        stem = word.rstrip("012")
        said |= HEADINGS.get(key(word)) or HEADINGS.get(key(stem), set())
        if word[-1] in "12" and (not stem or key(stem) in HEADINGS):
            said.add("end" if word[-1] == "2" else "start")
    return said


def meanings(name: str, roles: Collection[str]) -> set[str]:
    """Which of `roles` a column under this heading could have."""
    if exact := {role for role in roles if key(role) == key(name)} - {"position", "value"}:
        return exact
    said = _said(name)
    if "end position" in roles:
        start, end = "start" in said, "end" in said
        if len(_WORDS.findall(name)) > 1 and said & {"position", "length"} and "kind" in said:
            said -= {"kind", "value"}  # "load position"
        if (start or end) and not said & {"position", "value"}:
            said.add("position")
        for role in said & {"position", "value"}:
            said |= {f"end {role}"} if end or not start else set()
            said -= {role} if end and not start else set()
    found = said.intersection(roles)
    return found - {"remark"} if len(found) > 1 and key(name) not in HEADINGS else found


class Layout(NamedTuple):
    """The columns of a kind of range.

    `released` is their order when there are no headings. The first `needed` of them must be there, and the
    first `free` may stand in their places under a heading that is not known. `others` come by heading only.
    """

    released: tuple[str, ...]
    needed: int
    free: int
    others: tuple[str, ...] = ("remark",)

    def columns(self, headings: Sequence[Heading], body: Grid, name: str) -> dict[str, int]:
        """Where each role stands."""
        roles = (*self.released, *self.others)
        known = {c: found for c, h in enumerate(headings) if (found := meanings(h.name, roles))}
        in_order = dict(zip(self.released, range(len(self.released)), strict=True))
        unknown = [
            c
            for c, h in enumerate(headings)
            if c not in known and any(row[c:][:1] not in ((), (None,)) for row in body)
        ]
        for c in unknown:
            # A depth where a thickness belongs, say.
            if "position" in _said(headings[c].name) and "position" not in roles:
                raise self._unknown(headings[c], c, name)
        if not known:
            return in_order
        if all(c < len(self.released) and self.released[c] in found for c, found in known.items()):
            if not any(c >= self.free and headings[c].name for c in unknown):
                return in_order
            unknown = [c for c in unknown if c >= self.free]
        if unknown:
            raise self._unknown(headings[unknown[0]], unknown[0], name)
        return self._only_reading(known, headings, name)

    def _unknown(self, heading: Heading, column: int, name: str) -> InputError:
        return input_error(
            name,
            "the heading {heading} does not say what column {column} holds. Head it one of: {roles}.",
            heading=quoted(heading.name),
            column=column + 1,
            roles=", ".join((*self.released, *self.others)),
        )

    def _only_reading(
        self, known: dict[int, set[str]], headings: Sequence[Heading], name: str
    ) -> dict[str, int]:
        """Of the ways to give each column a role of its own, the one that fills the earliest roles."""
        roles = (*self.released, *self.others)
        ways: dict[tuple[int, ...], list[dict[str, int]]] = {}
        if len(known) <= MAX_COLUMNS and sum(len(found) > 1 for found in known.values()) <= 8:
            for choice in product(*map(sorted, known.values())):
                taken = [role for role in choice if role != "remark"]
                if len(set(taken)) == len(taken) and set(self.released[: self.needed]) <= set(taken):
                    rank = tuple(sorted(map(roles.index, choice)))
                    ways.setdefault(rank, []).append(dict(zip(choice, known, strict=True)))
        shown = ", ".join(quoted(headings[c].name) for c in list(known)[:MAX_COLUMNS])
        if not ways:
            raise input_error(
                name,
                "the headings {headings} do not name each column once. Head them: {roles}.",
                headings=shown,
                roles=", ".join(self.released),
            )
        first, *others = ways[min(ways)]
        if others:
            role = next(role for role in roles if first.get(role) != others[0].get(role))
            raise input_error(
                name,
                "by the headings {headings}, the {role} could be column {one} or column {other}. "
                "Head them: {roles}.",
                headings=shown,
                role=role,
                one=min(first[role], others[0][role]) + 1,
                other=max(first[role], others[0][role]) + 1,
                roles=", ".join(self.released),
            )
        return first | {f"remark {c}": c for c in known if c not in first.values()}


def is_relative(heading: Heading, field: Field) -> bool:
    """True if the heading may say that positions are fractions of the member."""
    marks = ("x/l", "r/a", "r/r", "t", "ξ", "xi")
    return (
        field.dimension == "L"
        and not heading.units
        and key(heading.name) in marks
        and bool(field.reading.span)
    )


def position_scale(heading: Heading, field: Field, largest: float) -> tuple[float, float]:
    """Where relative positions start, and the length that they are fractions of."""
    span, ratio = field.reading.span, "/" in heading.name
    assert span is not None
    if largest <= 1:
        return (0.0, span.end) if ratio else (span.start, span.length)
    if ratio:
        raise input_error(
            field.name,
            "the heading {heading} means fractions of the member, but {value:g} is more than 1. "
            "Head the column {variable}.",
            heading=quoted(heading.name),
            value=largest,
            variable=span.variable,
        )
    return 0.0, 1.0
