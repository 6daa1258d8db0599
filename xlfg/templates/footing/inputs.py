"""The strip footing's inputs, and the model that the functions take."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from xlfg.language import tr
from xlfg.templates.blocks import loads, member, soil
from xlfg.templates.blocks.member import UNITS, Member
from xlfg.templates.kit import BLANK, YES_NO, Expr, Pane, Range, fn, item_headers, unless_empty

ACTIONS = [
    ["G", "permanent", 1.35, 1],
    ["Q", "long-term", 1.5, None, 0.7],
    ["S", "short-term", 1.5, None, 0.5],
    ["WL", "short-term", 1.5, None, 0.6, "W"],
    ["WR", "short-term", 1.5, None, 0.6, "W"],
]
# Name and x, then N and M in each case.
COLUMNS = [
    ["A", 1, 260, None, 110, None, 30, None, -340, 90, 340, -90],
    ["B", 5, 560, None, 260, None, 60, None, -60, 110, 60, -110],
    ["C", 9, 640, None, 300, None, 60, None, 60, 110, -60, -110],
    ["D", 13, 320, None, 140, None, 30, None, 340, 90, -340, -90],
]
LAYERS: list[list[float]] = [[2.5, 14000, 18], [4, 22000, 19], [20, 35000, 10.2]]
CASES = 6


class Inputs(NamedTuple):
    footing: Member
    width: Range
    actions: loads.Actions
    columns: Range
    limits: tuple[Range, Range, Range]
    soil_check: Expr


def _column_loads(pane: Pane, cases: Range) -> tuple[Range, list[Range]]:
    pane.heading(tr("Loads from the columns, without factors"))
    pane.row([None, *map(unless_empty, cases)], "header", spans=[2] * (1 + CASES))
    headers = (tr("column"), "x, m", *("N, kN", "M, kN·m") * CASES)
    columns = pane.inputs("column_loads", headers, COLUMNS, spare=4)
    pane.sheet.numbers_only(columns[:, 1:])
    # N + 0 fails on text, which SUM would pass over.
    sums = [sum(columns[1:, j], columns[0, j]) if j % 2 == 0 else None for j in range(2, columns.width)]
    totals = pane.row([tr("total"), None, *sums], ["text", *["result"] * (columns.width - 1)])[2::2]
    pane.note(tr("N is positive downwards and M clockwise. Each pair of columns is a row of the load cases."))
    return columns, totals


def _items(columns: Range, cases: Range) -> Iterator[list[Any]]:
    """A row for each cell of load. One with no position or no case is refused by the functions."""
    for case in cases:  # so that a case with no loads is still known to the combinations
        yield [*(unless_empty(case, cell) for cell in (tr("force"), 0, 0)), None, None, unless_empty(case)]
    for row in columns:
        _, x, *values = row.columns()
        for j, value in enumerate(values):
            # Without a name the load would join the case own.
            name = fn.IF(cases[j // 2].eq(""), "?", cases[j // 2])
            kind, at = tr("moment") if j % 2 else tr("force"), unless_empty(x)
            yield [
                *(unless_empty(value, cell) for cell in (kind, at, value)),
                None,
                None,
                unless_empty(value, name),
            ]


def read(sheet: Pane, workings: Pane) -> Inputs:
    left, _, right = sheet.split(7, 1, 6)
    left.heading(tr("Footing"))
    length = left.input(tr("Length"), "footing_length", 14, "m", symbol="L")
    width = left.input(tr("Width"), "footing_width", 1.6, "m", symbol="B")
    depth = left.input(tr("Depth of section"), "footing_depth", 0.8, "m", symbol="h")
    E = left.input(tr("Modulus of the concrete"), "concrete_E", 3e7, "kPa", "0.00E+00", symbol="E")
    kept = left.input(tr("Share of stiffness left by cracking"), "cracked_share", 0.5, symbol="c")
    weight = left.input(tr("Unit weight of the concrete"), "concrete_weight", 25, "kN/m³", symbol="γ")
    fill = left.input(tr("Backfill and floor on the footing"), "surcharge", 12, "kPa", symbol="s")
    tension = left.input(tr("Soil can pull"), "soil_tension", "no", choices=YES_NO)
    I = kept * width * depth**3 / 12
    I = left.result(tr("Second moment, cBh³/12"), I, "m⁴", "0.00000", symbol="I", name="inertia")
    label, q = tr("Own weight and fill, in the first load case"), width * (weight * depth + fill)
    q = left.result(label, q, "kN/m", "0.0", symbol="B(γh + s)", name="own_weight")

    tables, _, rest = workings.split(6, 1, workings.width - 7)
    actions = loads.actions(right, tables, ACTIONS, CASES - len(ACTIONS))
    columns, totals = _column_loads(sheet, actions.cases)

    left, _, right = sheet.split(7, 1, 6)
    lasting = [fn.IF(kind.eq(tr("short-term")), 0, N) for kind, N in zip(actions.types, totals, strict=True)]
    borehole = soil.borehole(
        left, LAYERS, 1.4, (sum(lasting[1:], lasting[0]) / length + q) / width, width, length
    )
    right.heading(tr("Soil modulus, if typed"))
    rows, remark = right.split(2, 4)
    remark.note(
        tr("Linear between rows; repeat an x for a step. The rows must cover the whole length."), 3, "aside"
    )
    typed: list[list[Any]] = [[0, 30000], [7.5, 30000], [7.5, 22000], [length, 18000]]
    profile = rows.inputs("soil_profile", ("x, m", "k, kN/m³"), typed, spare=3)
    sheet.sheet.numbers_only(profile)
    right.heading(tr("Limits"))
    right.form(4, 0)
    limits = (
        right.input(tr("Allowable bearing pressure"), "allowable_pressure", 280, "kPa", optional=True),
        right.input(tr("Allowable settlement"), "allowable_settlement", 50, "mm", optional=True),
        right.input(tr("Allowable share of length lifted"), "allowable_lift", 0.25, "", "0%", optional=True),
    )

    tables.heading(tr("Soil modulus × width"))
    uniform: list[Any] = [
        [0, borehole.k * width],
        [length, borehole.k * width],
        *[[BLANK, BLANK]] * (len(profile) - 2),
    ]
    graded = [(unless_empty(x), unless_empty(k, k * width)) for x, k in map(Range.columns, profile)]
    chosen = [
        [fn.IF(borehole.used, a, b) for a, b in zip(*pair, strict=True)]
        for pair in zip(uniform, graded, strict=True)
    ]
    k = member.formulas(tables, ("x, m", "k, kN/m²"), chosen, "footing_k")
    tables.gap()
    tables.form(1, 0, 5, 0)
    options = fn.CONCATENATE(f"units={UNITS}; side=right; tension=", tension)
    options = tables.result("options", options, name="footing_options")
    rest.heading(tr("Loads"))
    own = [tr("load"), 0, q, length, None, actions.cases[0]]
    headers = (*item_headers(), tr("case"))
    items = member.formulas(rest, headers, [own, *_items(columns, actions.cases)], "footing_items")
    footing = Member("FG_BEAM", (length, E, I, k, 0, "free", "free", items, options), length)
    return Inputs(footing, width, actions, columns, limits, borehole.check)
