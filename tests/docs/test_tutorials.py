"""A tutorial's tables show what its template shows.

A comment names the workbook for the tables below it, with any changed inputs:

    <!-- footing, sheet Footing: {"use_layers": "no"} -->

In a table headed "on the sheet" each row starts with a label, and its other cells stand in that order
to the right of the label on the sheet.
"""

import json
import re
from pathlib import Path

import pytest

from tests.templates.reading import Stored, example, written

TUTORIALS = sorted((Path(__file__).parents[2] / "docs" / "tutorials").glob("*.md"))
WORKBOOK = re.compile(r"<!-- (\w+), sheet (\w+)(?:: (.*?))? -->")
TABLE = re.compile(r"^\| on the sheet .*\n.*\n((?:\|.*\n)+)", re.MULTILINE)


def shows(value, text):
    if not isinstance(value, int | float) or not re.fullmatch(r"-?[\d.]+%?", text):
        return value == text
    digits = text.removesuffix("%")
    return round(value * (1 if digits == text else 100), len(digits.partition(".")[2])) == float(digits)


def in_order(cells, values):
    return all(any(shows(value, cell) for value in values) for cell in cells)


@pytest.mark.parametrize("path", TUTORIALS, ids=lambda path: path.stem)
def test_the_figures_are_those_of_the_sheet(path):
    before, *parts = WORKBOOK.split(path.read_text(encoding="utf-8"))
    assert parts and not TABLE.search(before)
    for name, sheet, changes, text in zip(*[iter(parts)] * 4, strict=True):
        stored = Stored(written(name, json.loads(changes))) if changes else example(name)
        rows = "".join(TABLE.findall(text)).splitlines()
        assert rows
        for row in rows:
            label, *cells = (cell.strip() for cell in row.strip("|").split("|"))
            lines = [line[line.index(label) + 1 :] for line in stored.book[sheet].values if label in line]
            assert any(in_order([*filter(None, cells)], iter(line)) for line in lines), (row, lines)
