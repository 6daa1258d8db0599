"""The roof's cell functions: layouts, options, shared solves and refusals."""

import math

import numpy as np
import pytest
from scipy.integrate import quad

from xlfg import InputError, udfs
from xlfg.cable import Roof
from xlfg.udfs import cache
from xlfg.udfs.catalogue import MODELS

ROOF = (72, 9, 4e5, 8e5, 110, 18)
CRANE = [["kind", "position", "value"], ["force", 20, 150], [None] * 3, ["Hinge", 36, None]]


def params(*live):
    return dict(udfs.CABLE_ROOF_PARAMS(*ROOF, *live)[1:])


def test_the_table_holds_what_the_cells_do():
    header, *rows = udfs.CABLE_ROOF_TABLE(19, *ROOF, "3+t", CRANE)
    assert header == ["x", "y", "phi", "M", "Q"]
    for name, column in zip(header[1:], np.transpose(rows)[1:], strict=True):
        cells = [getattr(udfs, f"CABLE_ROOF_{name.upper()}")(row[0], *ROOF, "3+t", CRANE) for row in rows]
        np.testing.assert_allclose(cells, column, rtol=1e-10)
    assert udfs.CABLE_ROOF_TABLE(19, *ROOF, "3+t", CRANE, "header=no") == rows


def test_extremes_take_both_sides_of_a_jump():
    found = {name: row for name, *row in udfs.CABLE_ROOF_EXTREMES(*ROOF, 0, CRANE)[1:]}
    assert list(found) == ["y", "phi", "M", "Q"]
    low, at_low, high, at_high = found["Q"]
    assert (at_low, at_high, high - low) == (20, 20, pytest.approx(150))
    assert udfs.CABLE_ROOF_Q(20, *ROOF, 0, CRANE) == pytest.approx(low)
    assert udfs.CABLE_ROOF_PHI(found["y"][3], *ROOF, 0, CRANE) == pytest.approx(0, abs=1e-11)


def test_parameters():
    found = params(12)
    assert list(found)[:5] == ["Hg", "Hp", "r", "n1", "alpha"]
    r, third = found["r"], udfs.CABLE_PHI3(found["r"])
    assert found == {
        "Hg": pytest.approx(1296),
        "Hp": pytest.approx(found["alpha"] * 12 * 72),
        "r": pytest.approx(72 * math.sqrt((1296 + found["Hp"]) / 4e5)),
        "n1": pytest.approx(4e5 * 110 / (8e5 * 72 * 64 * 81)),
        "alpha": pytest.approx(third / (third + found["n1"]), rel=1e-9),
        "n_equal": udfs.CABLE_N_EQUAL(r),
        "n_transition": udfs.CABLE_N_TRANSITION(found["r_dead"]),
        "deflection": "quarter point",
        "lowest_mode": "antisymmetric",
        "r_dead": pytest.approx(72 * math.sqrt(1296 / 4e5)),
    }
    soft = dict(udfs.CABLE_ROOF_PARAMS(72, 9, 4e5, 1e5, 110, 18, 12, None, "header=no"))
    assert (soft["deflection"], soft["lowest_mode"]) == ("mid-span", "symmetric")


def test_parameters_that_do_not_apply_are_text():
    found = params(0, CRANE)
    r, hinge = found["r"], 0.5
    alpha = udfs.CABLE_PHI2(20 / 72, r, hinge) / (udfs.CABLE_PHI3(r, hinge) + found["n1"])
    assert found["alpha"] == pytest.approx(alpha, rel=1e-9)
    assert {found[key] for key in ("n_equal", "n_transition", "deflection", "lowest_mode")} == {"n/a"}
    assert params(0)["alpha"] == params("t-0.5")["alpha"] == "n/a"


def test_options_as_people_type_them():
    plain = udfs.CABLE_ROOF_H(*ROOF, 12, None, "compression=0.25")
    assert udfs.CABLE_ROOF_H(*ROOF, 12, 0, [["Compression", "0,25"], ["clamp", "no"]]) == plain
    formula = "shape=IF(t<0,5; 4*t*(1-t); 4*t-4*t^2); compression=0,25"
    assert udfs.CABLE_ROOF_H(*ROOF, 12, None, formula) == pytest.approx(plain, rel=1e-10)
    linear = udfs.CABLE_ROOF_H(*ROOF, 12, None, "METHOD=Linear")
    assert udfs.CABLE_ROOF_H(*ROOF, 12, None, "compression=1") == linear != plain


def test_cells_share_a_solve(monkeypatch):
    cache.clear()
    calls = []
    for name in ("solve", "frequencies", "harmonic"):
        real = getattr(Roof, name)
        monkeypatch.setattr(Roof, name, lambda *a, real=real, name=name: calls.append(name) or real(*a))
    for x in (1, 2, 3):
        udfs.CABLE_ROOF_Y(x, *ROOF, 12)
        udfs.CABLE_ROOF_CHECK(*ROOF, 12)
        udfs.CABLE_ROOF_OMEGA(x, *ROOF, 2)
        udfs.CABLE_ROOF_HARMONIC(x, 3, 2, *ROOF, 12)
    assert calls == ["solve", "frequencies", "harmonic"]


def test_the_check_line():
    assert udfs.CABLE_ROOF_CHECK(*ROOF, 12).startswith("OK. Reactions balance the load.")
    assert "warning: hanger in compression at the hinge" in udfs.CABLE_ROOF_CHECK(*ROOF, 0, CRANE)
    assert udfs.CABLE_ROOF_CHECK(*ROOF, -40).startswith("The cable goes slack")
    assert udfs.CABLE_ROOF_CHECK(*ROOF, 12, None, "compression=2").startswith("Buckling")


def test_a_case():
    report = MODELS["cable"].run(5, *ROOF, 12)
    assert [list(report.columns), *report.rows] == udfs.CABLE_ROOF_TABLE(5, *ROOF, 12)
    assert report.extremes() == udfs.CABLE_ROOF_EXTREMES(*ROOF, 12)[1:]
    assert report.check().startswith("OK")


def test_ranges_keep_their_shape():
    assert np.shape(udfs.CABLE_ROOF_OMEGA([[1, 2, 60]], *ROOF, 2)) == (1, 3)
    assert np.shape(udfs.CABLE_ROOF_HARMONIC([[1], [2]], 3, 2, *ROOF, 12)) == (2, 1)
    assert np.shape(udfs.CABLE_PHI1([[0.1], [0.2]], [[0.3, 0.4, 0.5]], 2)) == (2, 3)
    assert np.shape(udfs.CABLE_V1(0.1, [[0.3], [0.4]], 2, 2)) == (2, 1)
    assert udfs.CABLE_PHI3([[0], [3]]) == [[udfs.CABLE_PHI3(0)], [udfs.CABLE_PHI3(3)]]
    scalars = udfs.CABLE_V1(0.1, 0.3, 2, 2), udfs.CABLE_V2(0.1, 2, 2, 1), udfs.CABLE_V3(2, 2)
    assert {type(value) for value in (*scalars, udfs.CABLE_ROOF_HARMONIC(1, 3, 2, *ROOF, 12))} == {float}


def test_hinges_in_any_layout():
    column = udfs.CABLE_PHI3(7, [["hinges"], [0.3], [None], [0.55]])
    assert udfs.CABLE_PHI3(7, [[0.55, "0,3"]]) == column != udfs.CABLE_PHI3(7, 0.3)
    assert udfs.CABLE_PHI3(0, 0) == udfs.CABLE_PHI3(0, [[None]]) == udfs.CABLE_PHI3(0)


def test_stay_sag_against_the_length_of_a_catenary():
    gamma, span, E, stresses = 78.5, 20, 1.6e8, (2e5, 4e5)
    longer, shorter = (quad(lambda x, s=s: math.cosh(gamma * x / s), -10, 10)[0] for s in stresses)
    elastic = span * (stresses[1] - stresses[0]) / E
    assert udfs.CABLE_STAY_SAG(gamma, span, E, *stresses) == pytest.approx(
        (longer - shorter) / elastic, rel=1e-5
    )
    # With no change of stress it is Ernst's tangent modulus.
    assert udfs.CABLE_STAY_SAG(gamma, span, E, 2e5, 2e5) == pytest.approx((gamma * span) ** 2 * E / 12 / 8e15)


def test_anchor():
    block = (2000, 1200, 30, 250, 10)
    assert udfs.CABLE_ANCHOR(*block) == pytest.approx(1400 / 1750)
    assert udfs.CABLE_ANCHOR(*block, 9000) == pytest.approx(1400 / 1750)
    assert udfs.CABLE_ANCHOR(*block, 1500) == pytest.approx(2000 / 1540)
    assert udfs.CABLE_ANCHOR(*block, 0) == pytest.approx(2000 / 540)
    assert udfs.CABLE_ANCHOR(*block, 9000, "Pullout") == pytest.approx(2000 / 6540)
    assert udfs.CABLE_ANCHOR(*block, 0, "deformation") == pytest.approx(1400 / 1750)
    assert udfs.CABLE_ANCHOR(500, 1200, 30, 250, 10) == 0


@pytest.mark.parametrize(
    ("name", "arguments", "word"),
    [
        ("ROOF_H", (*ROOF, None), "^p: is empty"),
        ("ROOF_H", (72, 9, "4E5*(1+t)", 8e5, 110, 18, 12), "^EI: .* not a number"),
        ("ROOF_H", (*ROOF, 12, None, "clamp=yes"), "^clamp"),
        ("ROOF_H", (*ROOF, 12, None, "tension=no"), "not an option"),
        ("ROOF_H", (*ROOF, 12, None, "f3=book"), "^f3"),
        ("ROOF_H", (*ROOF, 12, None, "shape=1"), "^shape"),
        ("ROOF_H", (*ROOF, 12, [["rotspring", 3, 5]]), "^items: .* rotspring"),
        ("ROOF_Y", (73, *ROOF, 12), "^x: .* outside"),
        ("ROOF_OMEGA", (0, *ROOF, 2), "^mode"),
        ("ROOF_OMEGA", (1.5, *ROOF, 2), "^mode"),
        ("ROOF_OMEGA", (10_001, *ROOF, 2), "^mode"),
        ("ROOF_OMEGA", (1, *ROOF, 2, "shape=circle"), "^shape"),
        ("ROOF_HARMONIC", (1, 3, 2, *ROOF, 12, None, "clamp=yes"), "^clamp"),
        ("ROOF_HARMONIC", (1, 3, -2, *ROOF, 12), "^m: "),
        ("PHI1", ([[0.5]] * 2000, [[0.5] * 2000], 1), "^xi: .* pairs"),
        ("PHI2", (0.5, 1, None, 4), "^order"),
        ("PHI3", (1, [[0.2], ["half"]]), "^hinges"),
        ("PHI3", (1, [["1/3"], ["0.5"]]), "^hinges"),
        ("PHI3", (1, "half"), "^hinges"),
        ("N_EQUAL", (-4,), "buckling"),
        ("STAY_SAG", (78.5, 20, 1.6e8, 0, 4e5), "^sigma0"),
        ("ANCHOR", (2000, 1200, 120, 250, 10), "^angle"),
        ("ANCHOR", (2000, 1200, 0, 250, 10, 0), "^Fu"),
        ("ANCHOR", (2000, 1200, 30, 250, 10, None, "pullout"), "^Fu: is empty"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(name, arguments, word):
    with pytest.raises(InputError, match=word):
        getattr(udfs, f"CABLE_{name}")(*arguments)
