"""What the doctor tries in either host: a test beam, and with --live the five-minute checklist."""

import math
import tempfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any, Protocol

import xlsxwriter

from xlfg import language
from xlfg.cases.run import Run
from xlfg.language import tr
from xlfg.templates import TEMPLATES

# A line of the doctor's report, with whether it is good news.
Finding = tuple[bool, str]

# A simply supported beam under a uniform load, whose deflection 5 q L^4 / 384 EI is 5.
TEST_CALL = ("FG_BEAM_Y", 0.5, 1, 1, 1, 0, 384, "pinned", "pinned")
TEST_VALUE = 5.0

# The same kind of beam with L = 4 and q = 10, so M = q x (L - x) / 2. One end is named in Ukrainian.
_BEAM = '4,2E8,0.00045,0,{load},"pinned","{end}"'
_GOOD, _BAD = _BEAM.format(load=10, end="шарнір"), _BEAM.format(load=10, end="ґанок")
_MOMENTS = [0.0, 15.0, 20.0, 15.0, 0.0]
_VALUE_ERROR = 3
# These turn the beam template into that beam too. Its sheet shows deflections in millimetres.
_TEMPLATE_INPUTS = {"E_right": 2e8, "soil_k": 0, "load_q": 10, "right_end": "pinned"}
_MIDSPAN_MM = 1000 * 5 * 10 * 4**4 / (384 * 2e8 * 0.00045)


class Book(Protocol):
    """A workbook open in the host. A reference is an address or a name on its first sheet."""

    def set(self, reference: str, value: Any) -> None: ...
    def rows(self, reference: str) -> list[list[Any]]: ...
    def recalculate(self) -> None: ...
    def run_table(self) -> str: ...


Opener = Callable[[Path], Book]


def agrees(shown: Any, expected: float) -> bool:
    return isinstance(shown, float) and math.isclose(shown, expected, rel_tol=1e-9, abs_tol=1e-9)


def in_any_language(holds: Callable[[], bool]) -> bool:
    """For comparing installed files with today's: they may have been written in another language."""
    for code in language.available():
        with language.speaking(code):
            if holds():
                return True
    return False


def run_file(path: Path) -> str:
    """Run table for a saved workbook. Gives the headline."""
    return Run(path).write().headline


def _formulas(open_book: Opener, folder: Path) -> Iterator[Finding]:
    path = folder / "xlfg checklist.xlsx"
    with xlsxwriter.Workbook(path) as written:
        sheet = written.add_worksheet()
        sheet.write_formula("A1", f"=FG_BEAM_M(2,{_GOOD})")
        sheet.write_formula("B1", f"=ERROR.TYPE(FG_BEAM_M(2,{_BAD}))")
        sheet.write_formula("C1", f"=FG_BEAM_CHECK({_BAD})")
        sheet.write_array_formula("A2:F7", f"{{=FG_BEAM_TABLE(5,{_GOOD})}}")
    book = open_book(path)
    book.recalculate()
    moment, error, reason = book.rows("A1:C1")[0]
    yield agrees(moment, 20), tr("A cell: M should be 20, and is {found}.", found=_shown(moment))
    moments = [row[0] for row in book.rows("D3:D7")]
    yield (
        all(map(agrees, moments, _MOMENTS)),
        tr("A table: M should be {right}, and is {found}.", right=_shown(*_MOMENTS), found=_shown(*moments)),
    )
    yield (
        error == _VALUE_ERROR and "ґанок" in str(reason),
        tr("A refusal: a wrong end should give #VALUE! and a reason. The check says: {line}", line=reason),
    )


def _template(open_book: Opener, folder: Path) -> Iterator[Finding]:
    path = folder / TEMPLATES["beam"].filename
    TEMPLATES["beam"].write(path)
    book = open_book(path)
    for name, value in _TEMPLATE_INPUTS.items():
        book.set(name, value)
    book.recalculate()
    check = str(book.rows("check")[0][0])
    follows = any(agrees(cell, _MIDSPAN_MM) for row in book.rows("A1:Z100") for cell in row)
    yield (
        follows and check.startswith("OK"),
        tr("A template: its results should follow new inputs. The check says: {line}", line=check),
    )
    outcome = book.run_table()
    yield in_any_language(lambda: run_file(path) in outcome), f"{tr('Run table')}: {outcome}"


def _shown(*values: Any) -> str:
    return ", ".join(f"{round(v, 9) + 0:g}" if isinstance(v, float) else str(v) for v in values)


def run(host: AbstractContextManager[tuple[str, Opener]]) -> Iterator[Finding]:
    """Go through the checklist. Entering `host` starts the program, and gives its name and its opener."""
    try:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder, host as (name, open_book):
            yield True, tr("{program} started out of sight.", program=name)
            yield from _formulas(open_book, Path(folder))
            yield from _template(open_book, Path(folder))
    except Exception as error:  # Another program can fail in any way, and the report must say how.
        yield False, tr("The checklist stopped. {error}", error=f"{type(error).__name__}: {error}")
