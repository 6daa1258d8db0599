"""Page layout: a Pane is a strip of columns that is filled from the top down."""

import textwrap
from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import Any

from xlfg import language
from xlfg.errors import input_error
from xlfg.language import tr
from xlfg.templates.kit import words
from xlfg.templates.kit.chart import Chart, Point, Series
from xlfg.templates.kit.formula import Expr, Range
from xlfg.templates.kit.functions import fn
from xlfg.templates.kit.sheet import Sheet
from xlfg.templates.kit.sketch import Sketch
from xlfg.templates.kit.style import MISSING, PASSED, ROW_PIXELS, WARNED

_NOTE_CHARACTER_PIXELS = 5.8
_NOTE_LINE_PIXELS = 16
_WIDE_COLUMN_PIXELS = 96


def _each(setting: str | Sequence[str], count: int) -> Sequence[str]:
    return [setting] * count if isinstance(setting, str) else setting


def _shown(cell: Any, style: str) -> Any:
    """Units in headings and labels need no `tr`."""
    if not isinstance(cell, str) or style not in ("header", "text", "unit"):
        return cell
    return language.unit(cell) if style == "unit" else words.with_unit(cell)


def _warning_words() -> list[str]:
    """Check lines are in the language of the installed xlfg, which need not be the workbook's."""
    found = []
    for code in language.available():
        with language.speaking(code):
            found.append(tr("warning"))
    return list(dict.fromkeys(found))


class Pane:
    """Styles are named in style.STYLES; `fmt` is an Excel number format."""

    def __init__(self, sheet: Sheet, points: Callable[[], Sheet], top: int, left: int, width: int) -> None:
        self.sheet, self._points, self.left, self.width = sheet, points, left, width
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

    def split(self, *widths: int) -> list["Pane"]:
        """Panes side by side, so many columns wide. This one goes on below the longest."""
        if sum(widths) > self.width:
            raise ValueError(f"{widths} do not fit in {self.width} columns.")
        top = self.take(0)
        self._inner = [
            Pane(self.sheet, self._points, top, self.left + sum(widths[:i]), w) for i, w in enumerate(widths)
        ]
        return self._inner

    def halves(self) -> tuple["Pane", "Pane"]:
        """Two panes side by side. An odd column is the gutter between them."""
        left, _, right = self.split(self.width // 2, self.width % 2, self.width // 2)
        return left, right

    def reserve(self, rows: int) -> "Pane":
        """Rows to be filled later, when the cells that they refer to exist."""
        return Pane(self.sheet, self._points, self.take(rows), self.left, self.width)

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
        if style == "header":
            self.sheet.keep_together(top, 2)
        for cell, kind, shape, span in zip(
            cells, _each(style, len(cells)), _each(fmt, len(cells)), spans, strict=True
        ):
            written.append(self.sheet.put(top, column, _shown(cell, kind), kind, shape, span))
            column += span
        return written

    def heading(self, text: str, gap: int = 1) -> None:
        self.gap(gap)
        (cell,) = self.row([text], "heading", spans=[self.width])
        self.sheet.headings.add(cell.row)
        self.sheet.keep_together(cell.row, 3)

    def note(self, text: str | Expr, rows: int = 0, style: str = "note") -> None:
        """A wrapped paragraph, at least `rows` high."""
        paragraphs = (text.value if isinstance(text, Expr) else text).split("\n")
        fit = int(self.pixels / _NOTE_CHARACTER_PIXELS)
        lines = sum(len(textwrap.wrap(paragraph, fit)) for paragraph in paragraphs)
        rows = max(rows, 1, -(-lines * _NOTE_LINE_PIXELS // ROW_PIXELS))
        self.sheet.put(self.take(rows), self.left, text, style, span=self.width, rows=rows)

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

        Unless it is `optional`, leaving it empty turns it red, fails the check lines and blanks the results.
        """
        book = self.sheet.book
        value = book.overrides.pop(name, value)
        cell = self._line(
            (label, symbol, words.word(value) if choices else value, unit, remark), "input", fmt
        )
        if not optional:
            if value is None:
                raise input_error(name, "is empty, but it is required.")
            book.required.setdefault(self.sheet.name, []).append(cell)
            self.sheet.highlight(cell, "ISBLANK({0})", MISSING)
        if choices:
            self.sheet.offer(cell, [*map(words.word, choices)], strict)
        book.typed.append(cell)
        return book.define(name, cell)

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
            raise input_error(name, "has room for {rows} rows of {cells} cells.", rows=len(grid), cells=width)
        for row, changed in zip(grid, changes, strict=False):
            row[: len(changed)] = changed
        for row, j in product(grid, choices or ()):
            row[j] = words.word(row[j])
        table = self.table(len(grid), header_rows)
        columns = [
            table.column(header, [row[j] for row in grid], shape, "input")
            for j, (header, shape) in enumerate(zip(headers, _each(fmt, width), strict=True))
        ]
        for j, offered in (choices or {}).items():
            self.sheet.offer(columns[j], [*map(words.word, offered)])
        self.sheet.book.typed.append(cells := Range.joined(columns))
        return self.sheet.book.define(name, cells)

    def check(self, name: str, formula: Expr, label: str = "", rows: int = 2, span: int = 1) -> Range:
        """The check line: green for "OK", amber if it also warns, else red. The label is `span` wide."""
        if not name.endswith("check"):
            raise ValueError("A check line's name must end in 'check'.")
        top, sheet = self.take(rows), self.sheet
        sheet.put(top, self.left, label or tr("Check"), "tall header", span=span, rows=rows)
        empty = tr("An input is empty, so there are no results. Fill in the red cell.")
        # An error in the sheet's own arithmetic never reaches the function that could explain it.
        failed = tr(
            "There are no results. Enter plain numbers, in the units shown beside the cells. "
            "If the results show #NAME?, xlfg is not installed."
        )
        formula = sheet.book.if_filled(fn.IFERROR(formula, failed), empty, sheet.name)
        cell = sheet.put(top, self.left + span, formula, "check", span=self.width - span, rows=rows)
        warns = ",".join(f'ISNUMBER(SEARCH("{word}",{{0}}))' for word in _warning_words())
        sheet.highlight(cell, f'AND(LEFT({{0}},2)="OK",OR({warns}))', WARNED)
        return sheet.book.define(name, self.signal(cell))

    def background(self, formula: Expr) -> Range:
        """A formula on the hidden sheet. A table that takes long is worked out once there, as an array, and
        plain formulas read it: they keep their stored values where xlfg is missing, and an array does not."""
        hidden = self._points()
        if formula.is_array():
            return hidden.put_array(hidden.height, 0, formula, [None] * len(formula.value[0]))
        return hidden.append([[formula]])

    def _glossary(self) -> Range:
        kept = self.sheet.book.kept
        if "glossary" not in kept:
            kept["glossary"] = self._points().append([[key, tr(key), key] for key in words.WORDS])
        return kept["glossary"]

    def translated(self, answer: Expr) -> Expr:
        """A word that a function gives, in the workbook's language if it is one of words.WORDS."""
        return fn.IFERROR(fn.VLOOKUP(answer, self._glossary(), 2, 0), answer)

    def in_english(self, choice: Expr) -> Expr:
        """The other way: a drop-down's choice as a function takes it."""
        return fn.IFERROR(fn.VLOOKUP(choice, self._glossary()[:, 1:], 2, 0), choice)

    def verdict(self, formula: Expr) -> Expr:
        """The content for a cell of style "verdict", which `signal` then colours."""
        return self.sheet.book.if_filled(formula, tr("no input"), self.sheet.name)

    def signal(self, cells: Range) -> Range:
        """Turn cells of style "check" or "verdict" green where they start with "OK"."""
        self.sheet.highlight(cells, 'LEFT({0},2)="OK"', PASSED)
        return cells

    def table(self, rows: int, header_rows: int = 1) -> "Table":
        """Room for `rows` rows under a header, to be filled from left to right."""
        top = self.take(header_rows + rows)
        self.sheet.keep_together(top, header_rows + rows)
        return Table(self, top + header_rows, rows, header_rows)

    def _size(self, rows: int) -> tuple[int, int]:
        return self.pixels - 6, rows * ROW_PIXELS - 6

    def _place(self, drawing: Any, rows: int, description: str) -> None:
        top = self.take(rows)
        self.sheet.claim(top, self.left, rows, self.width)
        drawing.set_size(dict(zip(("width", "height"), self._size(rows), strict=True)))
        placing = {"x_offset": 3, "y_offset": 4, "description": description}
        self.sheet.raw.insert_chart(top, self.left, drawing, placing)

    def chart(
        self,
        title: str,
        x: str,
        y: str,
        series: Sequence[Series],
        rows: int = 14,
        along: Point | None = None,
        upright: bool = False,
        **settings: Any,
    ) -> None:
        """An XY chart across the pane, with axis titles `x` and `y`.

        along: (start, end) of the x axis, as cells; a start of None is 0.
        upright: x runs downwards, as depth does, and y across.
        down: positive y is drawn downwards.
        peak_fmt: label the least and greatest y of the full lines, in a format such as "0.0".
        peaks: those two as (x, y), where they are known better than from the points.
        Also log_x, log_y, x_fmt, y_fmt, and x_limits and y_limits where no input can move data beyond them.
        """
        chart = Chart(self._points(), self._size(rows), along, upright)
        chart.plot(title, x, y, series, **settings)
        self._place(chart.raw, rows, title)

    def sketch(self, rows: int) -> Sketch:
        """A drawing area across the pane."""
        sketch = Sketch(self._points(), *self._size(rows))
        self.sheet.book.unfinished.append(sketch.draw)
        self._place(sketch.chart, rows, tr("Sketch of the model"))
        return sketch


class Table:
    """Columns of equal length. Each call adds to the right and returns the cells below the header."""

    def __init__(self, pane: Pane, top: int, rows: int, header_rows: int) -> None:
        self.pane, self._sheet = pane, pane.sheet
        self._top, self._rows, self._header_rows = top, rows, header_rows
        self._next, self._end = pane.left, pane.left + pane.width

    def _head(self, header: str, body: str, span: int = 1) -> int:
        column, self._next = self._next, self._next + span
        if self._next > self._end:
            raise ValueError(f"The column '{header}' does not fit in the pane.")
        if rows := self._header_rows:
            style = "tall header" if rows > 1 else "header"
            # In the middle of a wide column a header would seem to belong to its neighbour.
            if rows == 1 and sum(self._sheet.widths[column : self._next]) > _WIDE_COLUMN_PIXELS:
                style = f"header over {body}"
            self._sheet.put(self._top - rows, column, words.with_unit(header), style, span=span, rows=rows)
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
        column = self._head(header, style, span)
        cells = [
            self._sheet.put(self._top + i, column, _shown(cell, style), style, shape, span)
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
        columns = [*map(self._head, headers, _each(style, count))]
        looks = [self._sheet.book.look(*p) for p in zip(_each(style, count), _each(fmt, count), strict=True)]
        return self._sheet.put_array(self._top, columns[0], content, looks)
