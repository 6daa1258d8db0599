"""Finds the table of cases in a workbook or text file, and reads each row of it."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import islice
from typing import Any, NamedTuple

from xlfg.cases.reading.headers import MAX_TITLE_ROWS, Binding, Header, is_header, known_headings
from xlfg.cases.reading.merged_cells import spread
from xlfg.cases.reading.references import References
from xlfg.cases.reading.row_kinds import is_remark, is_unnamed, runs_on
from xlfg.cases.reading.source import Area, Fault, Sheet, Source, is_blank, letters
from xlfg.cases.reading.unquoted_separators import check_fields
from xlfg.cases.reading.values import Values
from xlfg.cells import values as cells
from xlfg.errors import InputError, input_error, quoted
from xlfg.udfs.catalogue import MODELS

MAX_CASES = 1_000_000
MAX_NAME = 255

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+")
_ZERO = re.compile(r"\s*[+-]?0+(?:[.,]0*)?(?:[eE][+-]?[0-9]+)?\s*%?\s*")


@dataclass(frozen=True, slots=True)
class Case:
    """A row of `Cases`, numbered as its sheet shows it. It has `values` for the model, or else an `error`."""

    row: int
    name: str
    model: str
    header: Header
    values: tuple[Any, ...] = ()
    error: InputError | None = None


@dataclass(frozen=True)
class Table:
    """The cases, and notes on whatever else in the sheet was passed over."""

    cases: list[Case]
    notes: list[str]


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text).strip()


def _header_row(sheet: Sheet) -> int | None:
    return next((i for i in islice(sorted(sheet.rows), MAX_TITLE_ROWS) if is_header(sheet.rows[i])), None)


def _cases_sheet(source: Source) -> Sheet:
    named = [name for name in source.sheet_names if name.strip().casefold() == "cases"]
    sheets = [source.sheet(name) for name in named or source.sheet_names]
    if len(sheets) > 1:
        sheets = [sheet for sheet in sheets if _header_row(sheet) is not None]
    if len(sheets) != 1:
        raise InputError(
            f"The workbook has no sheet named Cases; its sheets are: {', '.join(source.sheet_names)}. "
            "Give that name to the sheet with the cases."
        )
    return sheets[0]


def _no_header(sheet: Sheet) -> InputError:
    for index in islice(sorted(sheet.rows), MAX_TITLE_ROWS):
        if len(known_headings(sheet.rows[index])) > 2:
            return InputError(
                f"{sheet.name}: the header in row {index + 1} has no column named model. "
                f"Add one that holds one of: {', '.join(MODELS)}."
            )
    return InputError(
        f"{sheet.name} has no header row. It needs a row of headings: case, model, points and the "
        "model's arguments, such as L, E, I, k, q, left_end, right_end."
    )


class _Line(NamedTuple):
    """A row under a header. `own` lacks what merged cells lend it; `binding` is None without a model."""

    number: int
    row: Sequence[Any]
    own: Sequence[Any]
    header: Header
    word: str
    binding: Binding | InputError | None


def _padded(row: Sequence[Any], width: int) -> Sequence[Any]:
    return row if len(row) >= width else (*row, *[None] * (width - len(row)))


def _lines(source: Source, sheet: Sheet, first: int) -> tuple[list[Header], list[_Line]]:
    """The headers from row `first` on, and the other rows that are not empty."""
    indices = sorted(index for index in sheet.rows if index > first)
    if len(indices) > MAX_CASES:
        raise InputError(f"{sheet.name} has more than {MAX_CASES:,} cases. Split them among several files.")
    headers, lines = [Header(first, sheet.rows[first])], []
    body = Area(first + 1, 0, max(sheet.rows), max(map(len, sheet.rows.values())) - 1)
    shown, owned = spread(source, sheet, body, first + 1) if indices else ({}, {})
    for index in indices:
        header, cells_ = headers[-1], shown.get(index, sheet.rows[index])
        row = _padded(cells_, header.width)
        cell = row[header.model]
        word = cell.strip().casefold() if type(cell) is str else ""
        if word in MODELS:
            binding = header.binding(MODELS[word])
        elif all(map(is_blank, row)):
            continue
        elif is_header(row):
            headers.append(Header(index, cells_))
            continue
        else:
            word, binding = "", None
        own = _padded(owned[index], header.width) if index in owned else row
        lines.append(_Line(index + 1, row, own, header, word, binding))
    return headers, lines


def _name(cell: Any) -> str:
    if isinstance(cell, Fault):
        raise input_error("case", cell.reason)
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, datetime):
        return cell.isoformat(" ").removesuffix(" 00:00:00")
    name = printable(cells.clean(cell, "case") or "") if isinstance(cell, str | bool | None) else str(cell)
    if len(name) > MAX_NAME:
        raise input_error("case", f"is longer than {MAX_NAME} characters. Shorten the name.")
    return name


def _listed(things: Iterable[object]) -> str:
    texts = [str(thing) for thing in things]
    return ", ".join(texts[:20]) + (f" and {len(texts) - 20:,} more" if len(texts) > 20 else "")


class _Reader:
    def __init__(self, delimiter: str, values: Values) -> None:
        self._delimiter, self._values = delimiter, values
        self._names: set[str] = set()
        self.renamed: list[int] = []

    def _unique(self, name: str, row: int) -> str:
        """Results are told apart by name alone, so no two cases may share one."""
        if name in self._names:
            self.renamed.append(row)
        name = name or f"row {row}"
        while name in self._names:
            name = f"{name} (row {row})"
        self._names.add(name)
        return name

    def case(self, line: _Line) -> Case:
        number, row, _, header, word, binding = line
        name, error = "", None
        values: tuple[Any, ...] = ()
        try:
            name = _name(None if header.case is None else row[header.case])
            if binding is None:
                raise _unknown_model(row[header.model])
            if isinstance(binding, InputError):
                raise InputError(str(binding), binding.argument)
            if self._delimiter:
                check_fields(row, header, binding, self._delimiter)
            for argument, column in binding.foreign:
                if not (is_blank(row[column]) or _ZERO.fullmatch(str(row[column]))):
                    raise input_error(
                        argument, f"is filled in, but a {word} has no such argument. Clear the cell."
                    )
            values = self._values.read(row, binding)
        except InputError as refusal:
            error = InputError(str(refusal), refusal.argument)
        return Case(number, self._unique(name, number), word, header, values, error)


def _unknown_model(cell: Any) -> InputError:
    if isinstance(cell, Fault):
        return input_error("model", cell.reason)
    problem = "is empty" if is_blank(cell) else f"{quoted(cell)} is not known"
    return input_error("model", f"{problem}. Use one of: {', '.join(MODELS)}.")


def _continues(line: _Line, above: _Line) -> bool:
    if line.header is not above.header or not isinstance(above.binding, Binding):
        return False
    if line.word != above.word and not is_unnamed(line.row[line.header.model]):
        return False
    return runs_on(line.own, above.row, line.header, above.binding, model=bool(line.word))


def _failed(case: Case, problem: str) -> Case:
    remedy = "Give a case one row, with | between its items or options, or make each row a whole, named case."
    return replace(case, values=(), error=InputError(f"{problem} {remedy}"))


def read_cases(source: Source) -> Table:
    """Every row under the header. What is wrong with one row stays with its case; the rest is raised."""
    sheet = _cases_sheet(source)
    first = _header_row(sheet)
    if first is None:
        raise _no_header(sheet)
    headers, lines = _lines(source, sheet, first)
    references = References(source, sheet.name)
    bound = ((line.row, line.binding) for line in lines if isinstance(line.binding, Binding))
    values = Values(references, source.delimiter, bound)
    reader = _Reader(source.delimiter, values)
    cases: list[Case] = []
    remarks: list[int] = []
    unheaded: set[int] = set()
    above, place = None, 0
    for line in lines:
        row, header = line.row, line.header
        if not line.word and is_remark(row, header, header.bindings, references):
            remarks.append(line.number)
            continue
        if len(row) > len(header.headings):
            unheaded.update(
                c for c, cell in enumerate(row) if c not in header.headings and not is_blank(cell)
            )
        case = reader.case(line)
        if above is not None and _continues(line, above):
            case = _failed(case, f"The row seems to continue the case in row {above.number}.")
            if cases[place].error is None:
                cases[place] = _failed(cases[place], f"Row {line.number} seems to continue this case.")
        else:
            above, place = line, len(cases)
        cases.append(case)
    if not cases:
        raise InputError(
            f"{sheet.name} has no cases under its header in row {first + 1}. Add a row for each."
        )
    unused = [
        *dict.fromkeys(quoted(text) for h in headers for c, text in h.headings.items() if c not in h.used),
        *(f"{letters(column)} (no heading)" for column in sorted(unheaded)),
    ]
    findings: list[tuple[str, Sequence[object]]] = [
        ("Columns passed over", unused),
        ("Rows passed over, as they name no model", remarks),
        ("Repeated names were given their row number in rows", reader.renamed),
        (
            "Thousands or decimal marks were assumed from other numbers",
            [f"'{text}' is {number}" for text, number in values.assumed.items()],
        ),
    ]
    notes = [printable(f"{what}: {_listed(found)}.") for what, found in findings if found]
    return Table(cases, source.notes + notes)
