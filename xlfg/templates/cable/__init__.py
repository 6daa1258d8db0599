"""cable_roof.xlsx: a suspended cable-and-girder roof under snow and a crane."""

from dataclasses import replace

from xlfg.templates.blocks import diagrams, member, symbols
from xlfg.templates.blocks.member import MAX, MIN, Member, Quantity
from xlfg.templates.cable import extras, monograph
from xlfg.templates.cable.inputs import Case, Inputs, load_cases, read_inputs
from xlfg.templates.kit import BLANK, Book, Expr, Pane, Range, Series, Template, fn

TITLE = "Suspended cable-and-girder roof"
SOURCE = (
    "Method from chapter 2 of a Russian monograph on the suspended roofs of industrial buildings, which "
    "credits the influence functions with hinges to N. M. Kirsanov (1985). The example is our own."
)
Y = Quantity("y", "deflection", "y", "mm", "0.0", 1000)
M = Quantity("M", "bending moment", "M", "kN·m", "0.0")
HANGER = Quantity("hanger", "hanger force", "hangers", "kN/m", "0.00")
PARAMETERS = (
    ("Thrust from dead load", "Hg", "Hg", "kN", "0.0"),
    ("Tension, L √((1 − c) Hg / EI)", "r_dead", "r", "", "0.000"),
    ("Stretch of the cable", "n1", "n1", "", "0.000E+00"),
    ("Limit of equal stiffness", "n_equal", "n1", "", "0.000E+00"),
    ("Deflection governs at", "deflection", "", "", "General"),
    ("Limit of mode transition", "n_transition", "n1", "", "0.000E+00"),
    ("Lowest mode, unclamped", "lowest_mode", "", "", "General"),
)


def _sketch(pane: Pane, roof: Inputs) -> None:
    sketch = pane.sketch(9)
    left, right, deck, top, sag = 75, sketch.width - 75, 50, 152, 56

    def cable(t: float) -> tuple[float, float]:
        return left + (right - left) * t, top - 4 * sag * t * (1 - t)

    sketch.line(
        [(14, deck - 14), *(cable(i / 24) for i in range(25)), (sketch.width - 14, deck - 14)], "curve"
    )
    for i in range(1, 10):
        sketch.line([cable(i / 10), (cable(i / 10)[0], deck)])
    sketch.line([(left, top), (left, deck), (right, deck), (right, top)], "member")
    for x, anchor in ((left, 4), (right, sketch.width - 30)):
        sketch.pin(x, deck)
        sketch.hatch(anchor, deck - 14, 26, 0)
    middle = (left + right) / 2
    symbols.distributed_load(sketch, left + 8, middle - 8, deck + 3, [16] * 8)
    sketch.circle(fn.IF(roof.hinge > 0, left + (right - left) * roof.hinge / roof.L, -99), deck, 4)
    sketch.line([(left, top), (right, top)], "dashed")
    sketch.dimension(middle, top - sag, middle, top, "f", "right")
    sketch.dimension(left, 8, right, 8, "L")
    sketch.text(left + 46, deck + 29, "p", "load")
    sketch.text(right - 48, deck - 12, "girder, EI", "member")
    sketch.text(right - 84, top - 16, "cable, EA", "curve")


def _measures(roof: Member) -> list[Expr]:
    shear = fn.MAX(roof.extreme("Q", MAX), -roof.extreme("Q", MIN))
    ranges = [roof.peak(q, column) for q in (Y, M) for column in (MAX, MIN)]
    return [roof.call("H"), *ranges, shear]


def _summary(sheet: Pane, cases: list[Case]) -> list[Range]:
    """Nonlinear beside linear for each case. Gives the nonlinear thrusts."""
    sheet.heading("Response to the live load")
    sheet.row([None, *(case.title for case in cases)], "header", spans=[3] * 4)
    labels = ["Thrust Hp, kN", "Deflection down, mm", "Deflection up, mm"]
    labels += ["Sagging moment, kN·m", "Hogging moment, kN·m", "Largest shear, kN"]
    table = sheet.table(len(labels))
    table.column("", labels, "General", "text", 3)
    thrusts = []
    for case in cases:
        ours = table.column("nonlinear", _measures(case.nonlinear), "0.0", "key")
        linear = table.column("linear", _measures(case.linear), "0.0")
        ratios = [fn.IF(fn.ABS(b) > 1e-6, a / b, BLANK) for a, b in zip(ours, linear, strict=True)]
        table.column("ratio", ratios, "0.000")
        thrusts.append(ours[0])
    sheet.note(
        "The linear theory leaves out the stiffness that the cable's tension gives (r = 0). "
        "Nonlinear results of different loads must not be added: enter loads that act together in one case."
    )
    return thrusts


def _diagrams(sheet: Pane, drawn: Pane, roof: Inputs, cases: list[Case]) -> None:
    titles = [f"{case.title}, {theory}" for case in cases for theory in ("nonlinear", "linear")]
    drawn.row([None, *titles], "header", spans=[2] * 7)
    members = [each for case in cases for each in (case.nonlinear, case.linear)]
    x, *curves = diagrams.points(drawn, members, (Y, M), 49, [roof.hinge, *roof.crane[:, 1]])
    sheet.heading("Diagrams", gap=0)
    for i, case in enumerate(cases):
        for j, (half, quantity) in enumerate(zip(sheet.halves(), (Y, M), strict=True)):
            ours, linear = curves[4 * i + j], curves[4 * i + j + 2]
            series = [Series("nonlinear", x, ours), Series("linear", x, linear, "dashed")]
            diagrams.chart(
                half, case.nonlinear, replace(quantity, title=f"{case.title}: {quantity.title}"), series
            )


def _sections(sheet: Pane, roof: Inputs, cases: list[Case]) -> None:
    sheet.heading("Sections, nonlinear")
    sheet.row([None, *(case.title for case in cases)], "header", spans=[1, 3, 3, 3])
    table = sheet.table(17, header_rows=2)
    x = table.column("x, m", member.evenly(None, roof.L, 17), "0.00")
    for case in cases:
        for quantity in (Y, M, HANGER):
            table.column(quantity.header, [case.nonlinear.at(quantity, at) for at in x], quantity.fmt)
    sheet.note("Hanger forces are per metre of span and include the dead load.")


def _runs(roof: Inputs) -> list[dict[str, object]]:
    example = {
        "model": "cable",
        "points": 25,
        "L": 72,
        "f": 9,
        "EI": 4e5,
        "EA": 8e5,
        "Lc": 110,
        "g": 18,
        "p": 0,
    }
    this = dict(zip(("L", "f", "EI", "EA", "Lc", "g"), roof.structure, strict=True))
    half = {**example, "items": "load 0 12 36"}
    return [
        {"case": "sheet Roof, crane", **example, **this, "items": "crane_items", "options": "roof_options"},
        {"case": "half-span snow", **half},
        {"case": "the same, linear", **half, "options": "method=linear"},
        {"case": "the same, self-anchored", **half, "options": "compression=1"},
        {"case": "drift on a circular cable", **example, "p": "24*EXP(-4*t)", "options": "shape=circle"},
        {"case": "crane on a hinged girder", **example, "items": "force 30 150 | hinge 36"},
    ]


def build(book: Book) -> None:
    sheet = book.sheet("Roof", TITLE, SOURCE)
    lines = book.sheet("Influence", "Influence lines", extras.INFLUENCE_NOTE)
    moving = book.sheet("Vibration", "Vibration about the dead-load state")
    anchors = book.sheet("Anchorage", "Anchorage of the roof")
    printed = book.sheet("Book", "The book's charts and figures", monograph.NOTE)
    drawn = book.workings(14)

    top = sheet.reserve(6)
    left, right = sheet.halves()
    roof = read_inputs(left)
    cases = load_cases(drawn, roof)
    checks = [
        top.check(name, case.nonlinear.call("CHECK"), case.title, span=2)
        for name, case in zip(("full_check", "half_check", "crane_check"), cases, strict=True)
    ]

    right.heading("Model")
    _sketch(right, roof)
    right.heading("Under dead load", gap=0)
    right.form(2, 1, 2, 1)
    dead = fn.CABLE_ROOF_PARAMS(*roof.structure, 0, *cases[0].nonlinear.arguments[-2:])
    found = {
        key: right.result(label, fn.VLOOKUP(key, dead, 2, 0), unit, fmt, symbol=symbol, name=f"roof_{key}")
        for label, key, symbol, unit, fmt in PARAMETERS
    }
    right.note(
        "The cable carries all dead load. Load and deflection are positive downwards, and a sagging moment "
        "is positive. The limits of n1 apply to a parabolic cable and a girder with no hinge.",
        3,
    )
    thrusts = _summary(sheet, cases)
    _diagrams(sheet, drawn, roof, cases)
    _sections(sheet, roof, cases)

    extras.influence_lines(lines, roof, found["r_dead"], found["n1"])
    extras.vibration(moving, roof, cases[2])
    extras.anchorage(anchors, found["Hg"], thrusts, checks)
    monograph.build(printed, found["r_dead"], found["n1"])
    book.cases(_runs(roof))


TEMPLATE = Template(
    "cable_roof.xlsx",
    TITLE,
    build,
    probe={
        "sag": 8.0,
        "snow": 9.0,
        "snow_side": "right",
        "hinge_at": 36.0,
        "roof_shape": "circle",
        "roof_compression": 0.5,
        "crane": [["force", 30.0, 120.0], ["force", 34.0, 120.0], ["load", 40.0, 3.0, 60.0]],
    },
    spoil=("snow", -100.0, "slack"),
)
