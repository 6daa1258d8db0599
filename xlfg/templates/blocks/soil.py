"""The subgrade modulus from a borehole's layers."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xlfg.language import tr
from xlfg.templates.blocks.member import UNITS
from xlfg.templates.kit import BLANK, Expr, Pane, Range, fn
from xlfg.templates.kit.words import YES_NO


class Borehole(NamedTuple):
    used: Expr  # false while the user types k instead
    k: Range  # per area; empty unless used
    check: Expr


def borehole(
    pane: Pane,
    layers: Sequence[Sequence[float]],
    depth: float,
    pressure: Expr,
    *plan: Any,
    shape: Any = "rectangle",
) -> Borehole:
    """Inputs and results of SOIL_SETTLEMENT. `plan` is its b and l, and `pressure` its p."""
    pane.heading(tr("Soil from the borehole"))
    used = pane.input(tr("Take k from the layers"), "use_layers", "yes", choices=YES_NO).eq(tr("yes"))
    base = pane.input(tr("Depth of the base"), "base_depth", depth, "m", symbol="d", optional=True)
    rows, remark = pane.split(3, pane.width - 3)
    about = tr("From the ground down. Below water, enter the buoyant unit weight.")
    remark.note(about, 4, "aside")
    given = rows.inputs("layers", ("h, m", "E, kPa", "γ, kN/m³"), layers, spare=6 - len(layers))
    p = pane.result(
        tr("Mean pressure, lasting loads"), pressure, "kPa", "0.0", symbol="p", name="mean_pressure"
    )
    model = (given, p, base, *plan, fn.CONCATENATE(f"units={UNITS}; shape=", shape))

    def found(key: str, times: int = 1) -> Expr:
        value = fn.VLOOKUP(key, fn.SOIL_SETTLEMENT(*model), 2, 0)
        return fn.IF(used, value if times == 1 else times * value, BLANK)

    pane.result(tr("Compressible depth"), found("depth"), "m", "0.00", symbol="H")
    pane.result(tr("Settlement by layer summation"), found("settlement", 1000), "mm", "0.0", symbol="s")
    k = pane.result(tr("Soil modulus"), found("k"), "kN/m³", "0", symbol="k = p/s", name="layers_k")
    return Borehole(
        used, k, fn.IF(used, fn.SOIL_SETTLEMENT_CHECK(*model), "OK. " + tr("The typed k is used."))
    )
