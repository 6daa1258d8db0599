"""A footing on soil that cannot pull, beside the same footing on soil that can."""

from functools import partial

from tests.benchmarks.timing import best, fresh
from xlfg import Beam, Force
from xlfg.beam.statics import solve_statics
from xlfg.udfs import FG_BEAM_TABLE, RING_PLATE_TABLE


def strip(L, I, q, *columns):
    items = [["force", *column] for column in columns]
    return lambda options: FG_BEAM_TABLE(21, L, 3e7, I, 4e4 * fresh(), q, "free", "free", items, options)


def slab(options):
    items = [["force", 2, 600]]
    return RING_PLATE_TABLE(21, 0, 9, 0.5, 3e7, 0.2, 4e4 * fresh(), 12.5, None, "free", items, options)


FOOTINGS = {
    "strip, one end lifts": strip(12, 0.05, 15, (0.5, 1200), (4, 800), (7.5, 150)),
    "strip, two zones of contact": strip(18, 0.02, 12, (1, 1000), (16.5, 1300)),
    "nearly rigid, half the base lifts": strip(6, 5, 15, (0.8, 900)),
    "round slab, the rim lifts": slab,
}


def crossing(warm):
    """A force that crosses a strip in 200 steps."""
    contact = None
    for step in range(200):
        items = [Force(0.5 + 11 * step / 199, 900)]
        beam = Beam(12, 3e7, 0.05, 4e4, 15, "free", "free", items, tension=False)
        contact = solve_statics(beam, "panels", start=contact if warm else None).contact


if __name__ == "__main__":
    for name, table in FOOTINGS.items():
        linear, lifting = best(
            partial(table, "tension=yes"), partial(table, "tension=no"), rounds=40, seconds=0.02
        )
        print(f"{name}: {linear * 1e3:.2f} and {lifting * 1e3:.2f} ms, {lifting / linear:.1f} times")
    cold, warm = best(partial(crossing, False), partial(crossing, True))
    print(f"a moving force, each solve started from the last: {warm / cold:.2f} of the time")
