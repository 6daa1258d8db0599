"""fg_beam.xlsx: a graded beam on a Winkler foundation, filled in with the published example."""

import math

from xlfg.templates.blocks import member, printed, symbols
from xlfg.templates.blocks.member import Member, Quantity
from xlfg.templates.kit import (
    ENDS,
    ITEM_HEADERS,
    ITEM_KINDS,
    Book,
    Pane,
    Range,
    Template,
    fn,
)

TITLE = "Functionally graded beam on a Winkler foundation"
SOURCE = (
    'Example from A. O. Perperi and V. V. Vakulenko, "An analytical method for the analysis of functionally '
    'graded beams resting on a Winkler elastic foundation", Modern construction and architecture, 2025, '
    "no. 13, pp. 99-108 (CC BY 4.0)."
)
INPUT_NOTE = (
    "k and q take a number or a formula in x, L and t = x/L. Load and deflection are positive downwards; "
    "a sagging moment is positive."
)
PI_NOTE = (
    "Note on π. The paper's tables were computed with π = 3.1416. With that value every printed digit is "
    "reproduced. Choose PI() for the true value: Q then moves by up to 0.00065 kN and M by up to "
    "0.00023 kN·m."
)
LIRA_NOTE = (
    "The LIRA values are the authors' finite-element run and differ by about 1%. Most of that probably comes "
    "from a different input: with k = 200 (1000 times the width) the difference falls to under 0.5%."
)
QUANTITIES = (
    Quantity("y", "Deflection", "y", "mm", "0.0000", 1000),
    Quantity("phi", "Slope", "φ", "rad", "0.000000"),
    Quantity("M", "Bending moment", "M", "kN·m", "0.000"),
    Quantity("Q", "Shear force", "Q", "kN", "0.000"),
    Quantity("p", "Soil reaction", "p", "kN/m", "0.000"),
)
ARGUMENTS = ("L", "E", "I", "k", "q", "left_end", "right_end")


def _sketch(pane: Pane, left_end: Range, right_end: Range) -> None:
    sketch = pane.sketch(8)
    left, right, bottom, top = 50, sketch.width - 40, 72, 88
    sketch.box(left, bottom, right, top)
    for i in range(1, 30):
        x = left + (right - left) * (i / 30) ** 1.7
        sketch.line([(x, bottom), (x, top)], "thin")
    symbols.distributed_load(sketch, left, right, top + 2, lambda t: 36 * math.sin(math.pi * t), 12)
    symbols.soil(sketch, left + 34, right - 30, bottom, 9)
    symbols.end_symbol(sketch, left_end, left, bottom, top, -1)
    symbols.end_symbol(sketch, right_end, right, bottom, top, 1)
    sketch.dimension(left, 8, right, 8, "L")
    sketch.text((left + right) / 2, top + 49, "q(x)", "load")
    sketch.text(right - 80, 28, "k(x)", "soil")
    sketch.text(right - 8, top + 28, "E(x)", "member")
    sketch.arrow(left + 14, 136, 36, 0, "thin")
    sketch.arrow(left - 22, 112, 0, -24, "thin")
    sketch.text(left + 22, 137, "x")
    sketch.text(left - 22, 104, "y")


def _inputs(sheet: Pane) -> tuple[Member, Range, Range]:
    left, right = member.halves(sheet)
    left.heading("Input")
    left.form(2, 1, 2, 1)
    span = left.input("Length", "span", 4, "m", symbol="L")
    b = left.input("Width of section", "section_width", 0.2, "m", symbol="b")
    h = left.input("Depth of section", "section_depth", 0.3, "m", symbol="h")
    first = left.input("Modulus at x = 0", "E_left", 2e8, "kPa", "0.000E+00", symbol="E(0)")
    last = left.input("Modulus at x = L", "E_right", 7e7, "kPa", "0.000E+00", symbol="E(L)")
    kind = left.input("Law between them", "E_kind", "parabolic", choices=member.LAW_KINDS)
    power = left.input("Exponent, for power", "E_power", 2, symbol="n", optional=True)
    k = left.input("Soil modulus × width", "soil_k", 1000, "kN/m²", symbol="k")
    q = left.input("Load", "load_q", "100*SIN(pi*t)", "kN/m", symbol="q")
    pi = left.input(
        "pi in the load stands for",
        "load_pi",
        "3.1416",
        "",
        "@",
        symbol="π",
        choices=("3.1416", "PI()"),
        strict=False,
    )
    left.sheet.raw.ignore_errors({"number_stored_as_text": pi.address(left.sheet.name)})
    ends = [
        left.input("Left end", "left_end", "pinned", choices=ENDS),
        left.input("Right end", "right_end", "fixed", choices=ENDS),
    ]
    options = member.options(
        left,
        "beam",
        [
            ("Axial compression", "N", 0, "kN", ()),
            ("Shear layer of the soil", "G", 0, "kN", ()),
            *member.SOLVER_OPTIONS,
        ],
    )

    left.note(INPUT_NOTE)

    right.heading("Model")
    _sketch(right, *ends)
    right.form(0, 1, 4, 1)
    E = right.result("", fn.FG_LAW(kind, first, last, power), "kPa", symbol="E", name="E_law")
    I = right.result("", b * h**3 / 12, "m⁴", "0.000E+00", symbol="I = bh³/12", name="inertia")
    # The brackets keep a slip such as 2pi from becoming 23.1416.
    text = fn.SUBSTITUTE(fn.SUBSTITUTE(q, "pi()", "pi"), "pi", fn.CONCATENATE("(", pi, ")"))
    q = right.result("", fn.IF(fn.ISNUMBER(q), q, text), "kN/m", symbol="q", name="q_law")
    right.note("Point loads, part loads, springs, supports and hinges, in kN and m:")
    items = right.inputs("items", ITEM_HEADERS, [], spare=5, choices={0: ITEM_KINDS})
    sheet.gap()
    sheet.note(PI_NOTE)
    return Member("FG_BEAM", "x", (span, E, I, k, q, *ends, items, options)), span, items


def build(book: Book) -> None:
    sheet = book.sheet("Beam", TITLE, SOURCE, member.WIDTHS, one_page=True)
    published = book.sheet("Published", printed.TITLE, printed.ONLY_PUBLISHED, printed.WIDTHS)
    drawn = book.sheet("Diagrams", "Points of the diagrams", member.DIAGRAMS_NOTE, (110,) * 6, one_page=True)

    top = sheet.reserve(2)
    beam, span, items = _inputs(sheet)
    top.check("check", beam.call("CHECK"))

    x, *curves = member.diagram(drawn, (None, span), 41, items[:, 1], [beam], QUANTITIES[:4])
    sheet.heading("Diagrams", gap=0)
    member.charts(sheet, "x, m", member.against(x, QUANTITIES[:4], curves))

    left, right = member.halves(sheet)
    left.heading("Sections")
    x, *results = member.sections(left, beam, member.evenly(None, span, 21), QUANTITIES)
    member.extremes(right, beam, QUANTITIES)
    right.heading("Reactions, upwards")
    member.reactions(right, beam, ("kind", "x, m", "force, kN", "M, kN·m"), 7)
    right.note("M is the rise in bending moment at a support; for the soil it is taken about x = 0.")
    sheet.gap()
    sheet.note(f"Sheet Published sets these values beside the printed ones. {LIRA_NOTE}")

    published.note(f"{PI_NOTE}\n{LIRA_NOTE}")
    printed.compare(
        published, "beam_printed.csv", 6, "x, m", x, list(zip(QUANTITIES[:4], results, strict=False))
    )

    this = dict(zip(ARGUMENTS, map(member.unless_empty, beam.arguments), strict=False))
    paper = {"model": "beam", "points": 21, "L": 4, "E": "2E8-1.3E8*t^2", "I": 0.00045, "k": 1000}
    paper |= {"q": "100*SIN(PI()*t)", "left_end": "pinned", "right_end": "fixed"}
    book.cases(
        [
            {"case": "sheet Beam", **paper, **this, "items": "items", "options": "beam_options"},
            {"case": "published, true pi", **paper},
            {
                "case": "materials swapped, items of sheet Beam",
                **paper,
                "E": "7E7+1.3E8*t^2",
                "items": items.address(),
            },
            {"case": "stepped section", **paper, "I": "0 0.0009 | 2 0.0009 | 2 0.00045 | 4 0.00045"},
            {"case": "force and prop", **paper, "items": "force 1 150 | support 2.4"},
        ]
    )


TEMPLATE = Template(
    "fg_beam.xlsx",
    TITLE,
    build,
    probe={
        "span": 5.0,
        "E_kind": "exponential",
        "load_pi": "PI()",
        "right_end": "guided",
        "items": [["force", 1.3, 80.0], ["support", 4.0, None]],
    },
    spoil=("soil_k", "1000*depth", "depth"),
)
