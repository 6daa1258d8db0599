"""Calls with known answers. Each case in reference/ names its source."""

import json
from pathlib import Path

import numpy as np
import pytest

import xlfg
from xlfg import udfs

CASES = [
    pytest.param(case, id=f"{path.stem}: {case['call']}, {case['name']}")
    for path in sorted((Path(__file__).parent / "reference").glob("*.json"))
    for case in json.loads(path.read_text(encoding="utf-8"))
]


def call(case):
    """An argument may itself be a call."""
    return getattr(udfs, case["call"])(*(call(arg) if isinstance(arg, dict) else arg for arg in case["args"]))


@pytest.mark.parametrize("case", CASES)
def test_reference(case):
    if "refuse" in case:
        with pytest.raises(xlfg.InputError, match=case["refuse"]):
            call(case)
        return
    assert_expected(case, call(case))


def assert_expected(case, found):
    if "says" in case:
        assert case["says"] in found
        return
    if "row" in case:
        found = [row for row in found if row[: len(case["row"])] == case["row"]]
    elif "columns" in case:
        found = found[1:]
    if "columns" in case:
        found = [[row[column] for column in case["columns"]] for row in found]
    expected = np.array(case["expect"])
    assert np.size(found) == expected.size
    np.testing.assert_allclose(np.ravel(found), expected, rtol=0, atol=case["tol"] * np.abs(expected).max())
