"""A stand-in for Excel beneath the real xlwings.

xlwings' own Book, Range, Chart and converters run on top of it. What differs between Windows and macOS in
reading values is compiled from xlwings' source for that platform, and test_live checks that every member
here exists there.
"""

import ast
import datetime
from functools import cache
from pathlib import Path
from types import SimpleNamespace

import xlwings
from xlwings import base_classes

SOURCES = {"win32": "_xlwindows.py", "darwin": "_xlmac.py"}
MISSING = object()
CODES = {"#DIV/0!": -2146826281, "#N/A": -2146826246, "#VALUE!": -2146826273, "#SPILL!": -2146826243}


class Error(str):
    """An error value in a cell."""


class Formula(str):
    """What a cell holds once Excel has taken text for a formula."""


@cache
def source(platform):
    return ast.parse(Path(xlwings.__file__).with_name(SOURCES[platform]).read_text(encoding="utf-8")).body


@cache
def _real(platform):
    """xlwings' value cleaning and `raw_value` getter for the platform."""
    top = {getattr(node, "name", None): node for node in source(platform)}
    errors = next(n for n in source(platform) if ast.unparse(n).startswith("cell_errors ="))
    getter = next(node for node in top["Range"].body if getattr(node, "name", "") == "raw_value")
    space = {"dt": datetime, "kw": SimpleNamespace(missing_value=MISSING), "time_types": (), "pd": None}
    space["np"] = None
    code = ast.Module([errors, top["_clean_value_data_element"], top["Engine"], getter], [])
    exec(compile(code, SOURCES[platform], "exec"), space)
    return space


def _typed(value):
    """What Excel makes of a value that a program assigns."""
    if not isinstance(value, str):
        return float(value)
    if value.startswith("'"):
        return value[1:]
    if value.startswith(("=", "+", "-", "@")):
        return Formula(value)
    try:
        return float(value)
    except ValueError:
        return value or None


class Range:
    __slots__ = ("_box", "color", "column_width", "font", "options", "sheet")
    max_cells_per_read = max_cells_per_write = None

    def __init__(self, sheet, top, left, bottom, right):
        assert 1 <= top <= bottom <= 1_048_576 and 1 <= left <= right <= 16_384
        self.sheet, self._box, self.font, self.options = sheet, (top, left, bottom, right), Font(), {}

    row = property(lambda self: self._box[0])
    column = property(lambda self: self._box[1])
    shape = property(lambda self: (self._box[2] - self.row + 1, self._box[3] - self.column + 1))
    api = property(lambda self: self.xl)

    def __call__(self, row, column):
        return Range(self.sheet, *(self.row + row - 1, self.column + column - 1) * 2)

    def __len__(self):
        return self.shape[0] * self.shape[1]

    def _grid(self, convert):
        top, left, bottom, right = self._box
        cells = self.sheet._cells
        return [[convert(cells.get((r, c))) for c in range(left, right + 1)] for r in range(top, bottom + 1)]

    def _event(self, convert):
        """An Apple event's answer: one row comes flat, and one cell bare."""
        grid = self._grid(convert)
        answer = grid if len(grid) > 1 else grid[0] if len(self) > 1 else grid[0][0]
        return SimpleNamespace(get=lambda: answer)

    @property
    def xl(self):
        if self.sheet.book._platform == "darwin":
            return SimpleNamespace(
                value=self._event(lambda v: MISSING if isinstance(v, Error) else "" if v is None else v),
                string_value=self._event(lambda v: "" if v is None else str(v)),
            )
        grid = tuple(map(tuple, self._grid(lambda v: CODES[v] if isinstance(v, Error) else v)))
        return SimpleNamespace(Value=grid if len(self) > 1 else grid[0][0])

    @property
    def raw_value(self):
        return _real(self.sheet.book._platform)["raw_value"].fget(self)

    @raw_value.setter
    def raw_value(self, rows):
        self.sheet.book._before_write()
        for r, row in enumerate(rows if isinstance(rows, list) else [[rows]], self.row):
            for c, value in enumerate(row, self.column):
                self.sheet._cells[r, c] = _typed(value)

    def _touched(self):
        top, left, bottom, right = self._box
        return [
            m for m in self.sheet._merged if m[0] <= bottom and m[2] >= top and m[1] <= right and m[3] >= left
        ]

    @property
    def merge_cells(self):
        return (len(self) == 1 or None) if self._touched() else False

    @property
    def merge_area(self):
        return Range(self.sheet, *self._touched()[0])


class Font:
    __slots__ = ("bold", "color")


class ChartLegend:
    __slots__ = ("visible",)


class ChartAxis:
    def set(self, **settings):
        self._settings = {key: value for key, value in settings.items() if value is not base_classes._UNSET}


class Chart:
    __slots__ = ("_owner", "_x", "_y", "category_axis", "chart_type", "legend", "title", "value_axis")

    def __init__(self, owner, kind, source):
        self._owner, self.chart_type, self._y = owner, kind, source
        self.legend, self.category_axis, self.value_axis = ChartLegend(), ChartAxis(), ChartAxis()

    def set_x_axis_values(self, rng):
        self._x = rng

    def delete(self):
        self._owner.remove(self)


class Charts(list):
    def add(self, left, top, width, height, chart_type, source, plot_by, name, anchor, style):
        self.append(Chart(self, chart_type, source))
        return self[-1]


class Sheet:
    def __init__(self, book, name, rows=()):
        self.book, self.name, self.charts, self._merged = book, name, Charts(), []
        self.visible = -1
        self._cells = {
            (r, c): float(value) if type(value) is int else value
            for r, row in enumerate(rows, 1)
            for c, value in enumerate(row, 1)
            if value != ""
        }

    def range(self, arg1, arg2=None):
        first, last = (arg._box[:2] if isinstance(arg, Range) else arg for arg in (arg1, arg2 or arg1))
        return Range(self, *first, *last)

    @property
    def used_range(self):
        rows, columns = zip(*self._cells or [(1, 1)], strict=True)
        return Range(self, min(rows), min(columns), max(rows), max(columns))

    def clear(self):
        self._cells.clear()

    def delete(self):
        self.book.sheets.remove(self)

    def activate(self):
        self.book._active = self.name

    def _rows(self):
        return Range(self, 1, 1, *self.used_range._box[2:])._grid(lambda value: value)


class Sheets(list):
    def __call__(self, name_or_index):
        if isinstance(name_or_index, int):
            return self[name_or_index - 1]
        return next(sheet for sheet in self if sheet.name.casefold() == name_or_index.casefold())

    def add(self, before, after, name):
        assert len(name) <= 31 and not set(name) & set("[]:*?/\\") and "'" not in (name[0], name[-1])
        self.insert(self.index(after) + 1, Sheet(after.book, name))
        return self(name)


class Name:
    def __init__(self, name, refers_to):
        self.name, self.refers_to = name, refers_to


class Names(list):
    def snapshot(self):
        return [(name.name, name) for name in self]


class App:
    __slots__ = ("_statuses", "calculation", "engine", "screen_updating")
    pid = 0

    def __init__(self, platform):
        self.engine, self._statuses = _real(platform)["Engine"](), [False]
        self.calculation, self.screen_updating = "semiautomatic", True

    status_bar = property(lambda self: self._statuses[-1], lambda self, text: self._statuses.append(text))


class Book:
    name = "Book1"

    def __init__(self, platform, sheets, names=()):
        self._platform, self._before_write, self.app = platform, lambda: None, App(platform)
        self.sheets = Sheets(Sheet(self, name, rows) for name, rows in sheets.items())
        self.names = Names(Name(*entry) for entry in dict(names).items())


PARTS = (App, Book, Chart, ChartAxis, ChartLegend, Charts, Font, Name, Names, Range, Sheet, Sheets)
