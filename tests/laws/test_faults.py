"""A fault in a law is refused under the name of its argument, whichever family and solver meets it."""

import pytest

from xlfg import Beam, InputError, udfs

PINNED = ("pinned", "pinned")
USES = {
    "beam q": lambda law: udfs.FG_BEAM_Y(2, 4, 2e8, 4.5e-4, 0, law, *PINNED),
    "lifting q": lambda law: udfs.FG_BEAM_Y(2, 4, 2e8, 4.5e-4, 1e4, law, *PINNED, None, "tension=no"),
    "beam k": lambda law: udfs.FG_BEAM_Y(2, 4, 2e8, 4.5e-4, law, 1, *PINNED),
    "beam I": lambda law: udfs.FG_BEAM_Y(2, 4, 2e8, law, 0, 1, *PINNED),
    "buckling k": lambda law: udfs.FG_BEAM_BUCKLING(1, 4, 2e8, 4.5e-4, law, *PINNED),
    "buckling E": lambda law: udfs.FG_BEAM_BUCKLING(1, 4, law, 4.5e-4, 0, *PINNED),
    "vibration m": lambda law: udfs.FG_BEAM_OMEGA(1, 4, 2e8, 4.5e-4, 0, law, *PINNED),
    "plate q": lambda law: udfs.RING_PLATE_W(2, 0.5, 4, 0.2, 2e8, 0.2, 0, law.replace("x", "r"), *PINNED),
    "plate h": lambda law: udfs.RING_PLATE_W(2, 0.5, 4, law.replace("x", "r"), 2e8, 0.2, 0, 1, *PINNED),
    "roof p": lambda law: udfs.CABLE_ROOF_H(4, 0.4, 1e3, 1e6, 5, 10, law),
    "series C": lambda law: udfs.FG_BEAM_X(5, 1, 1, 1, law.replace("x", "t")),
}
DISTRIBUTED = [use for use in USES if use[-1] in "qkmpC"]


def refusal(use, law):
    with pytest.raises(InputError) as caught:
        USES[use](law)
    assert caught.value.argument == use.split()[-1]
    return str(caught.value)


@pytest.mark.parametrize("use", DISTRIBUTED)
@pytest.mark.parametrize("law", ["1/(x-0.9)", "1+1e-9/(x-0.9)^2", "1/ABS(x^2-0.81)", "TAN(x+PI()/2-0.9)"])
def test_a_pole(use, law):
    assert " = 0.9. Keep it finite" in refusal(use, law)


@pytest.mark.parametrize(
    ("use", "law", "cause"),
    [
        ("beam q", "1/t", "without bound near x = 0."),
        ("lifting q", "1/t", "without bound near x = 0."),
        ("plate q", "1/(1-t)", "without bound near r = 4."),
        ("roof p", "1/SQRT(ABS(x-0.9))", "without bound near x = 0.9."),
        ("plate h", "1/(x-0.9)^2", "without bound near r = 0.9."),
        ("beam I", "(x-0.9)^2", "is 0 at x = 0.9"),
        ("buckling E", "(x-0.9)^2", "is 0 at x = 0.9"),
        ("beam I", "1/(x-0.9)", "must be greater than zero"),
        ("vibration m", "SQRT(x-1)", "negative number"),
        ("roof p", "LN(-1)", "negative number"),
    ],
)
def test_other_faults(use, law, cause):
    assert cause in refusal(use, law)


@pytest.mark.parametrize(
    ("q", "total"),
    [
        ("1/SQRT(x)", 4.0),
        ("ABS(x-2)/(x-2)+1", 4.0),
        ("(x^2-4)/(x-2)", 16.0),
        ("LN(ABS(x-1)^2)", -1.408326268),
    ],
)
def test_what_has_a_finite_total_is_still_solved(q, total):
    assert udfs.FG_BEAM_Q(0, 4, 2e8, 4.5e-4, 0, q, "fixed", "free") == pytest.approx(total, rel=1e-8)


@pytest.mark.parametrize(
    ("rows", "index"),
    [
        ([[0, 1], [3, 1], [2, 1], [4, 1]], 2),
        ([[0, 1], [2, 1], [2, 9], [2, 3], [4, 1]], 2),
        ([[-1, -9], [0, 1], [1, -1], [4, 1]], 2),
        ([[4, 1], [3, -1], [1, 1], [0, 1]], 1),
    ],
)
def test_a_table_names_its_row(rows, index):
    with pytest.raises(InputError) as caught:
        Beam(L=4, E=rows, I=1, k=0, q=1).solve()
    assert (caught.value.argument, caught.value.entry) == ("E", index)
