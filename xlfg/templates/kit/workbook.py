"""What all sheets of a workbook share: its cell formats and defined names."""

import io
import re
from collections.abc import Callable, Mapping
from datetime import datetime
from typing import Any

import xlsxwriter

from xlfg.templates.kit.formula import Expr, Range
from xlfg.templates.kit.functions import fn
from xlfg.templates.kit.style import STYLES

_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
# A1 and R1C1 addresses; the latter are Z1S1 in German Excel and L1C1 in French.
_RESERVED = re.compile(r"[A-Z]{1,3}\d+|([RZL]\d*)?([CS]\d*)?|[RC]\d.*|TRUE|FALSE", re.IGNORECASE)
# Always 1, but it reads every input. Until Calc has worked out an array for the first time, it does not tell
# the formulas that read the array of a change, and they would keep their old values. So they read this too.
WATCH = Expr(lambda _: "inputs_watched", lambda: 1.0)


class Workbook:
    """`raw` is XlsxWriter's workbook. `overrides` replace the example's inputs, by defined name."""

    def __init__(self, target: io.BytesIO, title: str, overrides: Mapping[str, Any]) -> None:
        self.raw = xlsxwriter.Workbook(target, {"in_memory": True})
        # A fixed date keeps the file the same from run to run.
        self.raw.set_properties({"title": title, "author": "xlfg", "created": datetime(2026, 1, 1)})
        self.raw.set_size(1900, 1300)
        self.overrides = dict(overrides)
        self.inputs: set[tuple[str, int, int]] = set()  # sheet, row and column of each shaded cell
        self.arrays: set[tuple[str, int, int]] = set()  # the same for the cells of array formulas
        self.typed: list[Range] = []  # every input and table of inputs
        self.required: dict[str, list[Range]] = {}  # by sheet, the inputs that may not be empty
        self.kept: dict[object, Range] = {}  # tables on the hidden sheet that serve more than once
        self.unfinished: list[Callable[[], None]] = []  # to be called on closing
        self._names: set[str] = set()
        self._looks: dict[tuple[str, str], Any] = {}

    def look(self, style: str, fmt: str = "General") -> Any:
        """The cell format for one of STYLES with a number format."""
        if (style, fmt) not in self._looks:
            # A number with no format would shrink to show all its digits.
            whole = {"shrink": False} if (style, fmt) == ("result", "General") else {}
            self._looks[style, fmt] = self.raw.add_format({**STYLES[style], "num_format": fmt, **whole})
        return self._looks[style, fmt]

    def filled(self, sheet: str) -> Expr:
        """The defined name that is 0 while a required input of that sheet is empty, and else 1."""
        number = list(self.required).index(sheet) + 1
        return Expr(lambda _: "inputs_filled" + (f"_{number}" if number > 1 else ""), lambda: 1.0)

    def if_filled(self, formula: Expr, otherwise: Any, sheet: str = "") -> Expr:
        """`formula`, unless a required input is empty on `sheet` or on one whose inputs the formula reads.

        Plain arithmetic would take the empty cell for zero.
        """
        corners = {(c.sheet, c.row + c.height - 1, c.column + c.width - 1) for c in formula.ranges()}
        sheets = {sheet, *(corner[0] for corner in corners & self.inputs)}
        flags = [self.filled(name) for name in self.required if name in sheets]
        flags += [WATCH] * bool(corners & self.arrays)
        return fn.IF(fn.AND(*flags) if flags[1:] else flags[0], formula, otherwise) if flags else formula

    def define(self, name: str, cells: Range) -> Range:
        """Give `cells` a defined name, which formulas written from now on will use."""
        if not _NAME.fullmatch(name) or _RESERVED.fullmatch(name):
            raise ValueError(f"'{name}' cannot be a defined name in every Excel.")
        if name.casefold() in self._names:
            raise ValueError(f"'{name}' is defined twice; names are workbook-wide and have no case.")
        self._names.add(name.casefold())
        self.raw.define_name(name, f"={cells.address(absolute=True)}")
        cells.name = name
        return cells
