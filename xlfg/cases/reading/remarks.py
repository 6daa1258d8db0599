"""The rows of a table that are no cases, and what they say of the units of the cases below them."""

from collections.abc import Collection, Sequence
from typing import Any

from xlfg.cases.reading.column_units import ColumnUnits, Described, described
from xlfg.cases.reading.headers import Binding, Header
from xlfg.cases.reading.lines import Line
from xlfg.cases.reading.source import is_blank


class Remarks:
    """Follows the lines of a table from the top. `idle` has the numbers of those that are no cases.

    A row of units holds until the next one. It also holds if it stands above the header, or below all cases.
    """

    def __init__(self, above: Sequence[Sequence[Any]], lines: Sequence[Line], idle: Collection[int]) -> None:
        self._idle = idle
        #: The rows since the last case, which stand above the next header.
        self._above = list(above)
        last = max((line.number for line in lines if line.number not in idle), default=0)
        self._below = [line for line in lines if line.number > last]
        self._header: Header | None = None
        self._rows: list[Described] = []
        self._titles: list[str] = []
        self._known: dict[str, ColumnUnits] = {}
        self._after_case = False
        #: The numbers of the rows that gave units.
        self.read: set[int] = set()

    def reach(self, line: Line) -> None:
        if line.header is not self._header:
            self._header, self._rows, self._after_case = line.header, [], False
            self._known.clear()
            for row in (*self._above, *(late.row for late in self._below if late.header is line.header)):
                self._take(row, line.header)
        if line.number not in self._idle:
            self._after_case, self._above = True, []
            return
        self._above.append(line.row)
        if self._take(line.row, line.header):
            self.read.add(line.number)

    def _take(self, row: Sequence[Any], header: Header) -> bool:
        filled = [column for column, cell in enumerate(row) if not is_blank(cell)]
        lone = len(filled) == 1 and (
            filled[0] in (0, header.case, header.model) or filled[0] not in header.used
        )
        said = {} if lone else described(row, header)
        if lone:
            self._titles.append(str(row[filled[0]])[:1000])
        elif said:
            self._rows = [said] if self._after_case else [*self._rows, said]
            self._after_case = False
        self._known.clear()
        return bool(said)

    def units(self, model: str, binding: Binding) -> ColumnUnits:
        """The units of a model's columns at the line reached."""
        if model not in self._known:
            assert self._header is not None
            self._known[model] = ColumnUnits(self._header, binding, self._rows, self._titles[-20:])
        return self._known[model]
