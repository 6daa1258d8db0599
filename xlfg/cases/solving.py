"""Solves cases one at a time, so that a run of any length holds few solutions in memory."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from xlfg.cases.reading.table import Case, printable
from xlfg.cells.values import Rows
from xlfg.errors import InputError
from xlfg.udfs.catalogue import MODELS, Report

SHOWN = 20


class Solved(NamedTuple):
    case: Case
    report: Report


class Failure(NamedTuple):
    """`column` is the heading of the cell at fault. It and `cell` are "" where no single cell is."""

    case: str
    model: str
    row: int
    column: str
    cell: str
    reason: str

    @property
    def line(self) -> str:
        column = f", column {self.column} (cell {self.cell})" if self.cell else ""
        return f"Case '{self.case}', row {self.row}{column}: {self.reason}"


class Extremes(NamedTuple):
    case: Case
    rows: Rows
    check: str


@dataclass
class Summary:
    """What a run came to. `extremes` has the first solved cases, as many as were asked for."""

    notes: list[str]
    solved: int = 0
    failures: list[Failure] = field(default_factory=list)
    extremes: list[Extremes] = field(default_factory=list)

    @property
    def headline(self) -> str:
        total = self.solved + len(self.failures)
        cases = f"{total:,} case{'' if total == 1 else 's'}"
        return f"Solved {self.solved:,} of {cases}." if self.failures else f"Solved {cases}."


def _failure(case: Case, error: Exception) -> Failure:
    if isinstance(error, InputError):
        reason, column = str(error), case.header.column_of(case.model, error.argument)
        # A refused option is named by its own key.
        if column is None and error.argument and case.values:
            options = case.header.column_of(case.model, "options")
            cells = zip(MODELS[case.model].args, case.values[1:], strict=False)
            typed = next((str(cell) for arg, cell in cells if arg.kind == "options"), "")
            column = options if error.argument.casefold() in typed.casefold() else None
    else:
        reason, column = f"xlfg itself failed on this case ({type(error).__name__}: {error}).", None
    heading, cell = (
        ("", "") if column is None else (case.header.headings[column], case.header.address(column, case.row))
    )
    return Failure(case.name, case.model, case.row, heading, cell, printable(reason))


def solve(
    cases: Iterable[Case], summary: Summary, detailed: int, advance: Callable[[], object]
) -> Iterator[Solved]:
    """Yield the cases that have an answer, and record all in `summary`.

    Extremes and the check cost about as much as the solve, so only the first `detailed` get them.
    """
    for case in cases:
        error: Exception | None = case.error
        if error is None:
            try:
                report = case.run(case.values[0])
                if summary.solved < detailed:
                    summary.extremes.append(Extremes(case, report.extremes(), report.check()))
            except Exception as raised:  # Not even a fault of ours in one case may cost the others.
                error = raised
        if error is None:
            summary.solved += 1
            yield Solved(case, report)
        else:
            summary.failures.append(_failure(case, error))
        advance()
