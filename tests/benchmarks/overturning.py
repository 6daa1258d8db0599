"""A tower's ring footing in wind, beside the same footing without it."""

from functools import partial

from tests.benchmarks.timing import best, fresh
from xlfg import udfs

FOOTINGS = {
    "tower": (2, 10, [[2, 1], [6.5, 1.6], [10, 0.6]], 3e7, 0.2, 15000),
    "uniform disc": (0, 10, 1.2, 3e7, 0.2, 15000),
}


def table(footing, moment, options=None):
    items = [["force", 6.5, 500]] + [["overturning", 6.5, moment]] * bool(moment)
    return udfs.RING_PLATE_TABLE(21, *footing, 55 * fresh(), "free", "free", items, options)


if __name__ == "__main__":
    for name, footing in FOOTINGS.items():
        runs = (0, None), (5e4, None), (0, "tension=no"), (5e4, "tension=no"), (17e4, "tension=no")
        plain, exact, resting, pressed, lifted = best(*(partial(table, footing, *run) for run in runs))
        print(
            f"{name}: no moment {1e3 * plain:.2f} ms, with it {1e3 * exact:.2f} ms: {exact / plain:.1f} times"
        )
        print(f"  tension=no, full contact: {1e3 * pressed:.2f} ms: {pressed / resting:.1f} times")
        print(f"  tension=no, partial contact: {lifted:.3f} s")
