"""The plain VBA modules: checked by a static analyser, and run in LibreOffice from an .xlsm."""

import re
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from pyopenvba import ExcelFile
from pyvbaanalysis import analyze_loose_files

from tests.office import Office
from xlfg import InputError, udfs
from xlfg.members.ends import ENDS

ROOT = Path(__file__).parents[2]
MODULES = sorted((ROOT / "vba_legacy").glob("*.bas"))
PAGE = (ROOT / "docs/methods/legacy.md").read_text(encoding="utf-8")
# LibreOffice shows VBA's error values as text.
VALUE, NUM = "Error 2015", "Error 2036"


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("legacy")
    with ExcelFile.create_new(folder / "legacy.xlsm") as file:
        for module in MODULES:
            file.vba_project().add_module(module.stem, module.read_bytes().decode("ascii"))
        file.save()
    with Office(folder / "profile") as office:
        book = office.open(folder / "legacy.xlsm", macros=True)
        book.set("Y1", [[2e8, "text"], [0, None], [-1.3e8, 4]])
        yield book


def spelled(value):
    """A Python value as formula text. Text that starts with = is passed as it is."""
    if isinstance(value, str):
        return value[1:] if value.startswith("=") else f'"{value}"'
    return "{" + "|".join(map(spelled, value)) + "}" if np.ndim(value) else repr(float(value))


def call(book, name, *arguments, rows=1):
    """The result of a function: one value, or a table's `rows`."""
    last = {"LEGACY_BEAM_TABLE": "E", "LEGACY_PLATE_TABLE": "F"}.get(name, "A")
    area = f"A1:{last}{rows}"
    book.formula(area, f"={name}({';'.join(map(spelled, arguments))})", array=True)
    found = book.rows(area)
    book.formula(area, "", array=True)
    return found[0][0] if last == "A" or isinstance(found[0][0], str) else np.array(found)


def assert_close(table, expected):
    expected = np.array(expected)[1:, : table.shape[1]].astype(float)
    assert (np.abs(table - expected).max(axis=0) <= 1e-9 * np.abs(expected).max(axis=0)).all()


def printed(name):
    return np.loadtxt(ROOT / "tests/published" / name, delimiter=",", skiprows=1)[:, 1::2]


def test_the_modules_compile():
    found = analyze_loose_files([str(module) for module in MODULES])
    assert len(found) == 3
    assert [problem.message for problems in found.values() for problem in problems] == []


@pytest.mark.parametrize("module", MODULES, ids=lambda module: module.stem)
def test_a_module_is_ready_to_import(module):
    text = module.read_bytes().decode("ascii")
    assert text.startswith(f'Attribute VB_Name = "{module.stem}"\r\n')
    assert text.count("\n") == text.count("\r\n")
    assert "\r\nOption Explicit\r\n" in text
    assert "reconstruction" in text
    public = re.findall(r"^(?:Public )?(?:Function|Sub|Const) (\w+)", text, re.MULTILINE)
    assert {name[:6].upper() for name in public} == {"LEGACY"}


def test_the_printed_beam(book):
    model = (4, "=Y1:Y3", 4.5e-4, 1000, "=LEGACY_SINE(100;3.1416)", "pinned", "fixed")
    table = call(book, "LEGACY_BEAM_TABLE", np.linspace(0, 4, 21), *model, rows=21)
    np.testing.assert_array_equal((table[:, 1:] * [1000, 1, 1, 1]).round(6), printed("beam.csv"))


def test_the_printed_plate(book):
    model = (4.5, 6, 0.12, 1.5e7, 1 / 6, 5000, 8000, 70, "free", "pinned")
    table = call(book, "LEGACY_PLATE_TABLE", np.linspace(4.5, 6, 22), *model, rows=22)
    np.testing.assert_array_equal((table[:, [1, 5, 3, 4]] * [1000, 1, 1, 1]).round(4), printed("plate.csv"))


@pytest.mark.parametrize("ends", list(product(ENDS, ENDS)), ids="-".join)
def test_every_pair_of_ends(book, ends):
    x = [0, 0.7, 2, 3]
    for k in (0, 50) if ends[0] == ends[1] else (0,):
        table = call(book, "LEGACY_BEAM_TABLE", x, 3, 200, 0.5, k, [2, -3, 5], *ends, rows=4)
        try:
            expected = udfs.FG_BEAM_TABLE(x, 3, 200, 0.5, k, "2-3*t+5*t^2", *ends)
        except InputError:
            assert table == VALUE
        else:
            assert_close(table, expected)


@pytest.mark.parametrize(
    ("inner", "k", "edges"),
    [
        (0.01, (30, 20), ("pinned", "free")),
        (1, (0, 0), ("fixed", "guided")),
        (1, (5, 9), ("guided", "free")),
        (1.5, (40, 40), ("free", "fixed")),
    ],
)
def test_other_plates(book, inner, k, edges):
    r = np.linspace(inner, 2, 5)
    table = call(book, "LEGACY_PLATE_TABLE", r, inner, 2, 0.1, 3e5, 0.3, *k, 7, *edges, rows=5)
    law = udfs.FG_LAW("exponential", *k) if k[0] else 0
    assert_close(table, udfs.RING_PLATE_TABLE(r, inner, 2, 0.1, 3e5, 0.3, law, 7, *edges))


def test_stiffer_soil_ends_in_an_error_and_not_in_a_wrong_number(book):
    x, failed = np.linspace(0, 1, 9), []
    for K in (1e4, 3e4, 1e5, 1e200):
        table = call(book, "LEGACY_BEAM_TABLE", x, 1, 1, 1, K, [1, 1], "fixed", "free", rows=9)
        failed.append(isinstance(table, str) and table == NUM)
        if not failed[-1]:
            assert_close(table, udfs.FG_BEAM_TABLE(x, 1, 1, 1, K, "1+t", "fixed", "free"))
    assert failed[:1] + failed[2:] == [False, True, True]


def test_single_quantities(book):
    beam, plate = (1, "=Z3", 5, 1, 0, 3, " Fixed", "pinned"), (1.5, 1, 2, 1, 9, 0.2)
    for name in ("Y", "PHI", "M", "Q"):
        expected = getattr(udfs, f"FG_BEAM_{name}")(1, 4, *beam[2:])
        assert call(book, f"LEGACY_BEAM_{name}", *beam) == pytest.approx(expected, rel=1e-10)
    for name in ("W", "PHI", "MR", "MT", "QR"):
        expected = getattr(udfs, f"RING_PLATE_{name}")(*plate, 0, 3, "free", "fixed")
        found = call(book, f"LEGACY_PLATE_{name}", *plate, 0, 0, 3, "free", "fixed")
        assert found == pytest.approx(expected, rel=1e-10)


def test_a_free_beam_sinks_evenly(book):
    assert call(book, "LEGACY_BEAM_Y", 1, 3, 200, 0.5, 50, 2, "free", "free") == pytest.approx(
        2 / 50, rel=1e-12
    )


@pytest.mark.parametrize(
    "changes",
    [
        {0: 4.1},
        {0: [1, 2]},
        {1: 0},
        {2: "2E8-1.3E8*t^2"},
        {2: "=Y1:Z3"},
        {2: "={1;0|0.1;0}"},
        {2: -1, 3: -1},
        {4: -1},
        {4: "=Z2"},
        {5: "=Z1"},
        {5: "=Z2:Z3"},
        {6: "pined"},
        {7: "=Z2"},
    ],
    ids=str,
)
def test_a_bad_beam_gives_value(book, changes):
    good = (1, 4, 1, 1, 0, 1, "pinned", "fixed")
    assert call(book, "LEGACY_BEAM_Y", *[changes.get(i, value) for i, value in enumerate(good)]) == VALUE


@pytest.mark.parametrize(
    "changes", [{0: 0.9}, {1: 0}, {1: 2}, {3: -1}, {5: 0.6}, {7: 5}, {10: "free"}], ids=str
)
def test_a_bad_plate_gives_value(book, changes):
    good = (1.5, 1, 2, 1, 9, 0.2, 0, 0, 3, "free", "fixed")
    assert call(book, "LEGACY_PLATE_W", *[changes.get(i, value) for i, value in enumerate(good)]) == VALUE


def beam_case(E=(2e8, 0, -1.3e8), k=1000):
    law = "+".join(f"{value}*t^{power}" for power, value in enumerate(E))
    return (
        ("LEGACY_BEAM_Y", 2, 4, E, 4.5e-4, k, "=LEGACY_SINE(100;PI())", "pinned", "fixed"),
        ("FG_BEAM_Y", 2, 4, law, 4.5e-4, k, "100*SIN(PI()*t)", "pinned", "fixed"),
    )


def plate_case(outer=6, k=(5000, 8000)):
    section, edges = (4.5, 4.5, outer, 0.12, 1.5e7, 1 / 6), ("free", "pinned")
    return (
        ("LEGACY_PLATE_W", *section, *k, 70, *edges),
        ("RING_PLATE_W", *section, udfs.FG_LAW("exponential", *k), 70, *edges),
    )


CASES = {
    "the beam with its materials swapped, E = 7E7 + 1.3E8 t²": beam_case(E=(7e7, 0, 1.3e8)),
    "the beam with a uniform E = 3E7 on k = 1E7": beam_case(E=(3e7,), k=1e7),
    "the plate with its soil reversed, from 8000 to 5000": plate_case(k=(8000, 5000)),
    "the plate with an outer radius of 15": plate_case(outer=15),
}


@pytest.mark.parametrize("case", CASES)
def test_the_page_shows_where_the_series_fails(book, case):
    legacy, (name, *arguments) = CASES[case]
    assert call(book, *legacy) == NUM
    assert f"| {case} | #NUM! | {1000 * getattr(udfs, name)(*arguments):.6f} |" in PAGE


def test_the_page_lists_every_cell_function():
    source = "".join(module.read_text(encoding="ascii") for module in MODULES)
    assert set(re.findall(r"Function (LEGACY_\w+)", source)) == set(re.findall(r"LEGACY_[A-Z_]+", PAGE))
