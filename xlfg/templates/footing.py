"""strip_footing.xlsx: a combined footing under columns on varying soil, with and without lift-off."""

from dataclasses import dataclass

from xlfg.templates.blocks import diagrams, member, symbols
from xlfg.templates.blocks.member import (
    AT_MAX,
    AT_MIN,
    JUST_BEFORE,
    MAX,
    MIN,
    Member,
    Quantity,
)
from xlfg.templates.kit import BLANK, Book, Expr, Pane, Range, Series, Template, fn, unless_empty

TITLE = "Combined strip footing under columns"
SCOPE = (
    "An invented example to start from: one load combination, with wind pulling column A up. The footing is "
    "a beam with free ends on Winkler soil, solved twice: with lift-off, as real soil behaves, and with soil "
    "that can pull, as a linear analysis assumes. Reinforcement, punching, sliding and the margin against "
    "overturning are not checked."
)
COLUMNS_NOTE = "Service loads. N is positive downwards and M clockwise. Fill spare rows for more columns."
SOIL_NOTE = "Linear between rows; repeat an x for a step. The rows must cover the whole length."
DESIGN_NOTE = (
    "Design values are service values times γf, which also multiplies the weight that holds the footing "
    "down. Where that weight helps, try a lower γ and s as well. Sagging puts the bottom in tension."
)
COLUMNS = [["A", 1, -150, 120], ["B", 5, 750, 90], ["C", 9, 1100, 60], ["D", 13, 620, 40]]
LIFTING, PULLING = "with lift-off", "soil can pull"
ZONES = 10


@dataclass(frozen=True)
class _Inputs:
    length: Range
    width: Range
    E: Range
    I: Range
    q: Range
    factor: Range
    limits: tuple[Range, Range, Range]
    columns: Range
    soil: Range


def _inputs(sheet: Pane) -> _Inputs:
    left, right = sheet.halves()
    left.heading("Footing")
    length = left.input("Length", "footing_length", 14, "m", symbol="L")
    width = left.input("Width", "footing_width", 1.6, "m", symbol="B")
    depth = left.input("Depth", "footing_depth", 0.8, "m", symbol="h")
    E = left.input("Modulus of the concrete", "concrete_E", 3e7, "kPa", "0.00E+00", symbol="E")
    kept = left.input("Share of stiffness left by cracking", "cracked_share", 0.5, symbol="c")
    weight = left.input("Unit weight of the concrete", "concrete_weight", 25, "kN/m³", symbol="γ")
    fill = left.input("Backfill and floor on the footing", "surcharge", 8, "kPa", symbol="s")
    factor = left.input("Factor on all loads, for design", "load_factor", 1.4, symbol="γf")
    left.heading("Limits")
    limits = (
        left.input("Allowable bearing pressure", "allowable_pressure", 250, "kPa", optional=True),
        left.input("Allowable settlement", "allowable_settlement", 25, "mm", optional=True),
        left.input("Allowable share of length lifted", "allowable_lift", 0.25, "", "0%", optional=True),
    )
    left.heading("Derived")
    I = left.result(
        "Second moment, cBh³/12", kept * width * depth**3 / 12, "m⁴", "0.00000", symbol="I", name="inertia"
    )
    q = left.result(
        "Own weight and fill, B(γh + s)",
        width * (weight * depth + fill),
        "kN/m",
        "0.0",
        symbol="q",
        name="own_weight",
    )

    right.heading("Columns")
    loads, remark = right.split(4, 2)
    remark.note(COLUMNS_NOTE, 6, "aside")
    columns = loads.inputs("column_loads", ("name", "x, m", "N, kN", "M, kN·m"), COLUMNS, spare=4)
    right.heading("Soil modulus")
    ground, remark = right.split(2, 4)
    remark.note(SOIL_NOTE, 3, "aside")
    profile: list[list[float | Range]] = [[0, 30000], [7.5, 30000], [7.5, 22000], [length, 18000]]
    soil = ground.inputs("soil_profile", ("x, m", "ks, kN/m³"), profile, spare=3)
    sheet.sheet.numbers_only(columns[:, 1:])
    sheet.sheet.numbers_only(soil)
    return _Inputs(length, width, E, I, q, factor, limits, columns, soil)


def _ranges(pane: Pane, given: _Inputs) -> tuple[Range, Range]:
    """The `items` and `k` that the functions take. A row half filled in stays so, and is refused."""
    define = pane.sheet.book.define
    _, x, N, M = given.columns.columns()
    pane.heading("items: forces, then moments", gap=0)
    table = pane.table(2 * len(x))
    kinds = [fn.IF(fn.AND(x[i].eq(""), N[i].eq(""), M[i].eq("")), BLANK, "force") for i in range(len(x))]
    kinds += [unless_empty(moment, "moment") for moment in M]
    positions = [
        *map(unless_empty, x),
        *(unless_empty(m, unless_empty(at)) for at, m in zip(x, M, strict=True)),
    ]
    items = [
        table.column("kind", kinds, "General", "text"),
        table.column("x, m", positions),
        table.column("value", [unless_empty(cell) for cell in (*N, *M)], "0.0"),
    ]
    pane.heading("k: soil modulus × width")
    at, modulus = given.soil.columns()
    table = pane.table(len(at))
    k = [
        table.column("x, m", [unless_empty(cell) for cell in at]),
        table.column("k, kN/m²", [unless_empty(cell, cell * given.width) for cell in modulus], "0"),
    ]
    return define("footing_items", Range.joined(items)), define("footing_k", Range.joined(k))


def _lifted_share(pane: Pane, footing: Member, length: Range) -> Expr:
    """From the zones of contact, which follow the header and the soil's row in the table of reactions."""
    found = footing.call("REACTIONS")
    pane.heading("Zones of contact")
    table = pane.table(ZONES)
    starts, ends = (
        table.column(
            header, [fn.IF(fn.ROWS(found) > i - 1, fn.INDEX(found, i, j), BLANK) for i in range(3, 3 + ZONES)]
        )
        for header, j in (("from x, m", 2), ("to x, m", 5))
    )
    pane.note("Any further zone would count as lifted.")
    return 1 - (fn.SUM(ends) - fn.SUM(starts)) / length


def _sketch(pane: Pane, given: _Inputs) -> None:
    sketch = pane.sketch(9)
    left, right, bottom, top = 70, sketch.width - 70, 62, 82
    sketch.box(left, bottom, right, top)
    symbols.soil(sketch, left + 6, right - 6, bottom, 25)
    sketch.dimension(left, 6, right, 6, "L")
    sketch.text(right + 32, bottom - 16, "ks(x)", "soil")
    for row in given.columns:
        name, x, N, _ = row.columns()
        at = left + (right - left) * x / given.length
        # What a row does not call for waits outside the picture.
        used = fn.AND(fn.ISNUMBER(x), fn.ISNUMBER(N))
        down, up = (fn.IF(fn.AND(used, sense), at, -99) for sense in (N > 0, N < 0))
        at = fn.IF(used, at, -99)
        sketch.line([(at - 7, top), (at - 7, top + 24), (at + 7, top + 24), (at + 7, top)], "member")
        sketch.arrow(down, top + 28, 0, -32)
        sketch.arrow(up, top + 60, 0, 32)
        sketch.text(at, top + 70, fn.IF(used, fn.CONCATENATE(fn.FIXED(N, 0, 1), " kN"), BLANK), "load")
        sketch.text(at + 20, top + 14, unless_empty(name), "member")


def _comparison(pane: Pane, models: tuple[Member, Member], quantities: tuple[Quantity, ...]) -> None:
    y, p, M, Q = quantities
    lines = [
        ("Largest pressure, kPa", p, MAX),
        ("Least pressure, kPa", p, MIN),
        ("Largest settlement, mm", y, MAX),
        ("Least settlement, mm", y, MIN),
        ("Design sagging M, kN·m", M, MAX),
        ("Design hogging M, kN·m", M, MIN),
        ("Design shear, max, kN", Q, MAX),
        ("Design shear, min, kN", Q, MIN),
    ]
    pane.heading("Extremes")
    table = pane.table(len(lines))
    table.column("", [label for label, _, _ in lines], "General", "text", 2)
    for header, model, style in zip((LIFTING, PULLING), models, ("key", "result"), strict=True):
        values = [model.peak(quantity, which) for _, quantity, which in lines]
        table.column(header, values, [quantity.fmt for _, quantity, _ in lines], style)
        places = [model.extreme(q.key, AT_MAX if which == MAX else AT_MIN) for _, q, which in lines]
        table.column("at x, m", places, "0.00")


def _at_columns(pane: Pane, given: _Inputs, footing: Member, quantities: tuple[Quantity, ...]) -> None:
    names, x, _, _ = given.columns.columns()
    pane.heading("At the columns' centre lines, with lift-off")
    left, right = pane.halves()
    table = left.table(len(x))
    table.column("column", [unless_empty(name) for name in names], "General", "text", 3)
    table.column("x, m", [unless_empty(at) for at in x], "0.00")
    for q in quantities[:2]:
        table.column(q.header, [unless_empty(at, footing.at(q, at)) for at in x], q.fmt)
    table = right.table(len(x))
    for q, span in zip(quantities[2:], (2, 1), strict=True):
        # Beyond an end of the footing there is no force.
        before = [fn.IF(at > 0, footing.at(q, at - JUST_BEFORE * given.length), 0) for at in x]
        after = [fn.IF(given.length - at > 0, footing.at(q, at), 0) for at in x]
        for side, values in (("left", before), ("right", after)):
            cells = [unless_empty(at, value) for at, value in zip(x, values, strict=True)]
            table.column(f"{q.symbol} {side}, {q.unit}", cells, q.fmt, "key", span)


def build(book: Book) -> None:
    sheet = book.sheet("Footing", TITLE, SCOPE)
    workings = book.workings(14)
    ranges, _, drawn = workings.split(3, 1, 10)

    top, picture = sheet.reserve(4), sheet.reserve(9)
    given = _inputs(sheet)
    _sketch(picture, given)
    items, k = _ranges(ranges, given)
    arguments = (given.length, given.E, given.I, k, given.q, "free", "free", items)
    models = lifting, pulling = (
        Member("FG_BEAM", (*arguments, "tension=no"), given.length),
        Member("FG_BEAM", arguments, given.length),
    )
    top.check("check", lifting.call("CHECK"), LIFTING.capitalize(), span=2)
    top.check("linear_check", pulling.call("CHECK"), PULLING.capitalize(), span=2)
    y, p, _, _ = quantities = (
        Quantity("y", "Settlement, service", "y", "mm", "0.00", 1000),
        Quantity("p", "Bearing pressure, service", "p", "kPa", "0.0", over=given.width),
        Quantity("M", "Bending moment, design", "Md", "kN·m", "0.0", given.factor),
        Quantity("Q", "Shear force, design", "Qd", "kN", "0.0", given.factor),
    )

    left, right = sheet.halves()
    left.heading("Ground, at service loads, with lift-off")
    bearing, settling, lifted = given.limits
    demands = [
        ("Largest bearing pressure, kPa", lifting.peak(p, MAX), bearing, p.fmt),
        ("Largest settlement, mm", lifting.peak(y, MAX), settling, y.fmt),
        ("Share of the length lifted", _lifted_share(ranges, lifting, given.length), lifted, "0.0%"),
    ]
    member.verify(left, "verdicts", demands)
    left.form(3, 0, 1, 2)
    _, x, N, M = given.columns.columns()
    own = given.q * given.length
    total = left.result("Total load", fn.SUM(N) + own, "kN", "0.0", name="total_load")
    reaction = fn.VLOOKUP("soil", lifting.call("REACTIONS"), 3, 0)
    left.result("Total soil reaction", reaction, "kN", "0.0", name="total_reaction")
    offset = (fn.SUMPRODUCT(x, N) + fn.SUM(M) - fn.SUM(N) * given.length / 2) / total
    left.result("Resultant, right of the middle", offset, "m", "0.000", name="eccentricity")
    left.result("Mean bearing pressure", total / (given.width * given.length), "kPa", p.fmt)
    _comparison(right, models, quantities)
    _at_columns(sheet, given, lifting, quantities)
    sheet.note(DESIGN_NOTE)

    drawn.row([None, LIFTING, PULLING], "header", spans=(2, 4, 4))
    at, *curves = diagrams.points(drawn, models, quantities, 50, [*x, *given.soil[1:, 0]])
    sheet.heading("Diagrams")
    for quantity, lifts, pulls in zip(quantities, curves[:4], curves[4:], strict=True):
        series = [Series(LIFTING, at, lifts), Series(PULLING, at, pulls, "dashed")]
        diagrams.chart(sheet, lifting, quantity, series, 16)

    run = {"model": "beam", "points": 57, "L": given.length, "E": given.E, "I": given.I, "k": "footing_k"}
    run |= {"q": given.q, "left_end": "free", "right_end": "free", "items": "footing_items"}
    gravity = "force 1 450 | force 5 900 | force 9 1100 | force 13 500"
    book.cases(
        [
            {"case": LIFTING, **run, "options": "tension=no"},
            {"case": PULLING, **run},
            {
                "case": "uniform soft soil",
                **run,
                "k": 16000,
                "items": items.address(),
                "options": "tension=no",
            },
            {"case": "no wind", **run, "items": gravity, "options": "tension=no"},
        ]
    )


TEMPLATE = Template(
    "strip_footing.xlsx",
    TITLE,
    build,
    probe={
        "footing_length": 18.0,
        "footing_depth": 0.5,
        "column_loads": [
            ["A", 0, 400, None],
            ["B", 5, -380, None],
            ["C", 9, 1100, 60],
            ["D", 13, 620, 0],
            ["E", 18, 300, -80],
        ],
    },
    spoil=("concrete_E", "stiff", "stiff"),
)
