"""Office Open XML workbooks: .xlsx and .xlsm."""

import posixpath
import re
from datetime import datetime, timedelta
from functools import cached_property
from itertools import islice
from typing import Any
from xml.etree.ElementTree import Element

from xlfg.cases.reading.formats.archive import Archive, local
from xlfg.cases.reading.source import (
    DATE,
    MAX_COLUMNS,
    NO_VALUE,
    Area,
    Sheet,
    Source,
    area,
    column_index,
    error_cell,
)

_BUILT_IN_DATES = {*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59)}
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]', re.IGNORECASE)
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


def _text(element: Element) -> str:
    """A string's plain text or its formatted runs, less any phonetic guide."""
    parts = (
        part.text if local(part.tag) == "t" else part.findtext("{*}t")
        for part in element
        if local(part.tag) != "rPh"
    )
    return _unescaped("".join(filter(None, parts)))


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def _mark_unfilled(sheet: Sheet, block: Area) -> None:
    """Only the first cell of an array formula holds the formula; the others may be padded with zeros."""
    top, left, bottom, right = block
    first = sheet.cell(top, left)
    stored = (
        cell for index in range(top, bottom + 1) for cell in sheet.rows.get(index, ())[left : right + 1]
    )
    if first is not NO_VALUE and any(cell not in (0, None) for cell in islice(stored, 1, None)):
        return
    for index in range(top, bottom + 1):
        before = [sheet.cell(index, column) for column in range(left)]
        after = sheet.rows.get(index, ())[right + 1 :]
        inside = [first if index == top else NO_VALUE, *[NO_VALUE] * (right - left)]
        sheet.add(index, [*before, *inside, *after])


class Xlsx(Source):
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        main = dict(self._links("").values())["officeDocument"]
        book, links = archive.tree(main), self._links(main)
        self._parts = dict(links.values())
        listed = book.findall("{*}sheets/{*}sheet")
        self._sheet_parts = {}
        for sheet in listed:
            kind, part = links[{local(key): value for key, value in sheet.items()}["id"]]
            if kind == "worksheet":
                self._sheet_parts[sheet.attrib["name"]] = part
        super().__init__(self._sheet_parts)
        for name in book.findall("{*}definedNames/{*}definedName"):
            scope = name.get("localSheetId")
            self.define(
                name.attrib["name"], name.text or "", listed[int(scope)].attrib["name"] if scope else ""
            )
        flags = {key for part in book for key, value in part.items() if value in ("1", "true")}
        self._epoch = datetime(1904, 1, 1) if "date1904" in flags else datetime(1899, 12, 30)
        # A program that cannot calculate asks for a calculation on opening. XlsxWriter in manual mode
        # does not, and is known by its fixed calcId.
        self._uncalculated = "fullCalcOnLoad" in flags or (
            book.find("{*}calcPr[@calcId='124519'][@calcOnSave='0']") is not None
        )
        self._namespace = book.tag.removesuffix("workbook")

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """Kind and path of each part that `part` points to, by id."""
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                posixpath.basename(link.attrib["Type"]),
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in self._archive.tree(posixpath.join(folder, "_rels", f"{name}.rels"))
        }

    @cached_property
    def _strings(self) -> list[str]:
        strings = []
        for element in self._archive.elements(self._parts["sharedStrings"]):
            if local(element.tag) == "si":
                strings.append(_text(element))
                element.clear()
        return strings

    @cached_property
    def _date_styles(self) -> set[str]:
        if "styles" not in self._parts:
            return set()
        styles = self._archive.tree(self._parts["styles"])
        dates = {str(number) for number in _BUILT_IN_DATES}
        for custom in styles.findall("{*}numFmts/{*}numFmt"):
            is_date = re.search("[dmyhs]", _LITERAL.sub("", custom.get("formatCode", "")), re.IGNORECASE)
            (dates.add if is_date else dates.discard)(custom.attrib["numFmtId"])
        return {
            str(i) for i, xf in enumerate(styles.findall("{*}cellXfs/{*}xf")) if xf.get("numFmtId") in dates
        }

    def _value(self, cell: Element) -> Any:
        kind, stored, formula = cell.get("t"), None, False
        for part in cell:
            tag = part.tag[len(self._namespace) :]
            if tag == "v":
                stored = part.text or ""
            elif tag == "f":
                formula = True
            elif tag == "is":
                return _text(part)
        if kind == "e":
            return error_cell(stored or "#N/A")
        if kind == "str" and stored is not None:
            return _unescaped(stored)
        if not stored:
            return NO_VALUE if formula else None
        if kind == "s":
            return self._strings[int(stored)]
        if kind == "b":
            return stored in ("1", "true")
        if kind == "d":
            return DATE
        # Such a program's placeholder is "0". A zero that it was given, as in our templates, is "0.0".
        if formula and stored == "0" and self._uncalculated:
            return NO_VALUE
        number = float(stored)
        if cell.get("s") in self._date_styles:
            return self._epoch + timedelta(number) if 1 <= number < 1e6 else DATE
        return number

    def _read(self, name: str) -> Sheet:
        sheet, index = Sheet(name), -1
        arrays: list[Area] = []
        row_tag, merge_tag, formula_tag = (self._namespace + tag for tag in ("row", "mergeCell", "f"))
        with Archive.reading(self._archive.name):
            for element in self._archive.elements(self._sheet_parts[name]):
                if element.tag == merge_tag and (merged := area(element.get("ref", ""))):
                    sheet.merged.append(merged)
                if element.tag != row_tag:
                    continue
                index = int(element.get("r", index + 2)) - 1
                row: list[Any] = []
                column = -1
                for cell in element:
                    address = cell.get("r")
                    column = column_index(address.rstrip("0123456789")) if address else column + 1
                    if not 0 <= column < MAX_COLUMNS:
                        raise ValueError(address)
                    value = self._value(cell)
                    if value is None:
                        continue
                    row += [None] * (column + 1 - len(row))
                    row[column] = value
                    formula = cell.find(formula_tag) if value is NO_VALUE or self._uncalculated else None
                    if formula is not None and formula.get("t") == "array":
                        arrays += filter(None, [area(formula.get("ref", ""))])
                if row:
                    sheet.add(index, row)
                element.clear()
        for block in arrays:
            _mark_unfilled(sheet, block)
        return sheet
