"""Page layout: a Pane is a strip of columns that is filled from the top down."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

from xlfg.errors import input_error
from xlfg.templates.kit import chart
from xlfg.templates.kit.formula import Expr, Range
from xlfg.templates.kit.functions import fn
from xlfg.templates.kit.sheet import Sheet
from xlfg.templates.kit.sketch import Sketch
from xlfg.templates.kit.style import MISSING, PASSED, ROW_PIXELS, WARNED

_NOTE_CHARACTER_PIXELS = 5.6
_NOTE_LINE_PIXELS = 16


def _each(setting: str | Sequence[str], count: int) -> Sequence[str]:
    return [setting] * count if isinstance(setting, str) else setting


class Pane:
    """Styles are named in style.STYLES; `fmt` is an Excel number format."""

    def __init__(self, sheet: Sheet, top: int, left: int, width: int) -> None:
        self.sheet, self.left, self.width = sheet, left, width
        self._next = top
        self._inner: list[Pane] = []
        self.form(width - 3)

    @property
    def pixels(self) -> int:
        return sum(self.sheet.widths[self.left : self.left + self.width])

    def take(self, rows: int = 1) -> int:
        """Move down by `rows`, from below any inner panes, and return the first row passed."""
        top = max([self._next, *(pane.take(0) for pane in self._inner)])
        self._next = top + rows
        return top

    def gap(self, rows: int = 1) -> None:
        self.take(rows)

    def page_break(self) -> None:
        self.sheet.breaks.append(self.take(0))

    def split(self, *widths: int) -> list["Pane"]:
        """Panes side by side, so many columns wide. This one goes on below the longest."""
        if sum(widths) > self.width:
            raise ValueError(f"{widths} do not fit in {self.width} columns.")
        top = self.take(0)
        self._inner = [Pane(self.sheet, top, self.left + sum(widths[:i]), w) for i, w in enumerate(widths)]
        return self._inner

    def reserve(self, rows: int) -> "Pane":
        """Rows to be filled later, when the cells that they refer to exist."""
        return Pane(self.sheet, self.take(rows), self.left, self.width)

    def form(self, label: int, symbol: int = 1, value: int = 1, unit: int = 1) -> None:
        """How many columns `input` and `result` give each part (0 for none). A remark gets the rest."""
        self._form = (label, symbol, value, unit, self.width - label - symbol - value - unit)

    def row(
        self,
        cells: Sequence[Any],
        style: str | Sequence[str] = "result",
        fmt: str | Sequence[str] = "General",
        spans: Sequence[int] | None = None,
    ) -> list[Range]:
        """One row of constants and formulas, with one style and format for all or one for each."""
        spans = spans or [1] * len(cells)
        if sum(spans) > self.width:
            raise ValueError(f"A row of {sum(spans)} columns does not fit in {self.width}.")
        top, column, written = self.take(), self.left, []
        for cell, kind, shape, span in zip(
            cells, _each(style, len(cells)), _each(fmt, len(cells)), spans, strict=True
        ):
            written.append(self.sheet.put(top, column, cell, self.sheet.book.look(kind, shape), span))
            column += span
        return written

    def heading(self, text: str, gap: int = 1) -> None:
        self.gap(gap)
        self.row([text], "heading", spans=[self.width])

    def note(self, text: str | Expr, rows: int = 0, style: str = "note") -> None:
        """A wrapped paragraph, as many rows high as it needs."""
        paragraphs = (text.value if isinstance(text, Expr) else text).split("\n")
        fit = int(self.pixels / _NOTE_CHARACTER_PIXELS)
        lines = sum(len(textwrap.wrap(paragraph, fit)) for paragraph in paragraphs)
        rows = rows or max(1, -(-lines * _NOTE_LINE_PIXELS // ROW_PIXELS))
        self.sheet.put(self.take(rows), self.left, text, self.sheet.book.look(style), self.width, rows)

    def _line(self, parts: Sequence[Any], style: str, fmt: str) -> Range:
        styles = ("text", "symbol", style, "unit", "unit")
        shown = [i for i, span in enumerate(self._form) if span > 0]
        if any(parts[i] for i in (0, 1, 3, 4) if i not in shown):
            raise ValueError(f"form() leaves no column for a part of '{parts[0]}'.")
        written = self.row(
            [parts[i] if i == 2 else parts[i] or None for i in shown],
            [styles[i] for i in shown],
            [fmt if i == 2 else "General" for i in shown],
            [self._form[i] for i in shown],
        )
        return written[shown.index(2)]

    def input(
        self,
        label: str,
        name: str,
        value: Any,
        unit: str = "",
        fmt: str = "General",
        *,
        symbol: str = "",
        remark: str = "",
        choices: Sequence[Any] = (),
        strict: bool = True,
        optional: bool = False,
    ) -> Range:
        """A shaded cell with a defined name. `choices` is a drop-down; unless `strict`, only a hint.

        Unless it is `optional`, leaving it empty turns it red and fails the sheet's check lines and verdicts.
        """
        value = self.sheet.book.overrides.pop(name, value)
        cell = self._line((label, symbol, value, unit, remark), "input", fmt)
        if not optional:
            self.sheet.required.append(cell)
            rule = {"type": "blanks", "format": self.sheet.book.raw.add_format(MISSING)}
            self.sheet.raw.conditional_format(cell.row, cell.column, cell.row, cell.column, rule)
        if choices:
            self.sheet.offer(cell, choices, strict)
        return self.sheet.book.define(name, cell)

    def result(
        self,
        label: str,
        formula: Any,
        unit: str = "",
        fmt: str = "General",
        *,
        symbol: str = "",
        remark: str = "",
        name: str = "",
        style: str = "result",
    ) -> Range:
        """A labelled formula, laid out like an input."""
        cell = self._line((label, symbol, formula, unit, remark), style, fmt)
        return self.sheet.book.define(name, cell) if name else cell

    def inputs(
        self,
        name: str,
        headers: Sequence[str],
        rows: Sequence[Sequence[Any]],
        spare: int = 0,
        fmt: str | Sequence[str] = "General",
        choices: Mapping[int, Sequence[Any]] | None = None,
        header_rows: int = 1,
    ) -> Range:
        """A shaded table with `spare` empty rows. The name leaves out the header. `choices` is by column."""
        width = len(headers)
        grid = [[*row, *[None] * (width - len(row))] for row in (*rows, *[()] * spare)]
        changes = self.sheet.book.overrides.pop(name, ())
        if len(changes) > len(grid) or any(len(row) > width for row in changes):
            raise input_error(name, f"has room for {len(grid)} rows of {width} cells.")
        for row, changed in zip(grid, changes, strict=False):
            row[: len(changed)] = changed
        table = self.table(len(grid), header_rows)
        columns = [
            table.column(header, [row[j] for row in grid], shape, "input")
            for j, (header, shape) in enumerate(zip(headers, _each(fmt, width), strict=True))
        ]
        for j, offered in (choices or {}).items():
            self.sheet.offer(columns[j], offered)
        return self.sheet.book.define(name, Range.joined(columns))

    def if_filled(self, formula: Expr, otherwise: str) -> Expr:
        """`formula`, unless a required input is empty: plain arithmetic would take that for zero."""
        required = self.sheet.required
        return fn.IF(fn.COUNTA(*required) < len(required), otherwise, formula) if required else formula

    def check(self, name: str, formula: Expr, label: str = "Check", rows: int = 2, span: int = 1) -> Range:
        """The check line: green for "OK", amber if it also warns, else red. The label is `span` wide."""
        if not name.endswith("check"):
            raise ValueError("A check line's name must end in 'check'.")
        top, look = self.take(rows), self.sheet.book.look
        self.sheet.put(top, self.left, label, look("header"), span, rows)
        formula = self.if_filled(
            formula, "An input is empty, so the results are not valid. Fill in the red cell."
        )
        cell = self.sheet.put(top, self.left + span, formula, look("check"), self.width - span, rows)
        self.signal(cell)
        return self.sheet.book.define(name, cell)

    def signal(self, cell: Range) -> None:
        """Colour a cell of style "check" or "verdict" by whether it starts with "OK"."""
        at = cell.address(self.sheet.name, absolute=True)
        passed = f'LEFT({at},2)="OK"'
        for rule, colours in ((f'AND({passed},ISNUMBER(SEARCH("warning",{at})))', WARNED), (passed, PASSED)):
            look = self.sheet.book.raw.add_format(colours)
            settings = {"type": "formula", "criteria": f"={rule}", "format": look, "stop_if_true": True}
            self.sheet.raw.conditional_format(cell.row, cell.column, cell.row, cell.column, settings)

    def table(self, rows: int, header_rows: int = 1) -> "Table":
        """Room for `rows` rows under a header, to be filled from left to right."""
        return Table(self, self.take(header_rows + rows) + header_rows, rows, header_rows)

    def _place(self, drawing: Any, rows: int, description: str) -> None:
        top = self.take(rows)
        self.sheet.claim(top, self.left, rows, self.width)
        drawing.set_size({"width": self.pixels - 6, "height": rows * ROW_PIXELS - 6})
        placing = {"x_offset": 3, "y_offset": 4, "description": description}
        self.sheet.raw.insert_chart(top, self.left, drawing, placing)

    def chart(
        self, title: str, x: str, y: str, series: Sequence[chart.Series], rows: int = 14, **settings: Any
    ) -> None:
        """An XY chart across the pane, with axis titles `x` and `y`. For `settings` see chart.plot."""
        size = (self.pixels - 6, rows * ROW_PIXELS - 6)
        self._place(chart.plot(self.sheet.book.raw, size, title, x, y, series, **settings), rows, title)

    def sketch(self, rows: int, description: str = "Sketch of the model") -> Sketch:
        """A drawing area across the pane."""
        sketch = Sketch(self.sheet.book.raw, self.pixels - 6, rows * ROW_PIXELS - 6)
        self.sheet.sketches.append(sketch.draw)
        self._place(sketch.chart, rows, description)
        return sketch


class Table:
    """Columns of equal length. Each call adds to the right and returns the cells below the header."""

    def __init__(self, pane: Pane, top: int, rows: int, header_rows: int) -> None:
        self._sheet, self._top, self._rows, self._header_rows = pane.sheet, top, rows, header_rows
        self._next, self._end = pane.left, pane.left + pane.width

    def _head(self, header: str, span: int = 1) -> int:
        column, self._next = self._next, self._next + span
        if self._next > self._end:
            raise ValueError(f"The column '{header}' does not fit in the pane.")
        if rows := self._header_rows:
            self._sheet.put(self._top - rows, column, header, self._sheet.book.look("header"), span, rows)
        return column

    def column(
        self,
        header: str,
        content: Expr | Sequence[Any],
        fmt: str | Sequence[str] = "0.000",
        style: str = "result",
        span: int = 1,
    ) -> Range:
        """One array formula, or a constant or formula for each row (then `fmt` may be one a row too)."""
        if isinstance(content, Expr):
            if span > 1:
                raise ValueError("An array formula cannot be in merged cells.")
            return self.block([header], content, fmt, style)
        column = self._head(header, span)
        cells = [
            self._sheet.put(self._top + i, column, cell, self._sheet.book.look(style, shape), span)
            for i, (cell, shape) in enumerate(zip(content, _each(fmt, self._rows), strict=True))
        ]
        return Range(self._sheet.name, self._top, cells[0].column, [cell.grid[0] for cell in cells])

    def block(
        self,
        headers: Sequence[str],
        content: Expr,
        fmt: str | Sequence[str] = "0.000",
        style: str | Sequence[str] = "result",
    ) -> Range:
        """One array formula over several columns; `.columns()` of the result gives each."""
        count = len(headers)
        if (len(content.value), len(content.value[0])) != (self._rows, count):
            raise ValueError(f"{content.text()} does not give {self._rows} rows of {count} cells.")
        columns = [self._head(header) for header in headers]
        looks = [self._sheet.book.look(*p) for p in zip(_each(style, count), _each(fmt, count), strict=True)]
        return self._sheet.put_array(self._top, columns[0], content, looks)
