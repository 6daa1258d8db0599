"""Which column of a range holds what. Laws, pulses, items, layers, actions and options share this."""

from collections.abc import Callable, Sequence
from itertools import product, takewhile, zip_longest
from typing import NamedTuple, TypeVar

from xlfg.cells import headings, spelling
from xlfg.cells.fields import Field
from xlfg.cells.headings import Heading
from xlfg.cells.roles import meanings, misleads
from xlfg.cells.values import Cell, Grid, is_heading
from xlfg.cells.vocabulary import DASHES, KINDS, key
from xlfg.errors import InputError, input_error, quoted
from xlfg.language import tr

T = TypeVar("T")

MAX_COLUMNS = 16

# h may be a thickness or a depth, m a mass or metres, and R a radius or a resistance.
_VAGUE = ("h", "m", "r", "z")
_NUMERIC = ("position", "time", "thickness")  # The first columns that hold numbers.


class Layout(NamedTuple):
    """The columns of a kind of range.

    `usual` is their order when there are no headings. The first `needed` of them must be there, and the
    first `free` may stand in their places under a heading that is not known. `others` come by heading only.
    """

    usual: tuple[str, ...]
    needed: int
    free: int
    others: tuple[str, ...] = ()

    @property
    def roles(self) -> tuple[str, ...]:
        return (*self.usual, *self.others, "remark")

    def lies_on_side(self, cells: Grid) -> bool:
        """True if the first column holds the headings."""
        found: set[str] = set()
        for cell in (row[0] for row in cells if any(row)):
            if type(cell) is not str or not (known := meanings(headings.split(cell).name, self.roles)):
                return False
            found |= known
        return len(cells) > 1 and found.issuperset(self.usual[: self.needed])

    def _by_unit(self, heading: Heading) -> set[str]:
        """A length or a time may be a position or a value. Any other unit is a value's."""
        if not heading.units or heading.loose or misleads(heading.name, "position"):
            return set()
        places = ("position", "end position", "time") if heading.units[0].is_extent else ()
        return {"value", "end value", *places}.intersection(self.roles)

    def _are_labels(self, cells: list[Cell]) -> bool:
        """True for names of rows where numbers belong. Headings there mean a table on its side."""
        if self.usual[0] not in _NUMERIC or not cells or not is_heading(cells):
            return False
        return not any(meanings(headings.split(cell).name, self.usual) for cell in cells)

    def _candidates(self, named: Sequence[Heading], filled: dict[int, list[Cell]]) -> dict[int, set[str]]:
        """The roles that each column could have: by its heading's words, else by its unit or its cells."""
        roles = self.roles
        known = {
            c: found for c, h in enumerate(named) if (found := meanings(h.name, roles) or self._by_unit(h))
        }
        if "kind" in roles and not any("kind" in found for found in known.values()):
            kinds = [c for c, cells in filled.items() if all(key(str(cell)) in KINDS for cell in cells)]
            known |= {c: {"kind"} for c in kinds[:1]}
        # Beside x, any other word heads the values.
        if self.usual[1] == "value" and known == {1: {self.usual[0]}} and key(named[1].name) not in _VAGUE:
            known[0] = {"value"}
        if 0 not in known and len(filled) > self.needed and self._are_labels(filled.get(0, [])):
            known[0] = {"remark"}
        return known

    def _keeps_order(self, known: dict[int, set[str]], named: Sequence[Heading]) -> bool:
        """True if the headings agree with the usual order. Vague ones yield, unless they name another."""
        against = [c for c, found in known.items() if not found.intersection(self.usual[c : c + 1])]
        vague = all(
            c < self.free and (key(named[c].name) in _VAGUE or known[c] <= {"remark", "length"})
            for c in against
        )
        return not against or (vague and not self._ways(known))

    def _ways(self, known: dict[int, set[str]]) -> list[tuple[str, ...]]:
        """Of the ways to give each column a role of its own, those that fill the earliest roles."""
        ways: dict[tuple[int, ...], list[tuple[str, ...]]] = {}
        if len(known) <= MAX_COLUMNS and sum(len(found) > 1 for found in known.values()) <= 8:
            for choice in product(*map(sorted, known.values())):
                taken = [role for role in choice if role != "remark"]
                if len(set(taken)) == len(taken) and set(self.usual[: self.needed]) <= set(taken):
                    ways.setdefault(tuple(sorted(map(self.roles.index, choice))), []).append(choice)
        return ways[min(ways)] if ways else []

    def columns(self, named: Sequence[Heading], body: Grid, name: str) -> dict[int, str]:
        """The role of each column."""
        filled = {
            c: cells for c, column in enumerate(zip_longest(*body)) if (cells := [*filter(None, column)])
        }
        known, in_order = self._candidates(named, filled), dict(enumerate(self.usual))
        unknown = [c for c in range(len(named)) if c not in known and c in filled]
        if not named and known == {0: {"remark"}}:
            return dict(enumerate(("remark", *self.usual)))
        if self._keeps_order(known, named):
            first = (*body[0], *[None] * len(named)) if body else ()
            unknown = [
                c
                for c in unknown
                if (known and c >= self.free and named[c].name)
                or misleads(named[c].name, in_order.get(c, ""), first[c])
            ]
            if not unknown:
                return in_order
        if unknown:
            raise input_error(
                name,
                "the heading {heading} does not say what column {column} holds. Head it one of: {roles}.",
                heading=quoted(named[unknown[0]].name),
                column=unknown[0] + 1,
                roles=", ".join(self.roles),
            )
        return self._only_reading(known, named, name)

    def _only_reading(
        self, known: dict[int, set[str]], named: Sequence[Heading], name: str
    ) -> dict[int, str]:
        ways = self._ways(known)
        shown = ", ".join(quoted(h.name or "".join(u.text for u in h.units)) for h in named[:MAX_COLUMNS])
        if not ways:
            raise input_error(
                name,
                "the headings {headings} do not name each column once. Head them: {roles}.",
                headings=shown,
                roles=", ".join(self.usual),
            )
        first, *others = ways
        if others:
            role = next(r for r in self.roles if r in first and first.index(r) != others[0].index(r))
            one, other = sorted(list(known)[way.index(role)] + 1 for way in (first, others[0]))
            raise input_error(
                name,
                "by the headings {headings}, the {role} could be column {one} or column {other}. "
                "Head them: {roles}.",
                headings=shown,
                role=role,
                one=one,
                other=other,
                roles=", ".join(self.usual),
            )
        return dict(zip(known, first, strict=True))


def header_of(cells: Grid) -> Grid:
    """Words count as a header only above the numbers: further down they are a typing error."""
    return tuple(takewhile(is_heading, cells))


def turn(cells: Grid) -> Grid:
    return tuple(zip_longest(*cells))


class Columns:
    """The rows of a range below its first `above`, with their cells in the order of the layout's roles."""

    def __init__(self, cells: Grid, above: int, layout: Layout, field: Field, turned: bool = False) -> None:
        self._name, self._reading, self._roles = field.name, field.reading, layout.roles[:-1]
        self._body, self._above = cells[above:], above
        named = headings.read(cells[:above], field) if above else []
        # Beside x0, x1 is the end.
        if (
            named
            and "end position" in self._roles
            and any(key(heading.name) in ("x0", "r0") for heading in named)
        ):
            named = [h._replace(name=h.name.translate(str.maketrans("01₀₁", "1212"))) for h in named]
        in_order = dict(enumerate(layout.usual))
        has_labels = layout.usual[0] in _NUMERIC and self._body and type(self._body[0][0]) is str
        self._columns = layout.columns(named, self._body, field.name) if named or has_labels else in_order
        # Rows no longer than this need no sorting.
        self._sorted_width = len(in_order) if self._columns == in_order else 0
        self._headings = {self._columns.get(c): heading for c, heading in enumerate(named)}
        self.has_headings = bool(named)
        if turned:
            field.reading.turned.add(field.name)

    def heading(self, role: str) -> Heading:
        return self._headings.get(role) or Heading()

    def _by_role(self, row: Sequence[Cell]) -> Sequence[Cell]:
        """No cell may be left over, and no remark may be a unit."""
        if not DASHES.isdisjoint(row):
            row = [None if cell in DASHES else cell for cell in row]
        if len(row) <= self._sorted_width:
            return (*row, *[None] * (len(self._roles) - len(row)))
        found = dict.fromkeys(self._roles)
        for index, cell in enumerate(row):
            role = self._columns.get(index)
            if role in found:
                found[role] = cell
            elif cell is not None and role is None:
                raise InputError(
                    tr(
                        "column {column} has no heading that says what it holds. Use the columns {roles}, "
                        "or head it remark.",
                        column=index + 1,
                        roles=", ".join(self._roles),
                    )
                )
            elif type(cell) is str and (spelling.seems_unit(cell) or cell in ("N", "Н", "т")):
                raise InputError(
                    tr("the remark {text} is a unit. Write it after its number.", text=quoted(cell))
                )
        return list(found.values())

    def read(self, read_row: Callable[..., T], zeros_count: bool = False) -> tuple[T, ...]:
        """`read_row(*cells)` for each row in use. A formula that points at an empty row yields zeros."""
        found: list[T] = []
        numbers: list[int] = []
        self._reading.rows[self._name] = numbers
        for number, row in enumerate(self._body, self._above + 1):
            if any(row) or (zeros_count and 0 in row):
                try:
                    found.append(read_row(*self._by_role(row)))
                except InputError as error:
                    raise self._reading.in_row(error, self._name, number) from None
                numbers.append(number)
        return tuple(found)
