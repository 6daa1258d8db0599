"""Excel 97-2003 workbooks: .xls. A formula in this format always has a stored value."""

import io
from typing import Any

import xlrd

from xlfg.cases.reading.formats.archive import unreadable
from xlfg.cases.reading.source import DATE, Area, Sheet, Source, error_cell, letters

_LAST_ROW = 65_536


class Xls(Source):
    def __init__(self, name: str, data: bytes) -> None:
        try:
            self._book = xlrd.open_workbook(
                file_contents=data, logfile=io.StringIO(), formatting_info=True, ragged_rows=True
            )
        except Exception as error:  # xlrd raises whatever a damaged record happens to cause.
            raise unreadable(name) from error
        super().__init__(self._book.sheet_names())
        for defined in self._book.name_obj_list:
            if defined.scope >= -1:
                scope = self.sheet_names[defined.scope] if defined.scope >= 0 else ""
                self.define(defined.name, self._formula(defined.result), scope)

    def _formula(self, result: Any) -> str:
        """A name's meaning as the newer formats spell it."""
        if result is not None and result.kind == xlrd.oREL:
            return "a relative reference"
        if result is None or result.value is None:
            return "a formula"
        if result.kind == xlrd.oNUM:
            return repr(result.value)
        if result.kind != xlrd.oREF or len(result.value) != 1:
            return "a formula"
        first, last, top, bottom, left, right = result.value[0].coords
        if first < 0 or last != first + 1:
            return "#REF!"
        start, end = ("", "") if (top, bottom) == (0, _LAST_ROW) else (f"${top + 1}", f"${bottom}")
        sheet = self.sheet_names[first].replace("'", "''")
        return f"'{sheet}'!${letters(left)}{start}:${letters(right - 1)}{end}"

    def _value(self, kind: int, value: Any) -> Any:
        if kind == xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(value, "#N/A"))
        if kind == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(value, self._book.datemode) if 1 <= value < 1e6 else DATE
        if kind == xlrd.XL_CELL_BOOLEAN:
            return bool(value)
        return None if value == "" else value

    def _read(self, name: str) -> Sheet:
        stored = self._book.sheet_by_name(name)
        merged = [Area(top, left, bottom - 1, right - 1) for top, bottom, left, right in stored.merged_cells]
        sheet = Sheet(name, merged=merged)
        for index in range(stored.nrows):
            row = list(map(self._value, stored.row_types(index), stored.row_values(index)))
            if any(value is not None for value in row):
                sheet.add(index, row)
        return sheet
