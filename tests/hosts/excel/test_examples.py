"""The calls that test_cells.py sends through COM. A function that lacks one is noticed on any system."""

from tests.hosts.excel.examples import example
from xlfg.udfs.catalogue import FUNCTIONS


def test_every_function_has_an_example():
    assert all(map(example, FUNCTIONS))
