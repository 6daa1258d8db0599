"""Load cases as cells take and give them."""

import math

import pytest

from xlfg import InputError
from xlfg.udfs import (
    CABLE_ROOF_CHECK,
    CABLE_ROOF_GOVERNING,
    CABLE_ROOF_H,
    FG_BEAM_CHECK,
    FG_BEAM_ENVELOPE,
    FG_BEAM_GOVERNING,
    FG_BEAM_INFLUENCE,
    FG_BEAM_M,
    FG_BEAM_Q,
    FG_BEAM_TABLE,
    FG_COMBINATIONS,
    RING_PLATE_ENVELOPE,
    RING_PLATE_GOVERNING,
    RING_PLATE_QR,
)

SPAN = (6, 1e4, 1, 0, 0, "pinned", "pinned")
LOADS = [["load", 0, 10, 6, None, "G"], ["force", 3, 40, None, None, "Q"]]
TRUCK = [["axle", 0, 10, None, None, "T"], ["axle", 2, 30, None, None, "T"]]
FOOTING = (
    3,
    1e6,
    1,
    1e4,
    0,
    "free",
    "free",
    [["force", 1.5, 300, 0, 0, "G"], ["moment", 1.5, 160, 0, 0, "W"]],
)


@pytest.mark.parametrize(
    ("given", "names"),
    [
        ("G | 1,35 G + 1,5 Q", ["G", "1,35 G + 1,5 Q"]),
        ("light: G\nheavy: 1.35 G + 1.5 Q", ["light", "heavy"]),
        (["G", "1.35G+1.5Q"], ["G", "1.35G+1.5Q"]),
        ([["Сполучення"], ["G"], [None], ["1.35G+1.5Q"], [0]], ["G", "1.35G+1.5Q"]),
        ([["name", "combination"], [1, "G"], ["b", "1.35G+1.5Q"]], ["1", "b"]),
        ([[None, "q", "g", None], ["a", None, 1, None], ["b", "1,5", 1.35, 0], [0, 0, 0, 0]], ["a", "b"]),
    ],
)
def test_forms_of_combinations(given, names):
    header, row = FG_BEAM_ENVELOPE([[3]], "m", given, *SPAN, LOADS)
    assert header == ["x", "min", "max", "combination at min", "combination at max"]
    assert row[:3] == pytest.approx([3, 45, 150.75]) and row[3:] == names


@pytest.mark.parametrize(
    ("given", "items", "says"),
    [
        ([["G", "G + Q"]], LOADS, "may be two combinations"),
        ([["a", "G"], ["a", "Q"]], LOADS, "two different ones"),
        ([["name", "G", None], ["a", 1, 1.5]], LOADS, "no case above"),
        ([["name", "G", "Q"], ["a", 1, "yes"]], LOADS, "row 2"),
        ([["name", "G", "Q", "Snow"], ["a", 1, 1, 1]], LOADS, "Snow"),
        ("T + U", [*TRUCK, ["axle", 0, 5, None, None, "U"]], "takes one"),
        ("T", [*TRUCK, ["axle", -1, 5, None, None, "T"]], "row 3.*distance behind"),
        ("G + Q", [*LOADS, ["force", 7, 5, None, None, "G"]], "row 3.*outside"),
        ("Q", [["support", 3], ["pattern", 4, 5, 2, None, "Q"]], "row 2.*further along"),
        ("T", [["axle", n, 1, None, None, "T"] for n in range(101)], "100 axles"),
        ("c0", [["force", 1, 1, None, None, f"c{n}"] for n in range(201)], "200 load cases"),
        ([[f"{n} G + Q"] for n in range(10_001)], LOADS, "10,000"),
    ],
)
def test_refusals(given, items, says):
    with pytest.raises(InputError, match=says):
        FG_BEAM_ENVELOPE(3, "M", given, *SPAN, items)
    assert not FG_BEAM_CHECK(*SPAN, items, None, given).startswith("OK")


def test_one_state_of_a_vehicle():
    assert FG_BEAM_M(3, *SPAN, TRUCK, "vehicle=5") == pytest.approx(10 * 0.5 + 30 * 1.5)
    assert FG_BEAM_M(3, *SPAN, TRUCK, "vehicle=500 cm; direction=left; units=kN m") == pytest.approx(5)
    assert FG_BEAM_M(3, *SPAN, TRUCK + LOADS, "combination=G") == pytest.approx(45)
    assert FG_BEAM_M(3, *SPAN, [["pattern", 0, 10, 6]]) == pytest.approx(45)
    with pytest.raises(InputError, match="vehicle="):
        FG_BEAM_M(3, *SPAN, TRUCK)


def test_a_governing_shear_comes_back_through_the_text_of_a_formula():
    items = [["support", 3.7], *TRUCK, *LOADS]
    rows = [row for row in FG_BEAM_GOVERNING("G + 1.5 T | G + Q", *SPAN, items) if row[0] == "Q"]
    for _, _, value, x, combination, vehicle, direction, *state in rows:
        options = f"combination={combination}" + (
            f"; vehicle={vehicle:.15g}; direction={direction}" if direction else ""
        )
        assert FG_BEAM_Q(x, *SPAN, items, options) == pytest.approx(value, rel=1e-9)
        assert FG_BEAM_M(x, *SPAN, items, options) == pytest.approx(state[2], rel=1e-9)
    assert len(rows) == 2


def test_the_loaded_parts_of_a_pattern_are_listed():
    rows = FG_BEAM_GOVERNING(
        "Q", 9, *SPAN[1:], [["support", 3], ["support", 6], ["pattern", 0, 5, 9, None, "Q"]]
    )
    assert rows[0][-1] == "pattern on"
    assert next(row[-1] for row in rows if row[:2] == ["M", "max"]) == "0 .. 3 | 6 .. 9"


def test_sides_of_a_jump_in_an_envelope():
    def shear(options):
        return [row[:3] for row in FG_BEAM_ENVELOPE(3, "Q", "Q | 0 G", *SPAN, LOADS, f"header=no; {options}")]

    assert shear("")[1] == pytest.approx([3, -20, 20])
    assert shear("side=left")[1] == pytest.approx([3, 0, 20])
    assert shear("jumps=yes")[1:3] == [pytest.approx([3, 0, 20]), pytest.approx([3, -20, 0])]


def test_a_step_in_the_soil_is_a_jump():
    rows = FG_BEAM_TABLE(
        2, 6, 1e4, "1+t", "IF(x<2, 100, 300)", 5, "free", "free", None, "jumps=yes; header=no"
    )
    assert [row[0] for row in rows] == pytest.approx([0, 2, 2, 6])
    assert rows[2][5] == pytest.approx(3 * rows[1][5])


@pytest.mark.parametrize("options", ["", "tension=no"])
def test_both_sides_of_a_step_in_the_soil_count_under_a_vehicle(options):
    beam = (6, 1e4, 1, "IF(x<2, 300, 100)", 0, "pinned", "pinned", TRUCK)
    both, right = (
        FG_BEAM_ENVELOPE([[2]], "p", "T", *beam, options + more)[1][2] for more in ("", ";side=right")
    )
    assert both == pytest.approx(3 * right) and right > 0


def test_a_ring_with_only_overturning_on_it_is_a_jump():
    plate = (0, 4, 0.5, 3e7, 0.2, 1e4, 0, None, "free", [["overturning", 2, 100, None, None, "W"]])
    left, right = RING_PLATE_ENVELOPE([[2]], "Qr", "W", *plate, "jumps=yes")[1:]
    assert left[2] + right[2] == pytest.approx(100 / (math.pi * 2**2))


def test_inside_a_ring_force():
    plate = (0, 4, 0.2, 3e7, 0.2, 0, 0, None, "pinned", [["force", 2, 10, None, None, "G"]])
    assert [RING_PLATE_QR(2, *plate, f"side={side}") for side in ("left", "right")] == pytest.approx([0, -10])


def test_an_unbounded_value_governs_as_an_error():
    rows = RING_PLATE_GOVERNING("G", 0, 4, 0.2, 3e7, 0.2, 0, 0, None, "pinned", [["force", 0, 10, 0, 0, "G"]])
    assert [row[2] for row in rows if row[:2] == ["Mr", "max"]] == [None]
    assert rows[-1][:4] == ["R", "max", pytest.approx(10), 4]


def test_the_check_names_the_combination():
    assert "'G + 3 W', soil in tension" in FG_BEAM_CHECK(*FOOTING, None, "G + W | G + 3 W")
    assert "'G + 1.5 W', the soil is in contact" in FG_BEAM_CHECK(*FOOTING, "tension=no", "G | G + 1.5 W")
    assert "no result for the combination 'G + 3 W'" in FG_BEAM_CHECK(*FOOTING, "tension=no", "G | G + 3 W")
    assert "Remove the option" in FG_BEAM_CHECK(*FOOTING, "combination=G", "G | G + W")


def test_a_roof_gives_its_thrust_and_names_a_slack_cable():
    roof = (72, 9, 4e5, 8e5, 110, 18, 0, [["load", 0, 12, 36, None, "A"]])
    last = CABLE_ROOF_GOVERNING("A | 1.4 A", *roof)[-1]
    assert last[:5] == ["Hp", "max", CABLE_ROOF_H(*roof, "combination=1.4 A"), "", "1.4 A"]
    assert "'-9 A'. The cable goes slack" in CABLE_ROOF_CHECK(*roof, None, "A | -9 A")


def test_influence_lines_keep_the_shape_of_xi_and_ignore_the_loads():
    assert FG_BEAM_INFLUENCE([[0, 1.5]], 0, "R", *SPAN, TRUCK + LOADS) == [pytest.approx([1, 0.75])]
    with pytest.raises(InputError, match="no support"):
        FG_BEAM_INFLUENCE(1, 2, "R", *SPAN)
    with pytest.raises(InputError, match="cannot pull"):
        FG_BEAM_INFLUENCE(1, 2, "M", *FOOTING, "tension=no")


def test_actions_in_ukrainian_and_in_any_order():
    found = FG_COMBINATIONS([["тип", "gamma", "case"], ["постійне", 1.1, "own"], ["тривале", 1.2, 2]], "DBN")
    assert found[0] == ["name", "own", "2"] and ["1.1 own + 1.2 2", 1.1, 1.2] in found
    beam = (6, 1e4, 1, 0, 10, "pinned", "pinned", [["force", 3, 40, None, None, 2]])
    assert FG_BEAM_M(3, *beam, "combination=1.1 own + 1.2 2") == pytest.approx(1.1 * 45 + 1.2 * 60)
