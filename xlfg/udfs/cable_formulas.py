"""Cell functions for the roof's closed forms: influence functions, limits of n1 and anchorage."""

import numpy as np

from xlfg.cable import anchorage, influence
from xlfg.cells import values as cells
from xlfg.cells.values import Cell
from xlfg.errors import input_error
from xlfg.udfs.cable import FAMILY
from xlfg.udfs.catalogue import Arg, function

_R_HELP = "L sqrt(H / EI) for a tension H; negative for a compression, u = -r."
X = Arg("x", "positions", "The section, as a fraction of the span, or a range of them.")
XI = Arg("xi", "positions", "Where the unit force stands, as a fraction of the span, or a range of them.")
R = Arg("r", "number", _R_HELP)
EACH_R = Arg("r", "positions", f"{_R_HELP} A range gives an array.")
MU = Arg("mu", "number", "Wave number: mu² (mu² + r²) = m omega² L⁴ / EI.")
HINGES = Arg("hinges", "range", "Positions of the girder's hinges, as fractions of the span.", optional=True)
ORDER = Arg("order", "number", "Derivative in x: 0 (default) to 3. M is minus the second.", optional=True)


def _hinges(value: Cell) -> list[float]:
    """The numbers of a row or column, less its empty cells and its header."""
    filled = [cell for row in cells.rows(value) for cell in row if cell is not None]
    first = cells.rows(value)[0][0]
    headed = isinstance(cells.single(value), tuple) and first is not None and cells.is_heading([first])
    return [cells.number(cell, "hinges") for cell in filled[headed:]]


def _order(value: Cell) -> int:
    return cells.integer(value, "order", 0, 3, 0)


def _places(x: Cell, xi: Cell) -> tuple[np.ndarray, np.ndarray]:
    sections, forces = cells.array(x, "x"), cells.array(xi, "xi")
    if sections.shape != forces.shape and sections.size * forces.size > cells.MAX_CELLS:
        raise input_error("xi", f"with x makes more than {cells.MAX_CELLS:,} pairs. Give fewer positions.")
    return sections, forces


@function(FAMILY, X, XI, R, HINGES, ORDER)
def CABLE_PHI1(x: Cell, xi: Cell, r: Cell, hinges: Cell, order: Cell) -> Cell:
    """Influence function: deflection of the girder at x under a force P at xi, over P L³ / EI."""
    return influence.phi1(*_places(x, xi), cells.number(r, "r"), _hinges(hinges), _order(order)).tolist()


@function(FAMILY, X, R, HINGES, ORDER)
def CABLE_PHI2(x: Cell, r: Cell, hinges: Cell, order: Cell) -> Cell:
    """Influence function: deflection of the girder at x under a uniform load p, over p L⁴ / EI."""
    return influence.phi2(cells.array(x, "x"), cells.number(r, "r"), _hinges(hinges), _order(order)).tolist()


@function(FAMILY, EACH_R, HINGES)
def CABLE_PHI3(r: Cell, hinges: Cell) -> Cell:
    """Influence function: the integral of CABLE_PHI2 over the span."""
    places = _hinges(hinges)
    return cells.at(r, "r", np.vectorize(lambda one: influence.phi3(one, places)))


@function(FAMILY, X, XI, MU, R, ORDER)
def CABLE_V1(x: Cell, xi: Cell, mu: Cell, r: Cell, order: Cell) -> Cell:
    """Dynamic influence function: CABLE_PHI1 for a harmonic force."""
    return influence.v1(*_places(x, xi), cells.number(mu, "mu"), cells.number(r, "r"), _order(order)).tolist()


@function(FAMILY, X, MU, R, ORDER)
def CABLE_V2(x: Cell, mu: Cell, r: Cell, order: Cell) -> Cell:
    """Dynamic influence function: CABLE_PHI2 for a harmonic uniform load."""
    sections = cells.array(x, "x")
    return influence.v2(sections, cells.number(mu, "mu"), cells.number(r, "r"), _order(order)).tolist()


@function(FAMILY, Arg(MU.name, "positions", f"{MU.help} A range gives an array."), R)
def CABLE_V3(mu: Cell, r: Cell) -> Cell:
    """Dynamic influence function: the integral of CABLE_V2. Symmetric modes have V3 + n1 = 0."""
    tension = cells.number(r, "r")
    return cells.at(mu, "mu", np.vectorize(lambda one: influence.v3(one, tension)))


@function(FAMILY, EACH_R)
def CABLE_N_EQUAL(r: Cell) -> Cell:
    """The n1 above which a full load at mid-span, not a half-span load at the quarter, deflects most."""
    return cells.at(r, "r", np.vectorize(influence.n_equal))


@function(FAMILY, EACH_R)
def CABLE_N_TRANSITION(r: Cell) -> Cell:
    """The n1 below which a suspended roof's lowest mode is antisymmetric."""
    return cells.at(r, "r", np.vectorize(influence.n_transition))


_STAY = (
    Arg("gamma", "number", "Weight of the stay per volume of its steel."),
    Arg("span", "number", "Horizontal projection of the stay."),
    Arg("E", "number", "Young's modulus of the stay."),
    Arg("sigma0", "number", "Stress in the stay before the load."),
    Arg("sigma1", "number", "Stress in the stay under the load."),
)


@function(FAMILY, *_STAY)
def CABLE_STAY_SAG(*stay: Cell) -> float:
    """What the sag of a backstay adds to its elastic stretch, as a fraction of that stretch."""
    return anchorage.stay_sag(
        *(cells.number(value, arg.name) for value, arg in zip(stay, _STAY, strict=True))
    )


@function(
    FAMILY,
    Arg("F", "number", "Pull of the stay."),
    Arg("G", "number", "Weight of the anchor block."),
    Arg("angle", "number", "Angle of the stay above the horizontal, in degrees."),
    Arg("R0", "number", "Design pressure of the soil."),
    Arg("A0", "number", "Area with which the block bears on the soil."),
    Arg(
        "Fu",
        "number",
        "Ultimate resistance of the soil to pull-out; 0 counts on the weight alone. "
        "If it is left out, pull-out is NOT checked.",
        optional=True,
    ),
    Arg("check", "text", "deformation or pullout for that check alone; by default the worse.", optional=True),
)
def CABLE_ANCHOR(F: Cell, G: Cell, angle: Cell, R0: Cell, A0: Cell, Fu: Cell, check: Cell) -> float:
    """Utilisation of an anchor block, to be at most 1: for deformation and, if Fu is given, for pull-out."""
    check = cells.choice(check, "check", ("worse", "deformation", "pullout"), "worse")
    block = cells.number(F, "F"), cells.number(G, "G"), cells.number(angle, "angle")
    found = {"deformation": anchorage.deformation_use(*block, cells.number(R0, "R0"), cells.number(A0, "A0"))}
    if check == "pullout" or (check == "worse" and not cells.is_empty(Fu)):
        found["pullout"] = anchorage.pullout_use(*block, cells.number(Fu, "Fu"))
    return max(found.values()) if check == "worse" else found[check]
