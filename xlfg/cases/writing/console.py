"""The summary of a run as a terminal shows it."""

from typing import Any

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from xlfg.cases.solving import SHOWN, Summary
from xlfg.cases.writing.layout import EXTREMES
from xlfg.cells.values import Rows
from xlfg.language import tr


def _shown(value: Any) -> Text:
    return Text(
        tr("unbounded") if value is None else value if isinstance(value, str) else f"{value + 0.0:.6g}"
    )


def _narrowed(governing: Rows) -> Rows:
    """For a terminal's width: without the other quantities, and without the vehicle's columns if empty."""
    count = 7 if any(row[6] for row in governing[1:]) else 5
    return [row[:count] + row[-1:] * (governing[0][-1] in ("theta", "pattern on")) for row in governing]


def show(summary: Summary, console: Console) -> None:
    """Users' text goes through `Text` or `out`, so brackets in it are not taken for Rich's markup."""
    for case, rows, check, governing in summary.extremes[:SHOWN]:
        console.out(
            tr("{name} ({model}, row {row})", name=case.name, model=case.model, row=case.row), style="bold"
        )
        table = Table(box=None, pad_edge=False, header_style="dim")
        header, *rows = _narrowed(governing) if governing else [list(EXTREMES), *rows]
        for index, heading in enumerate(header):
            table.add_column(Text(heading), justify="right" if index else "left", overflow="fold")
        for row in rows:
            table.add_row(*map(_shown, row))
        console.print(Padding.indent(table, 2))
        console.out(f"  {check}\n")
    if summary.solved > len(summary.extremes):
        console.out(
            tr(
                "Extremes and checks are shown for the first {shown} solved cases. The other "
                "{others:,} were not examined for warnings, such as soil in tension. "
                "An .xlsx output has them all.",
                shown=SHOWN,
                others=summary.solved - SHOWN,
            ),
            style="yellow",
        )
    elif summary.solved > SHOWN:
        console.out(
            tr(
                "Extremes and checks are shown for the first {shown} solved cases. "
                "The Summary sheet has them all, with any warnings.",
                shown=SHOWN,
            )
        )
    for note in summary.notes:
        console.out(note, style="yellow")
    if summary.failures:
        console.out("\n".join(failure.line for failure in summary.failures), style="red")
