"""Defined names and sheet references in a cell of `Cases`."""

import re
from typing import Any

from xlfg.cases.reading.merged_cells import spread
from xlfg.cases.reading.source import MAX_ROWS, Area, Fault, Source, area, letters
from xlfg.cells.values import MAX_CELLS, clean
from xlfg.errors import input_error, quoted
from xlfg.language import tr
from xlfg.numerics.numbers import from_text

# Excel writes Data!A1:B5 and Calc $Data.A1:B5, with quotes round a name that is not one word.
_SHEET = r"\$?(?:'((?:[^']|'')+)'|([^\W\d][\w. ]*?|\d[\w ]*?(?=!)))"
_QUALIFIED = re.compile(rf"{_SHEET}([!.])([\w$:]+)")
_ABSOLUTE = re.compile(r"(?:\$[A-Za-z]+(?:\$[0-9]+)?:?)+")
_MAX_LENGTH = 400
_MAX_DEPTH = 8


class References:
    """Looks up what text on the sheet `home` points to."""

    def __init__(self, source: Source, home: str) -> None:
        self._source, self._home = source, home
        self._sheets = {name.casefold(): name for name in source.sheet_names}
        self._blocks: dict[tuple[str, Area], Any] = {}

    def find(self, text: str, name: str) -> Any:
        """The rows or the number that `text` refers to, or None if it is neither a name nor a reference."""
        return None if len(text) > _MAX_LENGTH else self._find(text, name, self._home, 0)

    def _find(self, text: str, name: str, scope: str, depth: int) -> Any:
        text = text.removeprefix("=").strip()
        address, qualified, fixed_sheet = text, False, True
        if (found := _QUALIFIED.fullmatch(text)) and self._source.definition(text, scope) is None:
            title = found[2] or found[1].replace("''", "'")
            sheet = self._sheets.get(title.casefold())
            if sheet is None and (found[3] == "!" or ":" in text):
                raise input_error(
                    name,
                    "{text} refers to a sheet that is not there. {remedy}",
                    text=quoted(text),
                    remedy=self._remedy(),
                )
            if sheet is None:
                return None
            scope, address, qualified = sheet, found[4], True
            fixed_sheet = found[3] == "!" or text.startswith("$")
        formula = self._source.definition(address, scope)
        if formula is not None:
            value = self._meaning(formula.removeprefix("="), name, scope, depth)
            if value is None:
                raise input_error(
                    name,
                    "the name {text} stands for {formula}, which is not one block of cells in this "
                    "workbook. Point the name at the cells themselves.",
                    text=quoted(text),
                    formula=quoted(formula),
                )
            return value
        block = area(address) if qualified or ":" in address else None
        if block is None and qualified:
            raise input_error(name, "{text} is not a reference. Write it like Data!A2:B9.", text=quoted(text))
        if block is not None and self._source.delimiter:
            raise input_error(
                name, "{text} refers to cells. {remedy}", text=quoted(text), remedy=self._remedy()
            )
        # What such a name points to depends on the cell that uses it, and text has no such cell.
        if block is not None and depth and not (fixed_sheet and _ABSOLUTE.fullmatch(address)):
            raise input_error(
                name,
                "the name stands for the relative reference {text}. Define it with $ signs throughout,"
                " or give the cells' address.",
                text=quoted(text),
            )
        return None if block is None else self._block(scope, block, name)

    def _meaning(self, formula: str, name: str, scope: str, depth: int) -> Any:
        number = None if "," in formula else from_text(formula, name)
        if number is not None or depth == _MAX_DEPTH:
            return number
        return self._find(formula, name, scope, depth + 1)

    def _remedy(self) -> str:
        if self._source.delimiter:
            return tr("A CSV file has no sheets: write the rows in the cell, with | between them.")
        return tr("The sheets are: {sheets}.", sheets=", ".join(self._source.sheet_names))

    def _block(self, title: str, block: Area, name: str) -> Any:
        if (title, block) in self._blocks:
            return self._blocks[title, block]
        sheet = self._source.sheet(title)
        top, left, bottom, right = block
        if bottom - top == MAX_ROWS - 1:
            bottom = max(sheet.rows, default=0)
        if (bottom - top + 1) * (right - left + 1) > MAX_CELLS:
            raise input_error(
                name, "has more than {limit:,} cells. Refer only to the rows in use.", limit=MAX_CELLS
            )
        rows = [[sheet.cell(r, c) for c in range(left, right + 1)] for r in range(top, bottom + 1)]
        for index, shown in spread(self._source, sheet, Area(top, left, bottom, right))[0].items():
            rows[index - top] = [shown[c] if c < len(shown) else None for c in range(left, right + 1)]
        for r, row in enumerate(rows, top + 1):
            for c, value in enumerate(row, left):
                if isinstance(value, Fault):
                    raise input_error(
                        name, "{title}!{c}{r} {reason}", title=title, c=letters(c), r=r, reason=value.reason
                    )
        self._blocks[title, block] = clean(rows, name)
        return self._blocks[title, block]
