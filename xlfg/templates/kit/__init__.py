"""What the templates are drawn with. A template is a function that fills a Book from top to bottom:

    def build(book):
        sheet = book.sheet("Beam", "Title", "Source")        # 12 equal columns, one printed page wide
        top = sheet.reserve(3)                               # filled later, once the inputs exist
        left, right = sheet.split(6, 6)                      # panes side by side
        left.heading("Input")
        span = left.input("Span", "span", 4.0, "m")          # a shaded cell with a defined name
        items = left.inputs("items", ITEM_HEADERS, [["force", 2, 100]], spare=3)
        half = left.result("Half span", span / 2, "m")       # =span/2, with 2 stored
        right.sketch(rows=8).pin(40, 60)
        beam = (span, 2e8, 4.5e-4, 1000, 10, "pinned", "fixed", items)
        top.check("check", fn.FG_BEAM_CHECK(*beam))
        table = sheet.table(21)                              # filled from left to right
        x = table.column("x, m", [span * i / 20 for i in range(21)], "0.00")
        y = table.column("y, mm", [1000 * fn.FG_BEAM_Y(at, *beam) for at in x])
        table.column("y/L", y / span)                        # one array formula
        sheet.chart("Deflection", "x, m", "y, mm", [Series("y", x, y)], down=True)
        book.cases([{"case": "a", "model": "beam", "L": span, "items": "items", ...}])

    TEMPLATE = Template("beam.xlsx", "Title", build, probe={"span": 5.0}, spoil=("span", -1.0, "L"))

Every cell written comes back as a Range, which is an Expr: arithmetic on it, and `fn.NAME(...)`, give the
formula's text and its value together, so the two cannot disagree.

Calc recalculates every array formula when it opens a file, so without xlfg installed it shows #NAME? in
those that call xlfg. A formula in each cell keeps its stored value.
"""

from xlfg.templates.kit.book import Book, Template
from xlfg.templates.kit.chart import Series
from xlfg.templates.kit.formula import Expr, Range
from xlfg.templates.kit.functions import fn
from xlfg.templates.kit.pane import Pane, Table
from xlfg.templates.kit.sketch import Sketch

# Shows as nothing, and xlfg's functions take it for an empty cell. Calc drops a stored "" or " ".
BLANK = "\N{NO-BREAK SPACE}"
ENDS = ("pinned", "fixed", "free", "guided")
ITEM_KINDS = ("force", "moment", "load", "spring", "rotspring", "support", "hinge")
ITEM_HEADERS = ("kind", "position", "value", "end position", "end value")

__all__ = [
    "BLANK",
    "ENDS",
    "ITEM_HEADERS",
    "ITEM_KINDS",
    "Book",
    "Expr",
    "Pane",
    "Range",
    "Series",
    "Sketch",
    "Table",
    "Template",
    "fn",
]
