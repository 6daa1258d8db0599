"""Cell functions for graded beams."""

from typing import Any

import numpy as np

from xlfg.beam import Beam
from xlfg.beam.solution import BeamSolution
from xlfg.cells import values as cells
from xlfg.cells.values import Cell, Rows
from xlfg.errors import input_error
from xlfg.members.member import METHODS
from xlfg.udfs import members
from xlfg.udfs.cache import shared
from xlfg.udfs.catalogue import POINTS, Arg, Report, function, model
from xlfg.udfs.members import ENDS, ITEMS, LAW

FAMILY = "Graded beams"
X = Arg("x", "positions", "Distance from the left end, or a range of them.")
BEAM = (
    Arg("L", "number", "Length of the beam."),
    Arg("E", "law", f"Young's modulus. {LAW}"),
    Arg("I", "law", f"Second moment of area. {LAW}"),
    Arg("k", "law", f"Foundation stiffness: subgrade modulus times width, 0 for none. {LAW}"),
    Arg("q", "law", f"Load per length, positive downwards. {LAW}"),
    Arg("left_end", "text", f"The end at x = 0: {ENDS}"),
    Arg("right_end", "text", f"The end at x = L: {ENDS}"),
    ITEMS,
    Arg(
        "options",
        "options",
        'Text "key=value; key=value" or a two-column range: tension=no, N (axial force, compression '
        "positive), G (shear layer), method=series, header=no.",
        optional=True,
    ),
)
OPTIONS = ("tension", "N", "G", "method", "header")


def _settings(beam: tuple[Cell, ...]) -> dict[str, Cell]:
    return cells.options(beam[-1], OPTIONS)


def read_beam(*beam: Cell, known: tuple[str, ...] = OPTIONS) -> tuple[Beam, Any]:
    """The model in the cells of `BEAM`, and the method asked for."""
    L, E, I, k, q, left_end, right_end, items, options = beam
    settings = cells.options(options, known)
    described = Beam(
        cells.number(L, "L"),
        cells.law(E, "E"),
        cells.law(I, "I"),
        cells.law(k, "k"),
        cells.law(q, "q"),
        cells.single(left_end),
        cells.single(right_end),
        cells.items(items),
        N=cells.number(settings.get("N"), "N", 0.0),
        G=cells.number(settings.get("G"), "G", 0.0),
        tension=cells.flag(settings.get("tension"), "tension", True),
    )
    return described, cells.choice(settings.get("method"), "method", METHODS, METHODS[0])


def _solve(*beam: Cell) -> BeamSolution:
    described, method = read_beam(*beam)
    return described.solve(method)


@function(FAMILY, X, *BEAM)
def FG_BEAM_Y(x: Cell, *beam: Cell) -> Cell:
    """Deflection of a beam on an elastic foundation, positive downwards."""
    return cells.at(x, "x", shared(_solve, *beam).y)


@function(FAMILY, X, *BEAM)
def FG_BEAM_PHI(x: Cell, *beam: Cell) -> Cell:
    """Slope dy/dx of a beam on an elastic foundation."""
    return cells.at(x, "x", shared(_solve, *beam).phi)


@function(FAMILY, X, *BEAM)
def FG_BEAM_M(x: Cell, *beam: Cell) -> Cell:
    """Bending moment in a beam on an elastic foundation, sagging positive."""
    return cells.at(x, "x", shared(_solve, *beam).M)


@function(FAMILY, X, *BEAM)
def FG_BEAM_Q(x: Cell, *beam: Cell) -> Cell:
    """Shear force dM/dx in a beam on an elastic foundation."""
    return cells.at(x, "x", shared(_solve, *beam).Q)


@function(FAMILY, X, *BEAM)
def FG_BEAM_P(x: Cell, *beam: Cell) -> Cell:
    """Soil reaction per length under a beam, positive in compression."""
    return cells.at(x, "x", shared(_solve, *beam).p)


@function(FAMILY, POINTS, *BEAM, returns="table")
def FG_BEAM_TABLE(points: Cell, *beam: Cell) -> Rows:
    """Table of x, y, phi, M, Q and p along a beam."""
    return members.table(shared(_solve, *beam), points, _settings(beam))


@function(FAMILY, *BEAM, returns="table")
def FG_BEAM_EXTREMES(*beam: Cell) -> Rows:
    """True minimum and maximum of y, phi, M, Q and p, with their positions."""
    return members.extremes(shared(_solve, *beam), _settings(beam))


@function(FAMILY, *BEAM, returns="table")
def FG_BEAM_REACTIONS(*beam: Cell) -> Rows:
    """Reactions of a beam's supports, springs and soil, positive upwards."""
    header = ("kind", "x", "force", "moment", "x end")
    return cells.table(header, members.reactions(shared(_solve, *beam)), _settings(beam))


@function(FAMILY, *BEAM, returns="text")
def FG_BEAM_CHECK(*beam: Cell) -> str:
    """OK with the equilibrium residual, the error estimate and any warning; or why the beam has no result."""
    return str(shared(_solve, *beam).check())


@model("beam", *BEAM)
def _case(points: Cell, *beam: Cell) -> Report:
    return members.report(_solve(*beam), points)


def _spelt(number: float) -> str:
    """The shortest text that reads back as exactly this number."""
    plain = repr(number).removesuffix(".0")
    scientific = np.format_float_scientific(number, trim="-", exp_digits=1)
    return min(plain, scientific, key=len).replace("+", "").upper()


@function(
    FAMILY,
    Arg("kind", "text", "linear, parabolic, power or exponential."),
    Arg("first", "number", "The value at t = 0: the left end or the inner edge."),
    Arg("last", "number", "The value at t = 1: the right end or the outer edge."),
    Arg("n", "number", "The exponent of t, for the kind power.", optional=True),
    returns="text",
)
def FG_LAW(kind: Cell, first: Cell, last: Cell, n: Cell) -> str:
    """Formula text, at full precision, for a law that runs from one value to another."""
    kind = cells.choice(kind, "kind", ("linear", "parabolic", "power", "exponential"))
    a, b = cells.number(first, "first"), cells.number(last, "last")
    if kind == "exponential":
        if not (min(a, b) > 0 or max(a, b) < 0):
            raise input_error(
                "last" if a else "first", "an exponential law needs two non-zero values of one sign."
            )
        return f"{_spelt(a)}*({_spelt(b)}/{_spelt(a)})^t"
    share = "t" if kind == "linear" else "t^2"
    if kind == "power":
        exponent = cells.number(n, "n")
        if exponent <= 0:
            raise input_error("n", f"is {exponent:g}, but must be greater than zero.")
        share = f"t^{_spelt(exponent)}"
    return f"{_spelt(a)}*(1-{share}){'-' if b < 0 else '+'}{_spelt(abs(b))}*{share}"
