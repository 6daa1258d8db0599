"""A workbook being drawn, and the Template that draws it."""

import io
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from xlfg.errors import input_error
from xlfg.files import atomic
from xlfg.templates.kit.formula import Expr
from xlfg.templates.kit.pane import Pane
from xlfg.templates.kit.sheet import Sheet
from xlfg.templates.kit.workbook import Workbook

_CASES_NOTE = (
    "One row is one run. Press Run table on the xlfg tab, or save and use the command xlfg run. "
    "A range is given by a defined name, a sheet reference, or rows in the cell with | between them."
)


class Book(Workbook):
    def __init__(self, target: io.BytesIO, title: str, overrides: Mapping[str, Any]) -> None:
        super().__init__(target, title, overrides)
        self._sheets: list[Sheet] = []

    def sheet(
        self,
        name: str,
        title: str,
        source: str = "",
        widths: Sequence[int] = (76,) * 12,
        landscape: bool = False,
        one_page: bool = False,
    ) -> Pane:
        """A new sheet, one printed page wide. `widths` are its columns in pixels."""
        sheet = Sheet(self, name, [12, *widths])
        self._sheets.append(sheet)
        sheet.raw.hide_gridlines(2)
        sheet.raw.set_paper(9)
        sheet.raw.center_horizontally()
        sheet.raw.fit_to_pages(1, int(one_page))
        sheet.raw.set_margins(0.5, 0.5, 0.5, 0.7)
        sheet.raw.set_footer("&L&8&F, &A&R&8&P / &N")
        if landscape:
            sheet.raw.set_landscape()
        sheet.raw.set_row_pixels(0, 34)
        pane = Pane(sheet, 0, 1, len(widths))
        pane.row([title], "title", spans=[len(widths)])
        if source:
            pane.note(source)
        return pane

    def cases(self, runs: Sequence[Mapping[str, Any]]) -> None:
        """The `Cases` sheet. Text is written as it is (a name, `cells.address()`, rows); an Expr is live."""
        keys = dict.fromkeys(["case", "model", "points", *(key for run in runs for key in run)])
        headers = sorted(keys, key=lambda key: {"items": 1, "options": 2}.get(key, 0))

        def width(key: str) -> int:
            values = [run.get(key) for run in runs]
            shown = [value.value if isinstance(value, Expr) else value for value in values]
            lengths = [len(v if isinstance(v, str) else f"{v or 0:.8g}") for v in (key, *shown)]
            return 24 + round(6.4 * max(lengths))

        pane = self.sheet("Cases", "Cases", _CASES_NOTE, [width(key) for key in headers], landscape=True)
        pane.row(headers, "header")
        for run in runs:
            pane.row([run.get(key) for key in headers], "words")

    def close(self) -> None:
        if self.overrides:
            raise input_error("overrides", f"{', '.join(self.overrides)} is not an input's defined name.")
        for sheet in self._sheets:
            sheet.raw.print_area(0, 0, sheet.height - 1, len(sheet.widths) - 1)
            sheet.raw.set_h_pagebreaks(sheet.breaks)
        points = Sheet(self, "Sketches", ())
        points.raw.hide()
        for sheet in self._sheets:
            for draw in sheet.sketches:
                draw(points)
        self.raw.close()


@dataclass(frozen=True)
class Template:
    """`probe` holds valid changes to the inputs, by defined name. `spoil` is a defined name, a bad value
    for it, and a word that a check line then shows. Tests use both."""

    filename: str
    title: str
    build: Callable[[Book], None]
    probe: Mapping[str, Any]
    spoil: tuple[str, Any, str]

    def write(self, path: str | PathLike[str], overrides: Mapping[str, Any] | None = None) -> None:
        """Write the workbook, with the inputs named in `overrides` changed and all results to match.

        For a table of inputs give rows; they replace its cells from the top left corner on.
        """
        content = io.BytesIO()
        book = Book(content, self.title, overrides or {})
        self.build(book)
        book.close()
        with atomic(Path(path)) as scratch:
            scratch.write_bytes(content.getvalue())
