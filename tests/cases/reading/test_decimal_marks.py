"""One mark before three digits, wherever the number stands."""

import pytest

from tests.cases.samples import HEADER, arguments, row, table_of, text_file, workbook

COMMAS = {"I": "0,0001", "E": 1, "q": 1}
GROUPED = COMMAS | {"E": "200.000.000"}
PLACES = [
    ("q", "0 {0} | 4 {0}"),
    ("items", "force 3 {0}"),
    ("points", "0 | {0}"),
    ("options", "tension=no; N={0}"),
    ("options", "shape={0}*t"),
    ("q", "{0}*x"),
    ("q", "2*SIN(x)+ABS({0})"),
]
CELLS = [
    ("q", "Data!A1", [["{0}"]]),
    ("L", "Data!A1", [["{0}"]]),
    ("q", "Data!A1", [["{0}*x"]]),
    ("q", "Data!A:B", [["0", "{0}"], ["4", "{0}"]]),
    ("items", "Data!A1:C1", [["force", "1", "{0}"]]),
    ("options", "Data!A1:B1", [["N", "{0}"]]),
    ("options", "Data!A1", [["N={0}"]]),
]
DOUBTFUL = [(COMMAS, "1.500"), (GROUPED, "1.500"), ({"E": "1,234.5"}, "1,125"), ({}, "1,125")]


@pytest.fixture
def read(tmp_path):
    return lambda *rows, delimiter=";": table_of(text_file(tmp_path / "a.csv", rows, delimiter))


@pytest.fixture
def read_book(tmp_path):
    return lambda case, data: table_of(workbook(tmp_path / "a.xlsx", {"Cases": [HEADER, case], "Data": data}))


@pytest.mark.parametrize("others, number", DOUBTFUL)
@pytest.mark.parametrize("column, text", PLACES)
def test_a_doubtful_number_inside_text_is_refused(read, others, number, column, text):
    [case] = read(HEADER, row(**others | {column: text.format(number)})).cases
    assert f"{column}: '{number}' is ambiguous" in str(case.error)


@pytest.mark.parametrize("others, number", DOUBTFUL)
@pytest.mark.parametrize("column, text, data", CELLS)
def test_a_doubtful_number_in_referenced_cells_is_refused(read_book, others, number, column, text, data):
    data = [[cell.format(number) for cell in line] for line in data]
    [case] = read_book(row(**others | {column: text}), data).cases
    assert f"{column}: '{number}' is ambiguous" in str(case.error)


def test_a_range_shows_its_own_thousands_mark(read_book):
    table = read_book(row(q="Data!A:B"), [["(1)", "(2)"], [0, "1.250,5"], [4, "1.500"]])
    assert arguments(table.cases[0])["q"][1:] == ((0, 1250.5), (4, 1500))
    assert "'1.500' is 1500" in table.notes[0]


@pytest.mark.parametrize(
    "others, text",
    [
        ({}, "1.500*x"),
        ({}, "IF(x<2,100,200)"),
        ({}, "MAX(SIN(x),POWER(2,100))"),
        (COMMAS, "1,125*x"),
        (COMMAS, "0.125*x+1.1250+1.500E3"),
        ({"I": 1, "E": 1}, "IF(x<2;1,125;0)"),
    ],
)
def test_a_formula_that_leaves_no_doubt_is_kept(read, others, text):
    assert arguments(read(HEADER, row(**others | {"q": text}), delimiter="\t").cases[0])["q"] == text


def test_other_numbers_show_that_commas_are_decimal(read):
    table = read(HEADER, row(L="1,125", **COMMAS), delimiter="\t")
    assert arguments(table.cases[0])["L"] == 1.125 and "'1,125' is 1.125" in table.notes[0]


@pytest.mark.parametrize("delimiter", ",;")
@pytest.mark.parametrize("E, q", [("210,000,000", "1,200"), ("1,234.5", "1,200"), ("1.234,5", "1.200")])
def test_a_thousands_mark_counts_in_its_own_case_only(read, delimiter, E, q):
    table = read(HEADER, row(E=E, I=1, q=q), row(case="b", E=1, I=1, q=q), delimiter=delimiter)
    own, other = table.cases
    assert arguments(own)["q"] == 1200 and "ambiguous" in str(other.error)
    assert table.notes == [f"Thousands or decimal marks were assumed from other numbers: '{q}' is 1200."]


def test_typed_text_raises_a_doubt_but_settles_none(read):
    plain = {"E": 1, "I": 1, "q": 1}
    for delimiter, L, items in [
        (",", "1.500", "force 1 2,5"),
        (",", "1,500", "force 1 2,5"),
        (";", "1.500", "force 1 2.5"),
    ]:
        [case] = read(HEADER, row(L=L, items=items, **plain), delimiter=delimiter).cases
        assert "ambiguous" in str(case.error)


def test_whole_cells_follow_each_other_whatever_typed_text_has(read):
    whole, typed = read(
        HEADER, row(L="6,125", items="force 2.5 1", **COMMAS), row(items="force 1 1,500", **COMMAS)
    ).cases
    assert arguments(whole)["L"] == 6.125 and "ambiguous" in str(typed.error)


def test_only_arguments_have_a_say(read):
    plain = {"E": "2E+08", "I": "1E-03", "q": 50}
    rows = [["1,5"], [*HEADER, "grid"], [*row(case="2,5", k="20,000", **plain), "1,2"], ["3,5"]]
    assert "ambiguous" in str(read(*rows, delimiter=",").cases[0].error)
    table = read([*HEADER, "cost"], [*row(case="1.100.200", L="6.125", **plain), "1.250,50"], delimiter=",")
    assert arguments(table.cases[0])["L"] == 6.125
