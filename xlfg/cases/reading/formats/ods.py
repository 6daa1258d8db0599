"""OpenDocument spreadsheets: .ods."""

from datetime import datetime
from typing import Any
from xml.etree.ElementTree import Element

from xlfg.cases.reading.formats.archive import Archive, local
from xlfg.cases.reading.source import DATE, MAX_COLUMNS, NO_VALUE, Area, Sheet, Source, error_cell

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("office", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


def _text(element: Element) -> str:
    parts = [element.text or ""]
    for child in element:
        repeats = min(int(child.get(f"{_TEXT}c", 1)), 1000)
        parts += [_SPACES[child.tag] * repeats if child.tag in _SPACES else _text(child), child.tail or ""]
    return "".join(parts)


def _value(cell: Element) -> Any:
    kind = cell.get(f"{_OFFICE}value-type")
    is_error = cell.get(_CALC_TYPE) == "error"
    if kind in ("float", "percentage", "currency") and not is_error:
        stored = cell.get(f"{_OFFICE}value")
        return float(stored) if stored else NO_VALUE
    if kind == "boolean":
        return cell.get(f"{_OFFICE}boolean-value") == "true"
    if kind == "date":
        return datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"])
    if kind == "time":
        return DATE
    # A comment's paragraphs lie deeper, so they are left out.
    lines = [_text(child) for child in cell if child.tag == f"{_TEXT}p"]
    if is_error or kind == "error":
        return error_cell("".join(lines))
    stored = cell.get(f"{_OFFICE}string-value")
    if stored is None and not lines:
        return NO_VALUE if cell.get(f"{_TABLE}formula") else None
    return stored or "\n".join(lines) or None


def _add_rows(sheet: Sheet, element: Element, index: int) -> int:
    """Add a row as often as it is repeated, and give the index of the next."""
    row: list[Any] = []
    column = 0
    for cell in element:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        value = _value(cell) if len(cell) or cell.attrib else None
        if value is not None:
            if column + repeats > MAX_COLUMNS:
                raise ValueError(column)
            row += [None] * (column - len(row)) + [value] * repeats
        down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns"))
        if down * across > 1:
            sheet.merged.append(Area(index, column, index + down - 1, column + across - 1))
        column += repeats
    end = index + int(element.get(f"{_TABLE}number-rows-repeated", 1))
    for repeated in range(index, end) if row else ():
        sheet.add(repeated, row)
    return end


class Ods(Source):
    """All sheets lie in one part, so they are read at once."""

    def __init__(self, archive: Archive) -> None:
        super().__init__(())
        sheet, index = Sheet(archive.name), 0
        for element in archive.elements("content.xml"):
            if element.tag == f"{_TABLE}table-row":
                index = _add_rows(sheet, element, index)
                element.clear()
            elif element.tag == f"{_TABLE}table":
                sheet.name = element.get(f"{_TABLE}name", "")
                self.sheet_names.append(sheet.name)
                self._sheets[sheet.name] = sheet
                self._define_all(element, sheet.name)
                sheet, index = Sheet(archive.name), 0
            elif element.tag == f"{_OFFICE}spreadsheet":
                self._define_all(element, "")

    def _define_all(self, parent: Element, scope: str) -> None:
        for name in parent.findall(f"{_TABLE}named-expressions/*"):
            given = {local(key): value for key, value in name.items()}
            formula = given.get("cell-range-address") or given["expression"].removeprefix("of:")
            self.define(given["name"], formula.replace(":.", ":"), scope)

    def _read(self, name: str) -> Sheet:
        return self._sheets[name]
