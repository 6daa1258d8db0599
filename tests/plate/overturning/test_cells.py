"""The cell functions of a plate under an overturning moment."""

import math

import numpy as np
import openpyxl
import pytest
from typer.testing import CliRunner

from tests.plate.overturning.samples import tower
from xlfg import InputError, udfs
from xlfg.cli import app

TOWER = 2, 10, [[2, 1], [6.5, 1.6], [10, 0.6]], 3e7, 0.2, 15000


def footing(moment=17e4, options="tension=no", more=()):
    items = [["force", 6.5, 500], *[["overturning", 6.5, moment]] * (moment is not None), *more]
    return (*TOWER, 55, "free", "free", items, options)


def test_only_a_model_with_the_item_has_the_columns_of_overturning():
    for function, added in (
        (udfs.RING_PLATE_EXTREMES, ["theta at min", "theta at max"]),
        (udfs.RING_PLATE_REACTIONS, ["overturning moment"]),
        (lambda *plate: udfs.RING_PLATE_TABLE(3, *plate), []),
    ):
        for moment in 0, 17e4:
            rows = function(*footing(moment))
            assert rows[0] == function(*footing(None))[0] + added and len({*map(len, rows)}) == 1


def test_theta_picks_the_ray_of_tables_and_reactions_but_not_of_extremes():
    solution = tower(17e4, tension=False).solve()
    plate = footing(options="tension=no; theta=180; header=no")
    np.testing.assert_allclose(udfs.RING_PLATE_TABLE(5, *plate), solution.along(180).rows(5))
    assert udfs.RING_PLATE_EXTREMES(*plate) == udfs.RING_PLATE_EXTREMES(*footing())[1:]
    soil, contact = udfs.RING_PLATE_REACTIONS(*plate)
    assert (soil[2], soil[6]) == pytest.approx((math.pi * (55 * 96 + 6500), 17e4), rel=1e-5)
    assert contact == ["contact", 2, "", "", pytest.approx(2.941, abs=1e-3), "", ""]
    in_units = footing("170 MN·m", "units=kN m; tension=no; theta=3.14159265358979 rad")
    assert udfs.RING_PLATE_W(10, *in_units) == pytest.approx(solution.w(10, 180))
    assert udfs.RING_PLATE_MRT(4, *footing(None, "theta=90")) == 0


def test_a_ring_support_gives_its_force_on_the_ray():
    items = [["force", 1, 30], ["overturning", 1, 200]]
    rows = udfs.RING_PLATE_REACTIONS(0, 4, 0.3, 3e7, 0.2, 0, 0, None, "pinned", items, "theta=120")
    assert rows[1][2:] == pytest.approx([60 * math.pi, 0, "", 30 / 4 - 100 / (16 * math.pi), 200])


def test_contact_of_a_rigid_disc_ends_on_a_straight_line():
    N = 80 * math.pi * 25
    disc = 0, 5, 1, 1e16, 0.2, 2e4, 80, None, "free", [["overturning", 2, 0.4 * 5 * N]]
    for options in "tension=no", None:
        base = dict(udfs.RING_PLATE_BASE(*disc, options)[1:])
        axis = base["settlement"] / base["tilt"]
        rows = udfs.RING_PLATE_CONTACT([[0, 150, 180]], *disc, options)[1:]
        expected = [[0, 0, 5, 1], [150, 0, axis / math.cos(math.pi / 6), 1], [180, 0, axis, 1]]
        np.testing.assert_allclose(rows, expected, atol=1e-4)
    assert udfs.RING_PLATE_CONTACT(180, *footing(25e4))[1] == [180, "", "", 0]
    with pytest.raises(InputError, match="angles: has more than"):
        udfs.RING_PLATE_CONTACT([[0] * 800], *disc)


def test_the_check_line_states_contact_and_error_or_why_there_is_no_result():
    line = udfs.RING_PLATE_CHECK(*footing())
    assert line.startswith("OK") and "68.6% of the base" in line and "e-04" in line
    assert "soil in tension" in udfs.RING_PLATE_CHECK(*footing(options=None))
    assert "the plate overturns" in udfs.RING_PLATE_CHECK(*footing(4e5))
    assert udfs.RING_PLATE_CHECK(*footing(more=[["overturning", 7, 1, 5]])).startswith("items: row 3")


def test_envelopes_solve_each_combination_whole_and_cover_every_angle():
    items = [["load", 2, 55, 10, None, "G"], ["force", 6.5, 500, None, None, "G"]]
    plate = *TOWER, 0, "free", "free", [*items, ["overturning", 6.5, 1e5, None, None, "W"]], "tension=no"
    lifted = tower(17e4, tension=False).solve()
    found = {tuple(row[:2]): row for row in udfs.RING_PLATE_GOVERNING("G | G + 1.7 W", *plate)}
    most = lifted.extremes()["Mt"]
    assert 60 < most.theta_max < 120
    assert [found["Mt", "max"][i] for i in (2, -1)] == pytest.approx([most.max, most.theta_max], rel=1e-6)
    assert found["Mt", "max"][4] == "G + 1.7 W"
    row = udfs.RING_PLATE_ENVELOPE([[4.0], [8.0]], "Mr", "G | G + 1.7 W", *plate)[2]
    assert row[1:3] + row[5:] == pytest.approx([lifted.Mr(8, 180), lifted.Mr(8), 180, 0], rel=1e-2)
    with pytest.raises(InputError, match=r"G \+ 4 W.*overturns"):
        udfs.RING_PLATE_GOVERNING("G | G + 4 W", *plate)


def test_a_table_of_cases_gives_the_angles_of_its_extremes(tmp_path):
    plate = "plate,2,10,1,3E7,0.2,15000,55,free,free,overturning 6.5 9E4"
    lines = ["case,model,r_inner,r_outer,h,E,nu,k,q,inner_edge,outer_edge,items,options,combinations"]
    lines += f"one,{plate},theta=180,", f"both,{plate},,own | 2 own"
    (tmp_path / "cases.csv").write_text("\n".join(lines), encoding="utf-8")
    result = CliRunner().invoke(app, ["run", str(tmp_path / "cases.csv"), "-o", str(tmp_path / "out.xlsx")])
    assert result.exit_code == 0 and "theta" in result.output
    rows = list(openpyxl.load_workbook(tmp_path / "out.xlsx").worksheets[0].values)
    angles = [row[-2:] for row in rows if row[3] in ("quantity", "w")]
    assert angles == [("theta at min", "theta at max"), (180, 0), (180, 0)]
