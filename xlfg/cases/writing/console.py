"""The summary of a run as a terminal shows it."""

from typing import Any

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from xlfg.cases.solving import SHOWN, Summary
from xlfg.cases.writing.layout import EXTREMES


def _shown(value: Any) -> Text:
    return Text("unbounded" if value is None else value if isinstance(value, str) else f"{value + 0.0:.6g}")


def show(summary: Summary, console: Console) -> None:
    """Users' text goes through `Text` or `out`, so brackets in it are not taken for Rich's markup."""
    for case, rows, check in summary.extremes[:SHOWN]:
        console.out(f"{case.name} ({case.model}, row {case.row})", style="bold")
        table = Table(box=None, pad_edge=False, header_style="dim")
        for index, heading in enumerate(EXTREMES):
            table.add_column(heading, justify="right" if index else "left", overflow="fold")
        for row in rows:
            table.add_row(*map(_shown, row))
        console.print(Padding.indent(table, 2))
        console.out(f"  {check}\n")
    if summary.solved > len(summary.extremes):
        console.out(
            f"Extremes and checks are shown for the first {SHOWN} solved cases. The other "
            f"{summary.solved - SHOWN:,} were not examined for warnings, such as soil in tension. "
            "An .xlsx output has them all.",
            style="yellow",
        )
    elif summary.solved > SHOWN:
        console.out(
            f"Extremes and checks are shown for the first {SHOWN} solved cases. "
            "The Summary sheet has them all, with any warnings."
        )
    for note in summary.notes:
        console.out(note, style="yellow")
    if summary.failures:
        console.out("\n".join(failure.line for failure in summary.failures), style="red")
