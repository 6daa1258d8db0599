"""The cell function for the published series' own functions."""

from xlfg.beam.series import Fundamental
from xlfg.cells import values as cells
from xlfg.cells.values import Cell
from xlfg.udfs.beam import FAMILY
from xlfg.udfs.cache import shared
from xlfg.udfs.catalogue import Arg, function


def _fundamental(n: Cell, K: Cell, A: Cell, C: Cell, order: Cell) -> Fundamental:
    return Fundamental(
        cells.integer(n, "n", 1, 5),
        cells.number(K, "K"),
        cells.law(A, "A"),
        cells.law(C, "C"),
        cells.integer(order, "order", 0, 3, default=0),
    )


@function(
    FAMILY,
    Arg("n", "number", "Which function: 1 to 4 for the initial y, phi, M and Q, 5 for the load."),
    Arg("t", "positions", "Position x/L from 0 to 1, or a range of them."),
    Arg("K", "number", "Foundation parameter k L^4/(E0 I), zero or more."),
    Arg("A", "law", "Stiffness ratio E/E0: a number or formula text in t."),
    Arg("C", "law", "Load ratio q/q0: a number or formula text in t. Only X5 depends on it."),
    Arg("order", "number", "0 or empty for X, 1 for X', 2 for A X'', 3 for (A X'')'.", optional=True),
)
def FG_BEAM_X(n: Cell, t: Cell, K: Cell, A: Cell, C: Cell, order: Cell) -> Cell:
    """Dimensionless function X1 to X5 of the published power series for a graded beam, or a derived one."""
    return cells.at(t, "t", shared(_fundamental, n, K, A, C, order))
