"""The second sheet of ring_plate.xlsx: a tapered ring footing under a chimney or tower."""

from typing import Any

from xlfg.language import tr, translatable
from xlfg.templates.blocks import diagrams, member, symbols
from xlfg.templates.blocks.member import MAX, MIN, Member, Quantity
from xlfg.templates.kit import Pane, Range, Series, fn, measure

TITLE = translatable("Tapered ring footing under a chimney or tower")
SCOPE = translatable(
    "An invented example to start from. The slab is thickest under the shaft, its edges are free, and the "
    "soil cannot pull. The load is the same all round: overturning by wind or earthquake is not covered."
)


def _sketch(pane: Pane, radii: list[Range], depths: list[Range]) -> None:
    """A section along a diameter. Radii are to scale; thicknesses are to a scale of their own."""
    sketch = pane.sketch(10)
    axis, base = sketch.width / 2, 76
    reach = axis - 24
    heights = [base + 36 * h / fn.MAX(*depths) for h in depths]
    for side in (-1, 1):
        inner, wall, outer = (axis + side * reach * r / radii[2] for r in radii)
        outline = [
            (inner, base),
            *zip((inner, wall, outer), heights, strict=True),
            (outer, base),
            (inner, base),
        ]
        sketch.line(outline, "member")
        symbols.soil(sketch, inner + side * 8, outer - side * 8, base, 6)
        for face in (-5, 5):
            sketch.line([(wall + face, heights[1]), (wall + face, base + 66)])
        sketch.arrow(wall, base + 70, 0, -30)
    sketch.line([(axis, 2), (axis, sketch.height - 4)], "dashed")
    sketch.text(wall + 38, base + 88, "N / (2π rs)", "load")
    sketch.dimension(axis, 12, axis + reach, 12, measure("a", radii[2]))
    sketch.line([(axis, base + 56), (wall - 5, base + 56)])
    sketch.text((axis + wall) / 2, base + 56, measure("rs", radii[1]), side="above")


def build(sheet: Pane, drawn: Pane) -> dict[str, Any]:
    """Fill `sheet`, with its diagrams' points on `drawn`, and return its row of `Cases`."""
    book = sheet.sheet.book
    top = sheet.reserve(2)
    left, right = sheet.halves()
    left.heading(tr("Input"))
    radii = [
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
    N = left.input(tr("Service load from the shaft"), "shaft_load", 42000, "kN", symbol="N")
    first = left.input(tr("Soil modulus at the inner edge"), "soil_inner", 12000, "kN/m³", symbol="k(b)")
    last = left.input(tr("Soil modulus at the outer edge"), "soil_outer", 18000, "kN/m³", symbol="k(a)")
    factor = left.input(tr("Factor on all loads, for design"), "load_factor", 1.35, symbol="γf")
    left.heading(tr("Limits"))
    bearing = left.input(tr("Allowable bearing pressure"), "allowable_pressure", 250, "kPa", optional=True)
    settling = left.input(tr("Allowable settlement"), "allowable_settlement", 50, "mm", optional=True)

    right.heading(tr("Model"))
    _sketch(right, radii, depths)
    right.gap()
    thickness, load = right.split(3, 3)
    table = thickness.table(3)
    h = book.define("ring_h", table.column("r, m", radii).beside(table.column("h, m", depths)))
    table = load.table(3)
    pressures = [weight * depth + fill for depth in depths]
    q = book.define(
        "ring_q", table.column("r, m", radii).beside(table.column("γh + s, kPa", pressures, "0.0"))
    )
    right.gap()
    right.row([tr("kind"), "r, m", "F, kN/m"], "header")
    ring = Range.joined(
        right.row([tr("force"), radii[1], N / (2 * fn.PI() * radii[1])], fmt=("General", "0.000", "0.0"))
    )
    right.form(0, 1, 4, 1)
    k = right.result("", fn.FG_LAW("parabolic", first, last), "kN/m³", symbol="k", name="ring_k")

    inner, wall, outer = radii
    slab = Member(
        "RING_PLATE", (inner, outer, h, E, nu, k, q, "free", "free", ring, "tension=no"), outer, inner, "r, m"
    )
    top.check("footing_check", slab.call("CHECK"))
    w, p, *forces = quantities = (
        Quantity("w", translatable("Settlement, service"), "w", "mm", "0.00", 1000),
        Quantity("p", translatable("Bearing pressure, service"), "p", "kPa", "0.0"),
        Quantity("Mr", translatable("Radial moment, design"), "Mr", "kN·m/m", "0.0", factor),
        Quantity("Mt", translatable("Hoop moment, design"), "Mt", "kN·m/m", "0.0", factor),
        Quantity("Qr", translatable("Shear force, design"), "Qr", "kN/m", "0.0", factor),
    )

    left, right = sheet.halves()
    left.heading(tr("Ground, at service loads"))
    demands = [
        (tr("Largest bearing pressure, kPa"), slab.peak(p, MAX), bearing, p.fmt),
        (tr("Largest settlement, mm"), slab.peak(w, MAX), settling, w.fmt),
    ]
    member.verify(left, "ring_verdicts", demands)
    left.form(3, 0, 1, 2)
    left.result(tr("Difference in settlement"), slab.peak(w, MAX) - slab.peak(w, MIN), "mm", w.fmt)
    total = fn.VLOOKUP("soil", slab.call("REACTIONS"), 3, 0)
    total = left.result(tr("Total soil reaction"), total, "kN", "0", name="ring_reaction")
    left.result(tr("Mean bearing pressure"), total / (fn.PI() * (outer**2 - inner**2)), "kPa", p.fmt)
    member.extremes(right, slab, forces, tr("Slab, at design loads"))
    right.note(tr("A positive moment puts the bottom in tension. Values are at the centre line of the wall."))

    drawn.heading(tr("Footing"))
    r, *curves = diagrams.points(drawn, [slab], quantities, 33, [wall])
    sheet.heading(tr("Diagrams"))
    for quantity, y, pane in zip(quantities, curves, diagrams.abreast(sheet), strict=False):
        diagrams.chart(pane, slab, quantity, [Series(quantity.symbol, r, y)])

    row = {"points": 33, "r_inner": inner, "r_outer": outer, "h": "ring_h", "E": E, "nu": nu, "k": k}
    return row | {"q": "ring_q", "outer_edge": "free", "items": ring.address(), "options": "tension=no"}
