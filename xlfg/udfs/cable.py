"""Cell functions for cable-and-girder roofs."""

from typing import Any

import numpy as np

from xlfg.cable import Roof
from xlfg.cable.equations import CHOICES
from xlfg.cable.modes import MAX_MODE
from xlfg.cable.solution import RoofSolution
from xlfg.cable.vibration import RoofAmplitude
from xlfg.cells import values as cells
from xlfg.cells.values import Cell, Rows
from xlfg.errors import input_error
from xlfg.numerics.numbers import Array
from xlfg.udfs import members
from xlfg.udfs.cache import shared
from xlfg.udfs.catalogue import MODE, POINTS, Arg, Report, function, model

FAMILY = "Cable roofs"
NOT_APPLICABLE = "n/a"
OPTIONS = (*CHOICES, "compression", "shape", "clamp", "header")
_OPTIONS_HELP = (
    'Text "key=value; key=value" or a two-column range: method=linear, compression (share of the thrust '
    "that the girder takes), buckling=roof"
)

X = Arg("x", "positions", "Distance from the left support, or a range of them.")
MASS = Arg("m", "number", "Vibrating mass per length, not weight: t/m with kN and m, kg/m with N and m.")
STRUCTURE = (
    Arg("L", "number", "Span."),
    Arg("f", "number", "Sag of the cable under the dead load."),
    Arg("EI", "number", "Bending stiffness of the girder."),
    Arg("EA", "number", "Axial stiffness of the cable."),
    Arg("Lc", "number", "Reduced length of the cable, backstays included: Hp Lc / EA is its stretch."),
    Arg("g", "number", "Dead load per length, all carried by the cable."),
)
ROOF = (
    *STRUCTURE,
    Arg("p", "law", f"Live load per length, positive downwards. {members.LAW}"),
    Arg(
        "items",
        "range",
        "Rows of kind, position, value, [end position], [end value]. Kinds: force, moment, load, hinge.",
        optional=True,
    ),
    Arg(
        "options",
        "options",
        f"{_OPTIONS_HELP}, shape=circle or a formula in t for sag over f, f3=published, header=no.",
        optional=True,
    ),
)


def _settings(roof: tuple[Cell, ...]) -> dict[str, Cell]:
    return cells.options(roof[-1], OPTIONS)


def _roof(values: tuple[Cell, ...], may_clamp: bool = False) -> tuple[Roof, bool]:
    """The model, and whether it is clamped at mid-span."""
    *structure, p, items, _ = values
    settings = _settings(values)
    clamp = cells.flag(settings.get("clamp"), "clamp", False)
    if clamp and not may_clamp:
        raise input_error("clamp", "only CABLE_ROOF_OMEGA can allow for a clamp. Remove the option.")
    L, f, EI, EA, Lc, g = (cells.number(v, arg.name) for v, arg in zip(structure, STRUCTURE, strict=True))
    chosen: dict[str, Any] = {
        key: cells.choice(settings[key], key, words) for key, words in CHOICES.items() if key in settings
    }
    chosen["compression"] = cells.number(settings.get("compression"), "compression", 0.0)
    chosen["shape"] = settings.get("shape", "parabola")
    return Roof(L, f, EI, EA, Lc, g, cells.law(p, "p"), cells.items(items), **chosen), clamp


def _solve(*roof: Cell) -> RoofSolution:
    return _roof(roof)[0].solve()


@function(FAMILY, *ROOF)
def CABLE_ROOF_H(*roof: Cell) -> float:
    """Thrust in a suspended roof's cable from the live load alone."""
    return shared(_solve, *roof).Hp


@function(FAMILY, X, *ROOF)
def CABLE_ROOF_Y(x: Cell, *roof: Cell) -> Cell:
    """Deflection of a suspended roof under the live load, positive downwards."""
    return cells.at(x, "x", shared(_solve, *roof).y)


@function(FAMILY, X, *ROOF)
def CABLE_ROOF_PHI(x: Cell, *roof: Cell) -> Cell:
    """Slope dy/dx of a suspended roof's girder."""
    return cells.at(x, "x", shared(_solve, *roof).phi)


@function(FAMILY, X, *ROOF)
def CABLE_ROOF_M(x: Cell, *roof: Cell) -> Cell:
    """Bending moment in a suspended roof's girder, sagging positive."""
    return cells.at(x, "x", shared(_solve, *roof).M)


@function(FAMILY, X, *ROOF)
def CABLE_ROOF_Q(x: Cell, *roof: Cell) -> Cell:
    """Shear force dM/dx in a suspended roof's girder."""
    return cells.at(x, "x", shared(_solve, *roof).Q)


@function(FAMILY, X, *ROOF)
def CABLE_ROOF_HANGER(x: Cell, *roof: Cell) -> Cell:
    """Tension in a suspended roof's hangers per length of span, from dead and live load together."""
    return cells.at(x, "x", shared(_solve, *roof).hanger)


@function(FAMILY, POINTS, *ROOF, returns="table")
def CABLE_ROOF_TABLE(points: Cell, *roof: Cell) -> Rows:
    """Table of x, y, phi, M and Q along a suspended roof's girder."""
    return members.table(shared(_solve, *roof), points, _settings(roof))


@function(FAMILY, *ROOF, returns="table")
def CABLE_ROOF_EXTREMES(*roof: Cell) -> Rows:
    """True minimum and maximum of the girder's y, phi, M and Q, with their positions."""
    return members.extremes(shared(_solve, *roof), _settings(roof))


@function(FAMILY, *ROOF, returns="text")
def CABLE_ROOF_CHECK(*roof: Cell) -> str:
    """OK with the residual, the error estimate and any hangers in compression; or why there is no result."""
    return str(shared(_solve, *roof).check())


@function(FAMILY, *ROOF, returns="table")
def CABLE_ROOF_PARAMS(*roof: Cell) -> Rows:
    """Names and values: Hg, Hp, r, n1, alpha, n_equal, n_transition, deflection (where it governs),
    lowest_mode, r_dead."""
    found = shared(_solve, *roof).parameters()._asdict()
    rows = [[name, NOT_APPLICABLE if value is None else value] for name, value in found.items()]
    return cells.table(("quantity", "value"), rows, _settings(roof))


@model("cable", *ROOF)
def _case(points: Cell, *roof: Cell) -> Report:
    return members.report(_solve(*roof), points)


def _frequencies(count: int, m: Cell, options: Cell, *structure: Cell) -> Array:
    roof, clamp = _roof((*structure, 0.0, None, options), may_clamp=True)
    return roof.frequencies(count, cells.number(m, "m"), clamp)


@function(FAMILY, MODE, *STRUCTURE, MASS, Arg("options", "options", f"{_OPTIONS_HELP}, clamp=yes.", True))
def CABLE_ROOF_OMEGA(mode: Cell, *roof: Cell) -> Cell:
    """Circular natural frequency of a suspended roof under its dead load, both symmetries in one rising
    order. Divide by 2 pi for hertz."""
    *structure, m, options = roof

    def values(numbers: Any) -> Array:
        wanted = [cells.integer(number, "mode", 1, MAX_MODE) for number in np.ravel(numbers).tolist()]
        # Rounded up, so that a column of cells shares one solve.
        count = -(-max(wanted) // 50) * 50
        return shared(_frequencies, count, m, options, *structure)[np.reshape(wanted, np.shape(numbers)) - 1]

    return cells.at(mode, "mode", values)


def _harmonic(omega: Cell, m: Cell, *roof: Cell) -> RoofAmplitude:
    return _roof(roof)[0].harmonic(cells.number(omega, "omega"), cells.number(m, "m"))


@function(FAMILY, X, Arg("omega", "number", "Circular frequency of the live load."), MASS, *ROOF)
def CABLE_ROOF_HARMONIC(x: Cell, *roof: Cell) -> Cell:
    """Deflection amplitude of a suspended roof when the live load is harmonic: small undamped vibration,
    negative where it opposes the load."""
    return cells.at(x, "x", shared(_harmonic, *roof).y)
