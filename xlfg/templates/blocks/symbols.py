"""Parts of sketches that the beam and plate sheets have in common."""

from collections.abc import Callable

from xlfg.templates.kit import Range, Sketch, fn


def end_symbol(sketch: Sketch, end: Range, x: float, bottom: float, top: float, outwards: int) -> None:
    """The support that the cell `end` names. The other symbols wait outside the picture."""
    pinned, fixed, guided = (fn.IF(end.eq(kind), x, -99) for kind in ("pinned", "fixed", "guided"))
    sketch.pin(pinned, bottom)
    start = bottom - 14 if outwards > 0 else top + 14
    rise = outwards * (top - bottom + 28)
    sketch.hatch(fixed, start, 0, rise)
    sketch.hatch(guided + 6 * outwards, start, 0, rise)
    for y in (bottom + 2, top - 2):
        sketch.circle(guided + 3 * outwards, y)


def soil(sketch: Sketch, left: float, right: float, top: float, count: int) -> None:
    """Winkler springs on the ground."""
    for i in range(count):
        sketch.spring(left + (right - left) * i / (count - 1), top, 0, -28)
    sketch.hatch(left - 10, top - 28, right - left + 20, 0, "soil")


def distributed_load(
    sketch: Sketch, left: float, right: float, base: float, height: Callable[[float], float], arrows: int
) -> None:
    """Arrows down to `base` from a curve, whose `height` is a function of 0 to 1."""
    sketch.line([(left + (right - left) * i / 24, base + height(i / 24)) for i in range(25)], "load")
    for i in range(arrows + 1):
        if (length := height(i / arrows)) > 6:
            sketch.arrow(left + (right - left) * i / arrows, base, 0, -length)
