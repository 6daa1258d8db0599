"""ring_plate.xlsx: an annular plate on soil of varying stiffness, filled in with the published example."""

from xlfg.templates.blocks import member, printed, symbols
from xlfg.templates.blocks.member import Member, Quantity
from xlfg.templates.kit import ENDS, ITEM_HEADERS, ITEM_KINDS, Book, Pane, Range, Template, fn
from xlfg.templates.plate import footing

TITLE = "Ring plate on a Winkler foundation of varying stiffness"
SOURCE = (
    "Example from a paper of the Odesa State Academy of Civil Engineering and Architecture on annular plates "
    "on an elastic foundation with exponential inhomogeneity. It writes a for the outer radius and b for the "
    "inner one."
)
INPUT_NOTE = (
    "h, E and q take a number or a formula in r and in t, which runs from 0 at the inner edge to 1 at the "
    "outer. An inner radius of 0 gives a solid plate. Load and deflection are positive downwards; a sagging "
    "moment is positive."
)
LIRA_NOTE = (
    "The 22 radii are equally spaced; the paper prints them rounded. The LIRA values are the authors' "
    "finite-element run. They miss Mr = 0 at both edges, which the exact solution meets."
)
QUANTITIES = (
    Quantity("w", "Deflection", "w", "mm", "0.0000", 1000),
    Quantity("Qr", "Shear force", "Qr", "kN/m", "0.0000"),
    Quantity("Mr", "Radial moment", "Mr", "kN·m/m", "0.0000"),
    Quantity("Mt", "Hoop moment", "Mt", "kN·m/m", "0.0000"),
    Quantity("p", "Soil pressure", "p", "kPa", "0.000"),
)
ARGUMENTS = ("r_inner", "r_outer", "h", "E", "nu", "k", "q", "inner_edge", "outer_edge")


def _sketch(pane: Pane, inner_edge: Range, outer_edge: Range) -> None:
    sketch = pane.sketch(9, "Radial section of the plate")
    axis, left, right, bottom, top = 30, 170, sketch.width - 40, 92, 104
    sketch.line([(axis, 2), (axis, sketch.height - 4)], "dashed")
    sketch.box(left, bottom, right, top)
    symbols.distributed_load(sketch, left, right, top + 2, lambda _: 28, 9)
    symbols.soil(sketch, left + 24, right - 30, bottom, 7)
    symbols.end_symbol(sketch, inner_edge, left, bottom, top, -1)
    symbols.end_symbol(sketch, outer_edge, right, bottom, top, 1)
    sketch.dimension(axis, 36, left, 36, "b")
    sketch.dimension(axis, 10, right, 10, "a")
    sketch.text((left + right) / 2, top + 42, "q", "load")
    sketch.text((left + right) / 2, 48, "k(r)", "soil")
    sketch.text(left - 30, bottom + 6, "h", "member")
    sketch.arrow(axis + 40, 140, 40, 0, "thin")
    sketch.arrow(axis, 112, 0, -28, "thin")
    sketch.text(axis + 48, 141, "r")
    sketch.text(axis + 12, 114, "w")


def _inputs(sheet: Pane) -> tuple[Member, Range]:
    left, right = member.halves(sheet)
    left.heading("Input")
    left.form(2, 1, 2, 1)
    inner = left.input("Inner radius", "r_inner", 4.5, "m", symbol="b")
    outer = left.input("Outer radius", "r_outer", 6, "m", symbol="a")
    h = left.input("Thickness", "thickness", 0.12, "m", symbol="h")
    E = left.input("Young's modulus", "modulus", 1.5e7, "kPa", "0.000E+00", symbol="E")
    nu = left.input("Poisson's ratio", "poisson_ratio", 1 / 6, "", "0.000000", symbol="ν")
    first = left.input("Soil modulus, inner edge", "k_inner", 5000, "kN/m³", symbol="k(b)")
    last = left.input("Soil modulus, outer edge", "k_outer", 8000, "kN/m³", symbol="k(a)")
    kind = left.input("Law between them", "k_kind", "exponential", choices=member.LAW_KINDS)
    power = left.input("Exponent, for power", "k_power", 2, symbol="n", optional=True)
    q = left.input("Load", "load_q", 70, "kPa", symbol="q")
    edges = [
        left.input("Inner edge", "inner_edge", "free", choices=ENDS, optional=True),
        left.input("Outer edge", "outer_edge", "pinned", choices=ENDS),
    ]
    options = member.options(left, "plate", member.SOLVER_OPTIONS)
    left.note(INPUT_NOTE)

    right.heading("Model")
    _sketch(right, *edges)
    right.form(0, 1, 4, 1)
    k = right.result("", fn.FG_LAW(kind, first, last, power), "kN/m³", symbol="k", name="k_law")
    right.note("Ring loads (per metre of ring), part loads, springs, supports and hinges:")
    items = right.inputs("items", ITEM_HEADERS, [], spare=5, choices={0: ITEM_KINDS})
    return Member("RING_PLATE", "r", (inner, outer, h, E, nu, k, q, *edges, items, options)), items


def build(book: Book) -> None:
    sheet = book.sheet("Plate", TITLE, SOURCE, member.WIDTHS, one_page=True)
    slab = book.sheet("Footing", footing.TITLE, footing.SCOPE, member.WIDTHS, one_page=True)
    published = book.sheet("Published", printed.TITLE, printed.ONLY_PUBLISHED, printed.WIDTHS)
    widths = (*(82,) * 7, 16, *(82,) * 7)
    drawn = book.sheet("Diagrams", "Points of the diagrams", member.DIAGRAMS_NOTE, widths, one_page=True)
    for_plate, for_footing = member.halves(drawn)

    top = sheet.reserve(2)
    plate, items = _inputs(sheet)
    top.check("check", plate.call("CHECK"))
    inner, outer = plate.arguments[:2]

    for_plate.heading("Sheet Plate", gap=0)
    points, last = for_plate.split(6, 1)
    r, *curves = member.diagram(points, (inner, outer), 41, items[:, 1], [plate], QUANTITIES[:4])
    # Against r itself, Excel would start the axis at 0 and squeeze a narrow ring into a corner.
    distance = last.table(len(r)).column("r - b, m", [at - inner for at in r])
    sheet.heading("Diagrams")
    member.charts(sheet, "distance from the inner edge, m", member.against(distance, QUANTITIES[:4], curves))

    left, right = member.halves(sheet)
    left.heading("Sections")
    r, *results = member.sections(left, plate, member.evenly(inner, outer, 22), QUANTITIES)
    member.extremes(right, plate, QUANTITIES)
    right.heading("Reactions, upwards")
    member.reactions(right, plate, ("kind", "r, m", "force, kN", "M, kN·m/m"), 7)
    right.note("Forces are totals round the ring. Sheet Published has the printed values.")

    published.note(LIRA_NOTE)
    compared = list(zip(QUANTITIES[:4], results, strict=False))
    printed.compare(published, "plate_printed.csv", 4, "r, m", r, compared)

    tapered = footing.build(slab, for_footing)
    paper = {"model": "plate", "points": 22, "r_inner": 4.5, "r_outer": 6, "h": 0.12, "E": 1.5e7, "nu": 1 / 6}
    paper |= {"k": "5000*1.6^t", "q": 70, "inner_edge": "free", "outer_edge": "pinned"}
    this = dict(zip(ARGUMENTS, map(member.unless_empty, plate.arguments), strict=False))
    book.cases(
        [
            {"case": "sheet Plate", **paper, **this, "items": "items", "options": "plate_options"},
            {"case": "sheet Footing", **paper, **tapered},
            {"case": "published, by the series", **paper, "options": "method=series"},
            {
                "case": "clamped, ring load",
                **paper,
                "outer_edge": "fixed",
                "items": "force 4.5 20 | load 5 30 6",
            },
            {"case": "solid, thickened centre", **paper, "r_inner": 0, "h": "0 0.3 | 2 0.3 | 6 0.15"},
        ]
    )


TEMPLATE = Template(
    "ring_plate.xlsx",
    TITLE,
    build,
    probe={
        "r_inner": 3.0,
        "thickness": "0.2-0.05*t",
        "k_kind": "linear",
        "outer_edge": "fixed",
        "items": [["force", 4.0, 25.0]],
        "ring_inner": 0.0,
        "shaft_load": 60000.0,
    },
    spoil=("poisson_ratio", 0.7, "nu"),
)
