"""`released/` holds the workbooks of xlfg 1.0.0, and what its `xlfg run` wrote for their `Cases`.

tests/hosts/calc recalculates them.
"""

import pandas as pd
import pytest
from typer.testing import CliRunner

from tests.templates.reading import RELEASED
from xlfg.cli import app


def test_all_five_are_kept():
    assert len(RELEASED) == 5


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: path.stem)
def test_the_cases_give_the_released_numbers(path, tmp_path):
    result = CliRunner().invoke(app, ["run", str(path), "-o", str(tmp_path / "results.csv")])
    assert result.exit_code == 0, result.output
    then, now = pd.read_csv(path.with_suffix(".csv")), pd.read_csv(tmp_path / "results.csv")
    assert list(now.columns) == list(then.columns)
    numbers = then.select_dtypes("number").columns
    pd.testing.assert_frame_equal(now.drop(columns=numbers), then.drop(columns=numbers))
    largest = then[numbers].abs().groupby(then["case"]).transform("max")
    assert now[numbers].isna().equals(then[numbers].isna())
    assert not ((now[numbers] - then[numbers]).abs() > 1e-9 * largest).any(axis=None)
