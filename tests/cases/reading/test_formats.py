"""The same cases in every format. LibreOffice saves the .ods and .xls files, and a second .xlsx."""

import datetime
import shutil
import zipfile

import openpyxl
import pytest
import xlsxwriter

from tests.cases.samples import HEADER, arguments, formula, row, table_of, text_file, workbook
from tests.office import Office
from xlfg import InputError
from xlfg.cases.reading.formats import archive, read
from xlfg.cases.reading.source import NO_VALUE
from xlfg.templates import TEMPLATES

SOIL = ((0, 1), (4, 2.5))


def date(book, sheet, r, c):
    sheet.write_datetime(r, c, datetime.date(2024, 5, 1), book.add_format({"num_format": "dd.mm.yy"}))


def merged_down(value):
    return lambda book, sheet, r, c: sheet.merge_range(r, c, r + 1, c, value, book.add_format())


def in_metres(book, sheet, r, c):
    sheet.write_number(r, c, 4.5, book.add_format({"num_format": '[Red]0.0 "m"'}))
    sheet.write_comment(r, c, "a comment")


GOOD = {
    "name": ("k", "Грунт", SOIL),
    "own name": ("k", "=LOCAL", SOIL),
    "name of a name": ("k", "alias", SOIL),
    "constant": ("k", "five", 5),
    "reference": ("k", "'Bob''s data'!$A$1:B2", SOIL),
    "Calc reference": ("k", "$'Bob''s data'.A1:B2", SOIL),
    "whole columns": ("k", "columns", (*SOIL, (None, None))),
    "formula": ("L", formula("=2+3", 5), 5),
    "zero formula": ("q", formula("=1-1", 0), 0),
    "empty text": ("items", formula('=""', ""), None),
    "text formula": ("q", formula('="2*"&"x"', "2*x"), "2*x"),
    "number as text": ("L", " 4,5", 4.5),
    "unit in the format": ("L", in_metres, 4.5),
    "lines": ("items", "force  1 2\nhinge 3", (("force", 1, 2), ("hinge", 3))),
    "merged": ("items", merged_down("hinge 1"), (("hinge", 1),)),
    "under merged": ("items", "", (("hinge", 1),)),
    "merged in a range": ("items", "Loads!A1:C2", (("force", 1, 5), ("force", 2, 5))),
    "merged from above a range": ("q", "Loads!C2", ((5,),)),
    "one tall row": ("items", "Loads!A3:C4", (("force", 3, 7), (None, None, None))),
}
BAD = {
    "error": ("items", formula("=NA()", "#N/A"), "error cell (#N/A)"),
    "error in points": ("points", formula("=1/0", "#DIV/0!"), "error cell (#DIV/0!)"),
    "error in a range": ("items", "'Bob''s data'!D3:F3", "Bob's data!D3 holds an error cell"),
    "date": ("L", date, "date"),
    "computed name": ("k", "moving", "not one block"),
    "relative row": ("q", "by_row", "relative reference"),
    "relative end": ("k", "by_end", "relative reference"),
    "no such sheet": ("k", "Nowhere!A1:B2", "not there"),
}


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")
    rows = [row(**{"case": name, column: cell}) for name, (column, cell, _) in (GOOD | BAD).items()]
    data = [*SOIL, [None, None, None, formula("=NA()", "#N/A")]]
    block = "='Bob''s data'!$A$1:$B$2"
    names = {
        "грунт": block,
        "Cases!local": block,
        "local": "=Cases!$A$1",
        "alias": "=грунт",
        "five": "=5",
        "by_row": "=Loads!$B1",
        "by_end": "=Loads!$B$1:C$2",
        "columns": "='Bob''s data'!$A:$B",
        "moving": "=OFFSET(Cases!$A$1,0,0,2,2)",
    }
    sheets = {"Bob's data": data, "Cases": [["Title"], [], HEADER, *rows, row(case=date)]}
    sheets["Loads"] = [
        [merged_down("force"), 1, merged_down(5)],
        [None, 2],
        [merged_down(value) for value in ("force", 3, 7)],
    ]
    path = workbook(folder / "source.xlsx", sheets, names)
    with Office(folder / "profile") as office, office.open(path) as book:
        book.recalculate()
        book.export(folder / "a.ods")
        book.export(folder / "a.xlsx")
        book._ask("export", (folder / "a.xls").as_uri(), "MS Excel 97")
    shutil.copy(folder / "a.xlsx", folder / "a.xlsm")
    return folder


@pytest.mark.parametrize("name", ["a.xlsx", "a.xlsm", "a.xls", "a.ods"])
def test_every_format_gives_the_same_cases(saved, name):
    cases = {case.name: case for case in table_of(saved / name).cases}
    assert list(cases) == [*GOOD, *BAD, "2024-05-01"] and cases["name"].row == 4
    assert {key: arguments(cases[key])[column] for key, (column, _, _) in GOOD.items()} == {
        key: value for key, (_, _, value) in GOOD.items()
    }
    for key, (column, _, message) in BAD.items():
        assert message in str(cases[key].error) and cases[key].error.argument == column, key


def edited(path, target, part, old, new):
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(target, "w") as copy:
        assert old in source.read(part)
        for name in source.namelist():
            copy.writestr(name, source.read(name).replace(old, new) if name == part else source.read(name))
    return target


def test_a_formula_with_no_value_in_ods(saved, tmp_path):
    stored = b'office:value-type="float" office:value="5" calcext:value-type="float"><text:p>5</text:p>'
    table = table_of(edited(saved / "a.ods", tmp_path / "b.ods", "content.xml", stored, b">"))
    assert "no stored value" in str(next(case for case in table.cases if case.name == "formula").error)


def test_formulas_with_no_value_in_xlsx(tmp_path):
    book = openpyxl.Workbook()
    for cells in (
        HEADER,
        row(items="=A1"),
        row(items="Data!A1:C1"),
        ["=A1"] * 12,
        row(items="Data!B3:C3"),
        row(),
    ):
        book.active.append(cells)
    data = book.create_sheet("Data")
    data["C1"] = "=2*3"
    data["A2"] = openpyxl.worksheet.formula.ArrayFormula("A2:C3", "=E2:G3")
    book.save(tmp_path / "a.xlsx")
    *bad, good = table_of(tmp_path / "a.xlsx").cases
    assert ["no stored value" in str(case.error) for case in bad] == [True] * 4 and good.error is None


@pytest.mark.parametrize("mode", ["auto", "manual"])
def test_a_zero_that_stands_for_an_uncalculated_formula(tmp_path, mode):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        book.set_calc_mode(mode)
        sheet = book.add_worksheet("Cases")
        for index, cells in enumerate([HEADER, row(q="=25*2"), row(), row(q="Cases!P2")]):
            sheet.write_row(index, 0, cells)
        sheet.write_formula("D2", "=2*3", None, 6)
        sheet.write_formula("H3", "=1-1", None, 0.0)
        sheet.write_array_formula("P1:P2", "={5;6}", None, 5)
    placeholder, zero, padding = table_of(tmp_path / "a.xlsx").cases
    assert "q: is a formula with no stored value" in str(placeholder.error)
    assert "P2 is a formula with no stored value" in str(padding.error)
    assert arguments(zero)["q"] == 0


@pytest.mark.parametrize("name", TEMPLATES)
def test_no_zero_of_a_template_is_taken_for_a_placeholder(request, name):
    book = read(request.config.rootpath / "workbooks" / TEMPLATES[name].filename)
    sheets = map(book.sheet, book.sheet_names)
    assert [(s.name, index) for s in sheets for index, cells in s.rows.items() if NO_VALUE in cells] == []


def test_a_name_whose_sheet_is_relative_in_ods(saved, tmp_path):
    path = edited(saved / "a.ods", tmp_path / "b.ods", "content.xml", b'address="$&apos;', b'address="&apos;')
    assert "relative reference" in str(table_of(path).cases[0].error)


def test_a_case_merged_over_two_rows_of_items(tmp_path):
    tall = [*map(merged_down, row()[:10]), "force 1 100"]
    path = workbook(tmp_path / "a.xlsx", {"Cases": [HEADER, tall, [*[None] * 10, "force 2 100"]]})
    assert ["seems to continue" in str(case.error) for case in table_of(path).cases] == [True, True]


def test_a_stray_cell_in_the_far_corner(tmp_path):
    book = openpyxl.load_workbook(path := workbook(tmp_path / "a.xlsx", {"Cases": [HEADER, row()]}))
    book.active["XFD1048576"] = "x"
    book.save(path)
    assert table_of(path).notes == ["Rows passed over, as they name no model: 1048576."]


def test_which_sheet_has_the_cases(tmp_path):
    one, other = [HEADER, row(case="one")], [HEADER, row(case="other")]
    for sheets in ({"A": other, " CASES": one}, {"Cover": [["Title"]], "Аркуш1": one}):
        assert table_of(workbook(tmp_path / "a.xlsx", sheets)).cases[0].name == "one"
    with pytest.raises(InputError, match="no sheet named Cases; its sheets are: A, B"):
        table_of(workbook(tmp_path / "a.xlsx", {"A": one, "B": other}))


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    "encoding, name",
    [
        (encoding, "Балка ґанку")
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251")
    ]
    + [("cp1251", name) for name in ("Б1", "beam б1", "Axis Б")]
    + [("cp1252", name) for name in ("Träger über Öffnung", "Poutre é", "à gauche", "5 kN/m²")],
)
def test_encodings_and_separators(tmp_path, delimiter, encoding, name):
    rows = [["Title; with, all\tseparators"], HEADER, row(case=name, options="a=1; b=2")]
    [case] = table_of(text_file(tmp_path / "a.csv", rows, delimiter, encoding)).cases
    assert (case.name, arguments(case)["q"], arguments(case)["options"]) == (name, 10.5, "a=1; b=2")


def test_an_unquoted_decimal_comma_shifts_no_column(tmp_path):
    (tmp_path / "a.csv").write_text(",".join(HEADER) + "\na,beam,3,4,1,1,0,10,5,pinned,pinned,,\n")
    assert "13 fields and the header 12" in str(table_of(tmp_path / "a.csv").cases[0].error)


SDOF = "case,model,m,k,pulse,zeta,Ru{}\nS,sdof,2,800,0 50|0.3 0,{}"


@pytest.mark.parametrize(
    "text, message",
    [
        (SDOF.format("", "0,05"), "zeta: '0,05' may be one value"),
        (SDOF.format(",notes", "0.05,20,000"), "Ru: '20,000' may be one value"),
        (SDOF.format(",", "0,1,40"), "give column H a heading"),
        (";".join(HEADER) + ";\na;beam;3;4;1;1;0;1;pinned;pinned;;tension=no; N=200", "column M a heading"),
    ],
)
def test_a_value_cut_in_two_in_a_row_that_is_not_too_long(tmp_path, text, message):
    (tmp_path / "a.csv").write_text(text)
    assert message in str(table_of(tmp_path / "a.csv").cases[0].error)


@pytest.mark.parametrize(
    "text",
    [
        SDOF.format("", "0,50"),
        SDOF.format(",id", "0.05,40.5,007"),
        "," + ",".join(HEADER) + ",\n0,a,beam,3,04,1,1,0,1,pinned,pinned,,,see drawing",
    ],
)
def test_fields_that_show_no_shift(tmp_path, text):
    (tmp_path / "a.csv").write_text(text)
    assert table_of(tmp_path / "a.csv").cases[0].error is None


def test_an_open_quotation_mark_swallows_no_case(tmp_path):
    line = "a,beam,3,4,1,1,0,10,pinned,pinned,,,"
    (tmp_path / "a.csv").write_text(f'{",".join(HEADER)},notes\n{line}"see\n{line}\n')
    with pytest.raises(InputError, match="row 2: a quotation mark is not closed"):
        table_of(tmp_path / "a.csv")


@pytest.mark.parametrize("name", ["a.xlsx", "a.xls", "a.ods"])
def test_a_file_cut_short(saved, tmp_path, name):
    data = (saved / name).read_bytes()
    (tmp_path / name).write_bytes(data[: len(data) // 3])
    with pytest.raises(InputError, match="damaged"):
        table_of(tmp_path / name)


def test_a_part_past_the_limit(tmp_path, monkeypatch):
    path = workbook(tmp_path / "a.xlsx", {"Cases": [HEADER, *[row()] * 50]})
    monkeypatch.setattr(archive, "MAX_BYTES", 10_000)
    with pytest.raises(InputError, match="Split the cases"):
        table_of(path)
