import math

import numpy as np
import pytest

from xlfg import InputError, udfs
from xlfg.pulse import Oscillator
from xlfg.udfs import cache
from xlfg.udfs.catalogue import MODELS

PULSE = [[0, 50], [0.3, 0]]
SDOF = (2, 800, PULSE, 0.05, 40)
BEAM = (6, 176520, 2.03874, 3.446, 0.00178, "pinned", "pinned")
PAIR = ([[1], [0]], [[1, 1]], [10, 20], [[1, 1], [1, -1]], 0)


def test_positions_keep_their_shape():
    assert udfs.PULSE_K([[0], ["2,0"]]) == [[1], [udfs.PULSE_K(2)]]
    assert udfs.PULSE_K_PEAK([[0, 3]]) == [[1, udfs.PULSE_K_PEAK(3)]]
    assert udfs.SDOF_U([[-1, 0], [0.1, 9]], *SDOF) == [[0, 0], [udfs.SDOF_U(t, *SDOF) for t in (0.1, 9)]]


def test_a_record_as_people_type_it():
    typed = [["час, с", "F"], [None, None], ["0", 50], ["0,3", 0], [None, None]]
    assert udfs.SDOF_PEAK([[2]], "800", typed, None, 0) == udfs.SDOF_PEAK(2, 800, PULSE)


def test_cells_share_one_solve(monkeypatch):
    solves, solve = [], Oscillator.solve
    monkeypatch.setattr(Oscillator, "solve", lambda model: solves.append(model) or solve(model))
    cache.clear()
    udfs.SDOF_U(0.1, *SDOF)
    udfs.SDOF_TABLE(3, *SDOF)
    for function in (udfs.SDOF_PEAK, udfs.SDOF_EXTREMES, udfs.SDOF_CHECK):
        function(*SDOF)
    assert len(solves) == 1


def test_the_history_table():
    header, *rows = udfs.SDOF_TABLE(5, 2, 800, PULSE)
    assert header == ["t", "u", "v", "a", "F", "R"]
    assert rows[0] == [0, 0, 0, 25, 50, 0]
    assert rows[-1][0] == pytest.approx(0.3 + 4 * math.pi / 20)
    assert udfs.SDOF_TABLE([[rows[3][0]], [0]], 2, 800, PULSE, None, None, "header=no") == [rows[3], rows[0]]


def test_the_table_runs_on_until_yielding_ends():
    blow = (1, 1e4, [[0, 2000], [0.01, 0]], 0, 10)
    _, u, _ = udfs.SDOF_EXTREMES(*blow)
    assert u[4] > 0.9
    assert udfs.SDOF_TABLE(2, *blow)[-1][0] == pytest.approx(u[4] + 4 * math.pi / 100)


def test_extremes_give_the_first_of_equal_peaks():
    header, u, R = udfs.SDOF_EXTREMES(1, 4, [[1, -8], [1 + 10 * math.pi, -8]])
    assert header == ["quantity", "min", "t at min", "max", "t at max"]
    assert u[:3] == ["u", pytest.approx(-4), pytest.approx(1 + math.pi / 2)]
    assert R[:2] == ["R", pytest.approx(-16)]


def test_the_pressure_impulse_table():
    header, *rows = udfs.SDOF_PI_CURVE(4, 2, 800, 0.1, 0.05, 40)
    assert header == ["I", "P", "t0"]
    for impulse, force, t0 in rows:
        assert udfs.SDOF_PEAK(2, 800, [[0, force], [2 * impulse / force, 0]], 0.05, 40) == pytest.approx(0.1)
        assert udfs.SDOF_PI_CURVE([t0, t0], 2, 800, 0.1, 0.05, 40, "header=no")[0] == [impulse, force, t0]


def test_the_modal_table():
    header, *rows = udfs.PULSE_MODAL(*PAIR, "ABS")
    assert header == ["mass", "u", "F"]
    assert np.array(rows) == pytest.approx(np.array([[1, 0.075, 15], [2, 0.075, 15]]))
    assert udfs.PULSE_MODAL(*PAIR) == udfs.PULSE_MODAL(*PAIR, "srss", [[None], [None]])
    # sin a + sin(2a)/2 peaks at 60 degrees.
    timed = udfs.PULSE_MODAL(*PAIR, "time", 0, "periods=1; header=no")
    assert timed[0][1] == pytest.approx(0.05 * 3 * math.sqrt(3) / 4, rel=1e-9)


def test_check_lines():
    assert "ductility" in udfs.SDOF_CHECK(*SDOF)
    assert udfs.SDOF_CHECK(2, -1, PULSE).startswith("k: ")
    assert udfs.PULSE_MODAL_CHECK(*PAIR) == "OK. The modes carry 100.0% of the impulses' energy."
    assert "50.0% of the impulses' energy. A warning" in udfs.PULSE_MODAL_CHECK([1, 0], [1, 1], 10, [1, 1], 0)
    assert "1.40 times" in udfs.PULSE_BEAM_CHECK(*BEAM)
    assert "warning" not in udfs.PULSE_BEAM_CHECK(*BEAM[:4], 0.5, "Шарнір", "simple")
    assert "mechanism" in udfs.PULSE_BEAM_CHECK(*BEAM[:6], "free")


def test_the_beam_table():
    table = udfs.PULSE_BEAM(*BEAM)
    names = "quantity omega T alpha k q M_impulse y_impulse M_modes y_modes x_M t_M x_y t_y error"
    assert [row[0] for row in table] == names.split()
    assert udfs.PULSE_BEAM(*BEAM, "header=no") == table[1:]
    long = dict(udfs.PULSE_BEAM(*BEAM[:4], 0.5, *BEAM[5:]))
    assert long["q"] == pytest.approx(udfs.PULSE_FORCE(3.446, long["omega"], 0.5))


def test_cases_give_the_cells_values():
    report = MODELS["sdof"].run(None, *SDOF)
    assert [list(report.columns), *report.rows] == udfs.SDOF_TABLE(201, *SDOF)
    assert (report.extremes(), report.check()) == (udfs.SDOF_EXTREMES(*SDOF)[1:], udfs.SDOF_CHECK(*SDOF))
    report = MODELS["pulse"].run(None, *BEAM, "mass_factor=0.5")
    assert [list(report.columns), *report.rows] == udfs.PULSE_BEAM(*BEAM, "mass_factor=0.5")
    assert report.extremes()[1][3:] == [pytest.approx(1744.86, rel=1e-5), 3]


@pytest.mark.parametrize(
    ("name", "values", "argument"),
    [
        ("PULSE_K", (-1,), "alpha"),
        ("PULSE_K_PEAK", ([1, "one"],), "alpha"),
        ("PULSE_FORCE", (1, 0), "omega"),
        ("PULSE_FORCE", (1, 1, -1), "t0"),
        ("PULSE_MODAL", (*PAIR, "max"), "rule"),
        ("PULSE_MODAL", (*PAIR, "time", 0, "periods=0"), "periods"),
        ("PULSE_BEAM", (*BEAM, "mass_factor=0"), "mass_factor"),
        ("PULSE_BEAM", (*BEAM, "zeta=0.05"), "options"),
        ("PULSE_BEAM", (*BEAM[:6], "loose"), "right_end"),
        ("SDOF_PEAK", (2, 800, 50), "pulse"),
        ("SDOF_PEAK", (2, 800, [[0, 50], [0.3, None]]), "pulse"),
        ("SDOF_PEAK", (2, 800, [[0, 50], [0.3, "#N/A"]]), "pulse"),
        ("SDOF_U", (1e20, *SDOF), "t"),
        ("SDOF_TABLE", (1, *SDOF), "points"),
        ("SDOF_PI_CURVE", (5, 2, 800, 0), "u_limit"),
        ("SDOF_PI_CURVE", ([0, 1], 2, 800, 1), "points"),
        ("SDOF_PI_CURVE", ([1] * 2001, 2, 800, 1), "points"),
        ("BLAST_LOAD", (0, 6, "pr"), "W"),
        ("BLAST_LOAD", (50, 6, "pressure"), "quantity"),
    ],
)
def test_a_refusal_names_the_argument(name, values, argument):
    with pytest.raises(InputError) as refusal:
        getattr(udfs, name)(*values)
    assert refusal.value.argument == argument


def test_a_first_row_with_units_is_not_taken_for_a_header():
    assert "row 1, '0 s' has a unit" in udfs.SDOF_CHECK(2, 800, [["0 s", "50 kN"], [0.1, 20], [0.3, 0]])
