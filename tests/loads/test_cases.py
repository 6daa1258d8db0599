"""Combinations of standing loads: how they are written, added up, or solved whole."""

from dataclasses import replace

import numpy as np
import pytest

from tests.loads.samples import plain, reaction
from xlfg import Beam, Force, InputError, Load, Moment, Overturning, Plate, Spring, Support
from xlfg.loads import Action, Envelopes, combinations, combine


def factors(text, names=("G", "Q", "E", "snow-left", "W+", "1", "Сніг (лівий)")):
    model = combine(Beam(1, 1, 1, items=[Force(0.5, 1.0, name) for name in names]), text)
    return {item.case: item.value for item in model.items if item.value}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1,35g+1.5*q", {"G": 1.35, "Q": 1.5}),
        ("G - 1,5 · 0,5 Q + 2*3*E + 4*1", {"G": 1, "Q": -0.75, "E": 6, "1": 4}),
        ("1.0E+2Q", {"E": 1, "Q": 2}),
        ("− G + 2·G", {"G": 1}),
        ("G + 2 (Q - 0.25 (E + G))", {"G": 0.5, "Q": 2, "E": -0.5}),
        ("1.4 snow-left - W+ + Q", {"snow-left": 1.4, "W+": -1, "Q": 1}),
        ("1.2 1 + сніг  (лівий)", {"1": 1.2, "Сніг (лівий)": 1}),
    ],
)
def test_notation(text, expected):
    assert factors(text) == expected


@pytest.mark.parametrize(
    "text", ["", "G +", "G Q", "1.5", "G + (Q", "G)", "G + + Q", "G*1.5", "1.2 1.5 G", "()"]
)
def test_what_is_no_combination(text):
    with pytest.raises(InputError, match="combination: "):
        factors(text)


@pytest.mark.parametrize(("text", "names"), [("A-B", ["A", "B", "A-B"]), ("2Q", ["Q", "2Q"])])
def test_two_readings_are_refused(text, names):
    with pytest.raises(InputError, match="Rename"):
        factors(text, names)


@pytest.mark.parametrize("q", ["5*SIN(PI()*t)", [(0, 1), (1, 1), (1, 6), (4, 2)], lambda x: 1 + x * x, "2,5"])
def test_the_own_law_takes_its_factor(q):
    beam = Beam(4, 1e3, 1, 50, q)
    assert combine(beam, "-1.35 own").solve().M(1.5) == pytest.approx(-1.35 * beam.solve().M(1.5), rel=1e-10)


def test_a_law_that_is_zero_at_round_positions_is_still_loaded():
    with pytest.raises(InputError, match="own"):
        combine(Beam(4, 1, 1, q="t*(1-t)*SIN(8*PI()*t)", items=[Force(1, 1, "G")]), "G")


@pytest.mark.parametrize(
    "model",
    [
        Beam(6, "1E4*(1+t)", 1, 300, 2.0, "free", "fixed"),
        Plate(0, 6, "0.4-0.1*t", 3e7, 0.2, 2e4, 9.0, outer_edge="pinned"),
        Plate(0.5, 6, 0.3, 3e7, 0.2, 2e4, 9.0),
    ],
    ids=["beam", "disc", "ring"],
)
def test_many_cases_add_up_to_the_whole_solves(model):
    rng = np.random.default_rng(3)
    items = [Spring(4.5, 2e3), Support(2, 0.001, "c0"), Support(2, -0.003, "c13"), Force(6, 8, "c1")]
    for n in range(15):
        at = float(rng.integers(2, 11)) / 2
        items += [[Force(at, 20, f"c{n}"), Moment(at, -9, f"c{n}"), Load(at, 4, 5.7, 1, f"c{n}")][n % 3]]
    model = replace(model, items=items)
    table = {
        f"k{n}": {name: rng.uniform(-1, 2) for name in ["own", *(f"c{n}" for n in range(15))]}
        for n in range(5)
    }
    found = Envelopes(model, table)
    # The settlements of two cases are one support's.
    states = [
        plain(
            replace(model, items=items[:1] + items[3:]),
            row,
            more=[Support(2, 0.001 * row["c0"] - 0.003 * row["c13"])],
        )
        for row in table.values()
    ]
    x = np.linspace(1, 6, 11)
    for name in found.quantities:
        values = np.array([[state.value(name, x, side) for side in ("left", "right")] for state in states])
        envelope, size = found.envelope(name, x), np.abs(values).max()
        np.testing.assert_allclose(envelope[1:3], [values.min((0, 1)), values.max((0, 1))], atol=1e-9 * size)
        named = [values[int(best[1:]), :, i].max() for i, best in enumerate(envelope.combination_max)]
        np.testing.assert_allclose(named, envelope.max, atol=1e-9 * size)
    for row in found.governing():
        pick = max if row.extreme == "max" else min
        if row.quantity == "R":
            assert row.value == pytest.approx(
                pick(reaction(state, row.position) for state in states), rel=1e-8
            )
        else:
            true = pick(getattr(state.extremes()[row.quantity], row.extreme) for state in states)
            assert row.value == pytest.approx(true, rel=1e-8, abs=1e-11)


def test_a_settlement_that_strains_nothing():
    beam = Beam(6, 1e15, 1, items=[Support(6, 0.01, "S"), Force(3, 10, "G")])
    assert Envelopes(beam, ["G + S", "G"]).envelope("M", [3]).max == pytest.approx(15, rel=1e-9)


def test_a_rigid_disc_under_wind_from_any_side():
    disc = Plate(0, 2, 1, 1e13, 0.2, 1e4, 100, items=[Overturning(0, 200, 2, "W")])
    found = Envelopes(disc, ["own + W", "0.9 own - 1.5 W"])
    swing = 4 * 200 / (np.pi * 2**3)
    edge = found.envelope("p", [2])
    assert (edge.min[0], edge.max[0]) == pytest.approx((90 - 1.5 * swing, 90 + 1.5 * swing), rel=1e-6)
    assert (edge.theta_min[0], edge.theta_max[0]) == (0, 180)
    rows = {row[:2]: row for row in found.governing()}
    assert rows["p", "max"].value == pytest.approx(edge.max[0]) and rows["p", "max"].theta == 180
    assert ("Mrt", "max") in rows


def test_a_fault_of_the_structure_blames_no_combination():
    with pytest.raises(InputError, match=r"^The beam is a mechanism"):
        Envelopes(Beam(4, 1, 1, 0, 1, "free", "free"), ["own"])


ACTIONS = [
    Action("G", "permanent", 1.35),
    Action("Q", "variable", 1.5, None, 0.7, 0.5, 0.3),
    Action("W", "variable", 1.5, None, 0.6, 0.2, 0),
]


@pytest.mark.parametrize(
    ("rule", "permanent", "variable"),
    [
        ("EN 6.10", ["1.35 G", "G"], "|1.5 Q|1.5 W|1.5 Q + 0.9 W|1.05 Q + 1.5 W"),
        ("characteristic", ["G"], "|Q|W|Q + 0.6 W|0.7 Q + W"),
        ("frequent", ["G"], "|0.5 Q|0.2 W|0.3 Q + 0.2 W"),
        ("Quasi permanent", ["G"], "|0.3 Q"),
    ],
)
def test_rules_by_hand(rule, permanent, variable):
    expected = [f"{always} + {rest}".rstrip(" +") for always in permanent for rest in variable.split("|")]
    assert sorted(combinations(ACTIONS, rule)) == sorted(expected)


def test_both_expressions_of_6_10ab():
    assert set(combinations(ACTIONS[:2], "EN 6.10ab")) == {
        *("1.35 G", "G", "1.35 G + 1.05 Q", "G + 1.05 Q"),
        *("1.1475 G", "1.1475 G + 1.5 Q", "G + 1.5 Q"),
    }


def test_dbn_with_a_group():
    winds = [Action(name, "short-term", 1.4, group="wind") for name in ("WL", "WR")]
    found = combinations([Action("G", "permanent", 1.1, 1.1), Action("Q", "long-term", 1.2), *winds], "ДБН")
    rest = ["", " + 1.2 Q", " + 1.4 WL", " + 1.4 WR", " + 1.14 Q + 1.26 WL", " + 1.14 Q + 1.26 WR"]
    assert sorted(found) == sorted(f"1.1 G{terms}" for terms in rest)


@pytest.mark.parametrize(
    ("actions", "rule", "says"),
    [
        ([Action("G", "permanent")], "EN 6.10", "has no gamma"),
        ([replace(action, psi0=None) for action in ACTIONS], "EN 6.10", "has no psi0"),
        (ACTIONS, "DBN", "long-term"),
        (ACTIONS, "EN 6.11", "Did you mean"),
        ([*ACTIONS, Action("g", "permanent", 1)], "frequent", "twice"),
        ([replace(ACTIONS[1], gamma=-1)], "EN 6.10", "gamma is -1"),
        ([replace(ACTIONS[1], psi2=3)], "frequent", "from 0 to 1"),
        ([replace(action, group="a") for action in ACTIONS], "frequent", "group"),
        ([replace(ACTIONS[1], case=f"Q{n}") for n in range(40)], "EN 6.10", "10,000"),
    ],
)
def test_actions_that_are_refused(actions, rule, says):
    with pytest.raises(InputError, match=says):
        combinations(actions, rule)
