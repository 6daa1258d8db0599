"""The roof template's inputs, and the load cases made of them."""

from typing import Any, NamedTuple

from xlfg.language import tr, translatable
from xlfg.templates.blocks import member
from xlfg.templates.kit import BLANK, Pane, Range, fn, item_headers, unless_empty
from xlfg.templates.kit.words import BUCKLING_LIMITS, CABLE_SHAPES, F3_KINDS

CASES = LEFT, RIGHT, CRANE, OTHER = "SL", "SR", "C", "Q"
_COMBINATIONS = (
    (translatable("snow on both halves"), 1, 1, 0, 1),
    (translatable("snow on the left"), 1, 0, 0, 1),
    (translatable("snow on the right"), 0, 1, 0, 1),
    (translatable("crane"), 0, 0, 1, 1),
    (translatable("crane, snow on both halves"), 1, 1, 1, 1),
    (translatable("crane, snow on the left"), 1, 0, 1, 1),
    (translatable("crane, snow on the right"), 0, 1, 1, 1),
)


class Inputs(NamedTuple):
    structure: tuple[Range, ...]
    snow: Range
    hinge: Range
    options: Range
    crane: Range
    other: Range
    combinations: Range
    items: Range

    @property
    def L(self) -> Range:
        return self.structure[0]

    def settings(self, pane: Pane, keys: tuple[str, ...], *more: list[Any]) -> Range:
        """A range of options: those of the input with these `keys`, the units, and `more`."""
        rows = [[row[0, 0].value, row[0, 1]] for row in self.options if row[0, 0].value in (*keys, "units")]
        return member.formulas(pane, (tr("option"), tr("value")), [*rows, *more])


def read(left: Pane, right: Pane, workings: Pane) -> Inputs:
    """The roof and its loads go in `left`, and the combinations in `right`."""
    left.heading(tr("Input"))
    structure = (
        left.input(tr("Span"), "span", 72, "m", symbol="L"),
        left.input(tr("Sag of the cable"), "sag", 9, "m", symbol="f"),
        left.input(tr("Stiffness of the girder"), "girder_EI", 4e5, "kN·m²", symbol="EI"),
        left.input(tr("Stiffness of the cable"), "cable_EA", 8e5, "kN", symbol="EA"),
        left.input(tr("Reduced length, with backstays"), "cable_length", 110, "m", symbol="Lc"),
        left.input(tr("Dead load"), "dead_load", 18, "kN/m", symbol="g"),
    )
    snow = left.input(tr("Snow"), "snow", 12, "kN/m", symbol="p")
    hinge = left.input(tr("Hinge in the girder, 0 for none"), "hinge_at", 0, "m", optional=True)
    options = member.options(
        left,
        "roof",
        [
            (tr("Girder's share of the thrust, c"), "compression", 0, "", ()),
            (tr("Shape of the cable"), "shape", "parabola", "", CABLE_SHAPES),
            (tr("F3 for other shapes"), "f3", "consistent", "", F3_KINDS),
            (tr("Limit of compression"), "buckling", "girder", "", BUCKLING_LIMITS),
        ],
    )

    left.heading(tr("Crane, case C"))
    rows, remark = left.split(2, 4)
    remark.note(
        tr("Each wheel's distance behind the first, and its force. The crane crosses both ways."), 4, "aside"
    )
    crane = rows.inputs("crane", ("a, m", "P, kN"), [[0, 100], [4, 100]], spare=2)
    left.heading(tr("Other loads, case Q"))
    other = left.inputs("other_loads", item_headers(), [], spare=3, choices={0: ("force", "moment", "load")})

    right.heading(tr("Combinations"))
    named = [[tr(name), *row] for name, *row in _COMBINATIONS]
    headers = (tr("name"), *CASES)
    factors = right.inputs("factors", headers, named, spare=2)
    combinations = right.sheet.book.define("combinations", factors.under(headers))
    right.note(
        tr(
            "SL and SR are the snow on the left and on the right half. The dead load always acts, "
            "with no factor."
        )
    )

    L = structure[0]
    items: list[list[Any]] = [
        [tr("load"), 0, snow, L / 2, None, LEFT],
        [tr("load"), L / 2, snow, L, None, RIGHT],
        [tr("hinge"), hinge, None, None, None, None],
        # These keep a case known to the combinations while its table is empty.
        *([tr("force"), 0, 0, None, None, case] for case in (CRANE, OTHER)),
    ]
    for a, P in map(Range.columns, crane):
        used = fn.IF(fn.AND(a.eq(""), P.eq("")), BLANK, tr("axle"))
        items.append([used, unless_empty(a), unless_empty(P), None, None, unless_empty(P, CRANE)])
    items += [[*map(unless_empty, row.columns()), unless_empty(row[0, 0], OTHER)] for row in other]
    workings.heading(tr("Loads"))
    table = member.formulas(workings, (*item_headers(), tr("case")), items, "roof_items")
    return Inputs(structure, snow, hinge, options, crane, other, combinations, table)
