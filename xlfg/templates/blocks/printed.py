"""A paper's printed tables beside the live values.

beam_printed.csv is from A. O. Perperi and V. V. Vakulenko, Modern construction and architecture, 2025,
no. 13, pp. 99-108 (CC BY 4.0); plate_printed.csv from the Odesa State Academy of Civil Engineering and
Architecture's paper on annular plates. After the position, each quantity has two columns: the authors'
method, and their finite-element run in LIRA.
"""

import csv
from collections.abc import Sequence
from importlib.resources import files

from xlfg.templates.blocks.member import Quantity, charts
from xlfg.templates.kit import Pane, Range, Series, fn
from xlfg.templates.kit.style import GREEN, RED

TITLE = "The paper's tables beside the live values"
WIDTHS = (58, 58, *(84, 84, 80, 84, 60) * 2)
ONLY_PUBLISHED = (
    "The grey columns are copied from the paper and apply to the published inputs only; the others are live. "
    "LIRA's difference is a percentage of the largest live value."
)


def _columns(name: str) -> list[list[float]]:
    _, *rows = csv.reader(files(__package__).joinpath(name).read_text(encoding="utf-8").splitlines())
    return [[float(text) for text in column] for column in zip(*rows, strict=True)]


def compare(
    sheet: Pane, source: str, decimals: int, header: str, x: Range, results: Sequence[tuple[Quantity, Range]]
) -> None:
    """A verdict, two tables of two quantities each, and four charts. `header` names the position `x`."""
    verdict = sheet.reserve(1)
    positions, *values = _columns(source)
    printed = iter(values)
    fmt, finer = f"0.{'0' * decimals}", f"0.{'0' * (decimals + 1)}"
    differences, plots = [], []
    for number, pair in enumerate((results[:2], results[2:]), 1):
        sheet.heading(f"Table {number}. {pair[0][0].title} and {pair[1][0].title.lower()}")
        sheet.row([header, *(f"{q.title} {q.header}" for q, _ in pair)], "header", spans=(2, 5, 5))
        table = sheet.table(len(x))
        table.column("live", list(x), "0.0000", "key")
        at = table.column("printed", positions, "0.0000", "printed")
        for quantity, cells in pair:
            live = table.column("live", list(cells), fmt, "key")
            paper = table.column("printed", next(printed), fmt, "printed")
            differences.append(table.column("difference", live - paper, finer))
            lira = table.column("LIRA", next(printed), fmt, "printed")
            # The floor keeps an unloaded model from dividing by zero.
            table.column("LIRA, %", 100 * (lira - live) / fn.MAX(fn.ABS(live), 10.0**-decimals), "0.00")
            lines = [Series("live", x, live), Series("printed", at, paper, "dots", RED)]
            plots.append((quantity, [*lines, Series("LIRA", at, lira, "dashed", GREEN)]))

    agrees = fn.IF(
        fn.MAX(fn.MAX(*differences), -fn.MIN(*differences)) <= 0.5 * 10.0**-decimals,
        "OK: every printed digit is reproduced.",
        "The live values differ from the printed ones, as they will once an input is changed.",
    )
    (cell,) = verdict.row([agrees], "verdict", spans=[sheet.width])
    verdict.signal(sheet.sheet.book.define("printed_verdict", cell))
    sheet.page_break()
    sheet.heading("The paper's four charts")
    charts(sheet, header, plots, 16, x_limits=(positions[0], positions[-1]))
