"""The ring footing's inputs, and the model that the functions take."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from xlfg.language import tr
from xlfg.templates.blocks import loads, member, soil
from xlfg.templates.blocks.member import UNITS, Member
from xlfg.templates.kit import BLANK, Expr, Pane, Range, fn, item_headers, unless_empty

ACTIONS = [["G", "permanent", 1.35, 1], ["L", "long-term", 1.5, None, 1], ["W", "short-term", 1.5, None, 0.6]]
# N, M and H in each case.
SHAFT: list[list[Any]] = [[42000], [4000], [None, 140000, 2200]]
LAYERS = [[3.5, 12000, 18], [5, 28000, 19.5], [30, 45000, 10.5]]
CASES = 4
OPTIONS = f"units={UNITS}; tension=no; side=right"


class Inputs(NamedTuple):
    slab: Member
    radii: list[Range]
    depths: list[Range]
    actions: loads.Actions
    shaft: Range
    limits: tuple[Range, Range, Range, Range]
    soil_check: Expr

    def under(self, combination: Expr, more: str = "") -> Member:
        """The slab in one combination, with `more` options."""
        *model, _ = self.slab.arguments
        options = fn.CONCATENATE(f"{OPTIONS}; {more}combination=", combination)
        return replace(self.slab, arguments=(*model, options))


def _shaft_loads(pane: Pane, cases: Range, depth: Range) -> tuple[Range, Range]:
    """The inputs, and each case's moment at the base."""
    pane.heading(tr("Loads from the shaft, without factors"))
    names, given, moments = pane.split(1, 3, 2)
    names.table(CASES).column(tr("case"), [*map(unless_empty, cases)], "General", "text")
    shaft = given.inputs("shaft_loads", ("N, kN", "M, kN·m", "H, kN"), SHAFT, CASES - len(SHAFT))
    pane.sheet.numbers_only(shaft)
    at_base = [M + H * depth for _, M, H in map(Range.columns, shaft)]
    found = moments.table(CASES).column(f"{tr('M at the base')}, kN·m", at_base, "0;-0;", span=2)
    pane.note(
        tr("They act at the top of the slab. M and H push the side θ = 0 down, and N is positive downwards.")
    )
    return shaft, found


def _items(shaft: Range, moments: Range, cases: Range, wall: Range) -> Iterator[list[Any]]:
    """Two rows for each case. A load whose case has no name is refused by the functions."""
    for row, moment, name in zip(shaft, moments, cases, strict=True):
        unused = fn.AND(name.eq(""), fn.COUNTA(row).eq(0))
        # Without a name the load would join the case own.
        case = fn.IF(name.eq(""), "?", name)
        for kind, value in ((tr("force"), row[0, 0] / (2 * fn.PI() * wall)), (tr("overturning"), moment)):
            *first, last = (fn.IF(unused, BLANK, cell) for cell in (kind, wall, value, case))
            yield [*first, None, None, last]


def read(sheet: Pane, workings: Pane) -> Inputs:
    left, right = sheet.halves()
    left.heading(tr("Footing"))
    inner, wall, outer = radii = [
        left.input(tr("Inner radius, 0 for a solid slab"), "ring_inner", 2, "m", symbol="b"),
        left.input(tr("Radius of the shaft's wall"), "ring_wall", 6.5, "m", symbol="rs"),
        left.input(tr("Outer radius"), "ring_outer", 10, "m", symbol="a"),
    ]
    depths = [
        left.input(tr("Thickness at the inner edge"), "depth_inner", 1.0, "m", symbol="h(b)"),
        left.input(tr("Thickness under the wall"), "depth_wall", 1.6, "m", symbol="h(rs)"),
        left.input(tr("Thickness at the outer edge"), "depth_outer", 0.6, "m", symbol="h(a)"),
    ]
    E = left.input(tr("Modulus of the concrete"), "concrete_E", 3e7, "kPa", "0.00E+00", symbol="E")
    nu = left.input(tr("Poisson's ratio"), "concrete_nu", 0.2, symbol="ν")
    weight = left.input(tr("Unit weight of the concrete"), "concrete_weight", 25, "kN/m³", symbol="γ")
    fill = left.input(tr("Backfill and floor on the slab"), "surcharge", 30, "kPa", symbol="s")
    # Each of the two rings, with the pressure at its edges.
    rings = [(*radii[i : i + 2], *(weight * h + fill for h in depths[i : i + 2])) for i in (0, 1)]
    first, second = (fn.PI() * (a - b) * (p * (a + 2 * b) + q * (2 * a + b)) / 3 for b, a, p, q in rings)
    own = left.result(
        tr("Weight with fill, in the first case"), first + second, "kN", "0", name="ring_weight"
    )

    tables, _, rest = workings.split(6, 1, workings.width - 7)
    actions = loads.actions(right, tables, ACTIONS, CASES - len(ACTIONS))
    shaft, moments = _shaft_loads(right, actions.cases, depths[1])

    lasting = [
        fn.IF(kind.eq(tr("short-term")), 0, N + 0) for kind, N in zip(actions.types, shaft[:, 0], strict=True)
    ]
    pressure = sum(lasting, own) / (fn.PI() * (outer**2 - inner**2))
    plan = 2 * outer, fn.IF(inner > 0, 2 * inner, BLANK)
    borehole = soil.borehole(left, LAYERS, 3.0, pressure, *plan, shape=fn.IF(inner > 0, "ring", "circle"))
    right.heading(tr("Soil modulus, if typed: a parabola between these"))
    typed = [
        right.input(label, name, value, "kN/m³", symbol=symbol, optional=True)
        for label, name, value, symbol in (
            (tr("At the inner edge"), "soil_inner", 12000, "k(b)"),
            (tr("At the outer edge"), "soil_outer", 18000, "k(a)"),
        )
    ]
    right.heading(tr("Limits"))
    right.form(4, 0)
    limits = (
        right.input(tr("Allowable bearing pressure"), "allowable_pressure", 420, "kPa", optional=True),
        right.input(tr("Allowable settlement"), "allowable_settlement", 100, "mm", optional=True),
        right.input(tr("Allowable tilt"), "allowable_tilt", 0.004, optional=True),
        right.input(tr("Allowable share of the base lifted"), "allowable_lift", 0, "", "0%", optional=True),
    )

    rest.heading(tr("Thickness"))
    h = member.formulas(rest, ("r, m", "h, m"), list(zip(radii, depths, strict=True)), "ring_h")
    rest.gap()
    rest.form(1, 0, rest.width - 1, 0)
    k = rest.result("k", fn.IF(borehole.used, borehole.k, fn.FG_LAW("parabolic", *typed)), name="ring_k")
    rest.heading(tr("Loads"))
    # Where the wall stands on an edge, a ring has no width and must have no load.
    rows = [
        [tr("load"), b, fn.IF(a > b, p, 0), a, fn.IF(a > b, q, 0), actions.cases[0]] for b, a, p, q in rings
    ]
    rows += _items(shaft, moments, actions.cases, wall)
    items = member.formulas(rest, (*item_headers(), tr("case")), rows, "ring_items")
    slab = Member(
        "RING_PLATE", (inner, outer, h, E, nu, k, 0, "free", "free", items, OPTIONS), outer, inner, "r, m"
    )
    return Inputs(slab, radii, depths, actions, shaft, limits, borehole.check)
