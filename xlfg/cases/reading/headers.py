"""The header row of a table of cases: which column holds which argument."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any

from xlfg.cases.reading.source import Fault, is_blank, letters
from xlfg.cells import values as cells
from xlfg.errors import InputError, input_error, quoted
from xlfg.udfs.catalogue import MODELS, POINTS, Arg, CaseModel

MAX_TITLE_ROWS = 1000

# Cyrillic letters that look like Latin ones get typed for E, I, k and p without anyone seeing it.
_TWINS = str.maketrans("аеікмнорстх", "aeikmhopctx")
_GAPS = re.compile(r"[\s_\-\u200b]+")
_WORDS = re.compile(r"[^\W_]+")


def _key(heading: str) -> str:
    return _GAPS.sub("", unicodedata.normalize("NFKC", heading)).casefold().translate(_TWINS)


def known_headings(row: Sequence[Any]) -> set[str]:
    """Those of `model` and the models' arguments that stand in `row`."""
    known = {"model", *(_key(arg.name) for model in MODELS.values() for arg in model.args)}
    return known.intersection(_key(cell) for cell in row if isinstance(cell, str))


def is_header(row: Sequence[Any]) -> bool:
    found = known_headings(row)
    return "model" in found and len(found) > 2


def _likeness(heading: str, name: str) -> float:
    """From 0 to 1. It is 1 for `name` with its letters mixed up, or with a unit or a remark after it."""
    key, words = _key(name), _WORDS.findall(heading)
    if any(_key("".join(words[:count])) == key for count in range(1, len(words) + 1)):
        return 1.0
    spellings = map(_key, (heading, *words[:1]) if len(key) > 3 else ())
    ratios = (1.0 if sorted(s) == sorted(key) else SequenceMatcher(None, s, key).ratio() for s in spellings)
    return max(ratios, default=0.0)


@dataclass(frozen=True)
class Binding:
    """Where a model's arguments stand, `points` first; None for an optional one without a column.

    `foreign` has the columns of other models' optional arguments, which this model cannot honour.
    """

    columns: tuple[tuple[Arg, int | None], ...]
    foreign: tuple[tuple[str, int], ...]

    def filled(self, row: Sequence[Any]) -> list[tuple[Arg, int]]:
        """The arguments that `row` gives, with their columns."""
        return [(arg, c) for arg, c in self.columns if c is not None and not is_blank(row[c])]


class Header:
    def __init__(self, index: int, row: Sequence[Any]) -> None:
        self.index, self.width = index, len(row)
        self.headings: dict[int, str] = {}
        for column, cell in enumerate(row):
            if (reason := _fault(cell)) is not None:
                raise InputError(f"The heading in cell {letters(column)}{index + 1} {reason}")
            if isinstance(cell, str | float) and str(cell).strip():
                self.headings[column] = " ".join(cell.split()) if isinstance(cell, str) else f"{cell:g}"
        self.case, self.model = self._column("case"), self._column("model") or 0
        self.used = {self.case, self.model}
        self._bindings: dict[str, Binding | InputError] = {}

    def _column(self, name: str, siblings: Sequence[str] = ()) -> int | None:
        """The column of `name`. Letter case counts only where it tells two symbols apart."""
        alike = [column for column, text in self.headings.items() if _key(text) == _key(name)]
        exact = [column for column in alike if self.headings[column] == name]
        if len(name) <= 2 and exact:
            alike = exact
        alike = [column for column in alike if column in exact or self.headings[column] not in siblings]
        if len(alike) > 1:
            where = " and ".join(letters(column) for column in alike)
            raise InputError(f"Columns {where} are each headed {name} in row {self.index + 1}. Keep one.")
        return alike[0] if alike else None

    def _near_miss(self, names: Sequence[str]) -> str | None:
        """A sentence on the unknown heading that comes closest to one of `names`, if any comes close."""
        unknown = {
            c: text for c, text in self.headings.items() if c not in self.used and not known_headings([text])
        }
        pairs = ((_likeness(text, name), column, name) for column, text in unknown.items() for name in names)
        likeness, column, name = max(pairs, default=(0.0, 0, ""))
        if likeness < 0.75:
            return None
        cell = f"{letters(column)}{self.index + 1}"
        return f"The heading {quoted(unknown[column])} in cell {cell} looks like {name}. Write just {name}"

    def _bind(self, model: CaseModel) -> Binding | InputError:
        args = (POINTS.or_else(), *model.args)
        names = [arg.name for arg in args]
        columns = tuple((arg, self._column(arg.name, names)) for arg in args)
        self.used.update(column for _, column in columns)
        optional = {arg.name for other in MODELS.values() for arg in other.args if arg.optional}
        foreign = [(name, self._column(name)) for name in sorted(optional.difference(names))]
        if miss := self._near_miss([arg.name for arg in args if arg.optional]):
            raise InputError(f"{miss}, or rename the column: passing it over could give wrong numbers.")
        for arg, column in columns:
            if column is None and not (arg.optional or arg.may_be_empty):
                remedy = self._near_miss([arg.name]) or "Add one"
                return input_error(arg.name, f"has no column, but a {model.name} needs it. {remedy}.")
        return Binding(columns, tuple((n, c) for n, c in foreign if c is not None))

    def binding(self, model: CaseModel) -> Binding | InputError:
        """A missing column is returned, as it spoils this model's cases only; an unclear header is raised."""
        if model.name not in self._bindings:
            self._bindings[model.name] = self._bind(model)
        return self._bindings[model.name]

    @property
    def bindings(self) -> list[Binding]:
        """Those of the models met so far."""
        return [binding for binding in self._bindings.values() if isinstance(binding, Binding)]

    def column_of(self, model: str, argument: str) -> int | None:
        """The column that a case of `model` took `argument` from."""
        found = {"case": self.case, "model": self.model}
        binding = self._bindings.get(model)
        if isinstance(binding, Binding):
            found |= {arg.name: column for arg, column in binding.columns} | dict(binding.foreign)
        return found.get(argument)


def _fault(cell: Any) -> str | None:
    if isinstance(cell, Fault):
        return cell.reason
    try:
        cells.clean(cell if isinstance(cell, str) else None, "")
    except InputError as error:
        return str(error).removeprefix(": ")
    return None
