"""Tables, cuts and the two sides of a jump."""

import numpy as np
import pytest

from xlfg import InputError
from xlfg.laws.law import MAX_ROWS, make_law
from xlfg.numerics.span import Span

SPAN = Span(0.0, 4.0)
STEP = [[0, 1], [2, 1], [2, 5], [4, 5]]


@pytest.fixture(autouse=True)
def quiet():
    with np.errstate(all="ignore"):
        yield


@pytest.mark.parametrize(
    "law",
    [
        STEP,
        STEP[::-1],
        np.array(STEP),
        [[-1, 9], [0, 9], [0, 1], [2 + 4e-16, 1], [2, 5], [2, 5], [4 - 1e-15, 5], [4, 0]],
        "IF(x<2,1,5)",
        "IF(x<=2,1,5)",
        "1+4*(t*t>0.25)",
        "3+2*ABS(x-2)/(x-2)",
        lambda x: np.where(x <= 2, 1, 5),
    ],
)
def test_a_step_has_two_sides(law):
    made = make_law(law, "k", SPAN, "positive")
    x = np.array([0, 2, 2, 2 - 4e-16, 4])
    assert made(x, np.array([1.0, -1, 1, 1, -1])) == pytest.approx([1, 1, 5, 5, 5], rel=1e-14)
    assert np.abs(np.array(made.cuts) - 2).min() < 1e-13


def test_every_switch_is_a_cut():
    cuts = make_law("MIN(x^2, 2)+ABS(COS(x))+IF(EXP(x)>20, 1, 0)", "q", SPAN).cuts
    assert cuts == pytest.approx([2**0.5, np.pi / 2, np.log(20)], abs=1e-14)


def test_the_published_laws_need_no_cuts():
    assert not make_law("2E8-1.3E8*(x/L)^2", "E", SPAN).cuts
    assert not make_law("100*SIN(PI()*x/L)", "q", SPAN).cuts


def test_t_runs_over_a_ring():
    assert make_law("r+10*t", "q", Span(2.0, 6.0, "r"))(np.array([2.0, 3, 6])) == pytest.approx([2, 5.5, 16])


def test_a_callers_array_is_left_alone():
    rows = np.array([[1e-16, 1], [4, 2]])
    make_law(rows, "q", SPAN)
    assert rows[0, 0] == 1e-16


@pytest.mark.parametrize(
    ("law", "message"),
    [
        ([[0, 1], [3.9, 1]], "must cover the member"),
        ([[0, 1], [3, 1], [2, 1], [4, 1]], "position 2 is out of order"),
        ([[0, 1], [2, 1], [2, 9], [2, 3], [4, 1]], "three values"),
        ([[0, 1], [2, 0], [4, 1]], "is 0 at x = 2"),
        ([[0, 1]], "not a law"),
        ([[0, 1, 2], [4, 1, 2]], "not a law"),
        ([[0, 1], [4, float("nan")]], "not a law"),
        ([[x, 1] for x in np.linspace(0, 4, MAX_ROWS + 1)], "more than 20,000 rows"),
        (0, "greater than zero"),
        (None, "not a number"),
        (True, "not a number"),
        (lambda: 1, "must take a position"),
    ],
)
def test_refusals(law, message):
    with pytest.raises(InputError, match=f"^E: .*{message}"):
        make_law(law, "E", SPAN, "positive")
