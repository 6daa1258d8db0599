"""The roof template's inputs, and the three load cases made of them."""

from typing import Any, NamedTuple

from xlfg.templates.blocks import member
from xlfg.templates.blocks.member import Member
from xlfg.templates.kit import Pane, Range, fn, item_headers, unless_empty

_OPTIONS = (
    ("Girder's share of the thrust, c", "compression", 0, "", ()),
    ("Shape of the cable", "shape", "parabola", "", ("parabola", "circle")),
    ("F3 for other shapes", "f3", "consistent", "", ("consistent", "published")),
    ("Limit of compression", "buckling", "girder", "", ("girder", "roof")),
)


class Inputs(NamedTuple):
    structure: tuple[Range, ...]
    snow: Range
    side: Range
    hinge: Range
    crane: Range
    options: Range

    @property
    def L(self) -> Range:
        return self.structure[0]

    def option(self, key: str) -> Range:
        return self.options[[entry[1] for entry in _OPTIONS].index(key), 1]


class Case(NamedTuple):
    title: str
    nonlinear: Member
    linear: Member


def read_inputs(pane: Pane) -> Inputs:
    pane.heading("Input")
    pane.form(3)
    structure = (
        pane.input("Span", "span", 72, "m", symbol="L"),
        pane.input("Sag of the cable", "sag", 9, "m", symbol="f"),
        pane.input("Stiffness of the girder", "girder_EI", 4e5, "kN·m²", symbol="EI"),
        pane.input("Stiffness of the cable", "cable_EA", 8e5, "kN", symbol="EA"),
        pane.input("Reduced length, with backstays", "cable_length", 110, "m", symbol="Lc"),
        pane.input("Dead load", "dead_load", 18, "kN/m", symbol="g"),
    )
    snow = pane.input("Snow", "snow", 12, "kN/m", symbol="p")
    side = pane.input("Half with snow; with a hinge try both", "snow_side", "left", choices=("left", "right"))
    hinge = pane.input("Hinge in the girder, 0 for none", "hinge_at", 0, "m", optional=True)
    options = member.options(pane, "roof", _OPTIONS)
    pane.note("The crane case: forces, moments and part loads, in kN and m.")
    wheels = [["force", 18, 100], ["force", 22, 100]]
    crane = pane.inputs("crane", item_headers(), wheels, spare=3, choices={0: ("force", "moment", "load")})
    return Inputs(structure, snow, side, hinge, crane, options)


def load_cases(pane: Pane, roof: Inputs) -> list[Case]:
    """The hinge's row stands between the snow's and the crane's, so that every case can include it."""
    left, _, right = pane.split(5, 1, 2)
    start, end = fn.IF(roof.side.eq("right"), roof.L / 2, 0), fn.IF(roof.side.eq("right"), roof.L, roof.L / 2)
    half: list[Any]
    hinge: list[Any]
    half, hinge = ["load", start, roof.snow, end, None], ["hinge", roof.hinge, None, None, None]
    crane = [[unless_empty(cell) for cell in row.columns()] for row in roof.crane]
    items = member.formulas(left, item_headers(), [half, hinge, *crane])
    settings: list[Any] = [["method", "linear"], *([key, roof.option(key)] for key in ("shape", "f3"))]
    define = pane.sheet.book.define
    linear = define("linear_options", member.formulas(right, ("option", "value"), settings))
    pane.gap()
    loads = {
        "Full-span snow": (roof.snow, define("hinge_items", items[1])),
        "Half-span snow": (0, define("half_items", items[:2])),
        "Crane": (0, define("crane_items", items[1:])),
    }
    return [
        Case(
            title,
            *(Member("CABLE_ROOF", (*roof.structure, *load, o), roof.L) for o in (roof.options, linear)),
        )
        for title, load in loads.items()
    ]
