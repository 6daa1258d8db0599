"""Envelopes beside PyCBA, combinations beside single solves, and how the cost grows. Needs `.[bench]`."""

import numpy as np

from tests.benchmarks.timing import best, fresh
from xlfg.udfs import (
    CABLE_ROOF_ENVELOPE,
    CABLE_ROOF_GOVERNING,
    FG_BEAM_ENVELOPE,
    FG_BEAM_GOVERNING,
    FG_BEAM_TABLE,
)

SPANS, EI, GAPS, FORCES = [20.0, 30.0, 20.0], 3e7, [4.0, 1.5], [60.0, 140.0, 140.0]


def bridge(gaps=GAPS, forces=FORCES):
    axles = [
        ["axle", at, force, None, None, "T"]
        for at, force in zip(np.cumsum([0, *gaps]).tolist(), forces, strict=True)
    ]
    return (
        "T",
        70,
        EI * fresh(),
        1,
        0,
        0,
        "pinned",
        "pinned",
        [["support", 20], ["support", 50], *axles],
        "header=no",
    )


def ours(*vehicle):
    model = bridge(*vehicle)
    return [FG_BEAM_ENVELOPE(301, quantity, *model) for quantity in "MQ"]


def theirs(reverse=False):
    from pycba import BeamAnalysis, BridgeAnalysis, Vehicle

    vehicle = Vehicle(*(np.array(part[::-1] if reverse else part) for part in (GAPS, FORCES)))
    return BridgeAnalysis(BeamAnalysis(SPANS, EI, [-1, 0] * 4), vehicle).run_vehicle(0.1)


def footing(cases):
    """A graded footing, each case of which is a force and a patch."""
    places = np.linspace(0.5, 17, cases).tolist()
    items = [["force", x, 100.0, None, None, f"C{n}"] for n, x in enumerate(places)]
    items += [["load", x, 20.0, x + 0.7, None, f"C{n}"] for n, x in enumerate(places)]
    return 18, f"{3e7 * fresh()!r}*(1+t^2)", 0.01, "3E4*(2-t)", 0, "free", "free", items


def combined(cases, count, text=False):
    factors = np.random.default_rng(0).uniform(0.5, 1.5, (count, cases)).round(2).tolist()
    given = [["name", *(f"C{n}" for n in range(cases))], *([f"c{n}", *row] for n, row in enumerate(factors))]
    if text:
        given = [[" + ".join(f"{factor} C{n}" for n, factor in enumerate(row))] for row in factors]
    return lambda: FG_BEAM_ENVELOPE(101, "M", given, *footing(cases))


def train(axles):
    rng = np.random.default_rng(0)
    vehicle = rng.uniform(1.2, 4, axles - 1).round(2).tolist(), rng.uniform(60, 200, axles).round().tolist()
    return lambda: ours(*vehicle)


def roof():
    items = [["axle", 0, 50, None, None, "crane"], ["axle", 3, 50, None, None, "crane"]]
    items += [["load", 0, 12, 36, None, "left"], ["load", 36, 12, 72, None, "right"]]
    return "left + crane | right + crane | left + right", 72, 9, 4e5 * fresh(), 8e5, 110, 18, 0, items


def main():
    mine, other = best(ours, theirs, rounds=5)
    print(
        f"M and Q at 301 sections: xlfg, both ways, {mine * 1e3:.1f} ms; PyCBA, one way, {other * 1e3:.0f} ms"
    )
    print(f"  ratio {other / mine:.0f}")
    swept, rows = [theirs(), theirs(reverse=True)], FG_BEAM_GOVERNING(*bridge())
    for name, found in (("M", max(e.Mmax.max() for e in swept)), ("Q", max(e.Vmax.max() for e in swept))):
        exact = next(row[2] for row in rows if row[:2] == [name, "max"])
        print(f"  greatest {name}: {exact:.6f}; PyCBA, both ways, {found:.6f}")

    single, matrix, text = best(
        lambda: FG_BEAM_TABLE(101, *footing(10)), combined(10, 100), combined(10, 100, True)
    )
    print(f"100 combinations of 10 cases, in single solves of {single * 1e3:.2f} ms:")
    print(f"  as a matrix {matrix / single:.1f}, as texts {text / single:.1f}")

    for name, few, many in (
        ("20 to 200 cases", combined(20, 100), combined(200, 100)),
        ("1,000 to 10,000 combinations", combined(10, 1000), combined(10, 10_000)),
        ("10 to 100 axles", train(10), train(100)),
    ):
        small, large = best(few, many, rounds=5)
        print(f"from {name}: {small * 1e3:.0f} to {large * 1e3:.0f} ms, ratio {large / small:.1f}")

    times = best(
        lambda: FG_BEAM_GOVERNING(*bridge()),
        lambda: CABLE_ROOF_ENVELOPE(37, "M", *roof()),
        lambda: CABLE_ROOF_GOVERNING(*roof()),
        rounds=3,
    )
    print(
        "governing table of the bridge {:.2f} s; a crane on a roof: envelope {:.2f} s, table {:.2f} s".format(
            *times
        )
    )


if __name__ == "__main__":
    main()
