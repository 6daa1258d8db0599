"""Cell functions for ring and solid plates."""

import math
from dataclasses import replace
from typing import Any

from xlfg.cells import values as cells
from xlfg.cells.values import Cell, Rows
from xlfg.members.member import METHODS
from xlfg.plate import Plate
from xlfg.plate.solution import PlateSolution
from xlfg.udfs import members
from xlfg.udfs.cache import shared
from xlfg.udfs.catalogue import POINTS, Arg, Report, function, model
from xlfg.udfs.members import ENDS, ITEMS, LAW

FAMILY = "Ring plates"
R = Arg("r", "positions", "Radius, or a range of radii.")
PLATE = (
    Arg("r_inner", "number", "Radius of the hole, 0 for a solid plate."),
    Arg("r_outer", "number", "Outer radius."),
    Arg("h", "law", f"Thickness. {LAW}"),
    Arg("E", "law", f"Young's modulus. {LAW}"),
    Arg("nu", "number", "Poisson's ratio."),
    Arg("k", "law", f"Subgrade modulus: pressure per deflection, 0 for none. {LAW}"),
    Arg("q", "law", f"Load per area, positive downwards. {LAW}"),
    Arg(
        "inner_edge",
        "text",
        f"The edge of the hole: {ENDS} Passed over for a solid plate.",
        may_be_empty=True,
    ),
    Arg("outer_edge", "text", f"The outer edge: {ENDS}"),
    replace(
        ITEMS, help=f"{ITEMS.help} Values on a ring are per unit circumference; at r = 0 they are whole."
    ),
    Arg(
        "options",
        "options",
        'Text "key=value; key=value" or a two-column range: tension=no, method=series, header=no.',
        optional=True,
    ),
)
OPTIONS = ("tension", "method", "header")


def _settings(plate: tuple[Cell, ...]) -> dict[str, Cell]:
    return cells.options(plate[-1], OPTIONS)


def _solve(*plate: Cell) -> PlateSolution:
    r_inner, r_outer, h, E, nu, k, q, inner_edge, outer_edge, items, _ = plate
    settings = _settings(plate)
    method: Any = cells.choice(settings.get("method"), "method", METHODS, METHODS[0])
    return Plate(
        cells.number(r_inner, "r_inner"),
        cells.number(r_outer, "r_outer"),
        cells.law(h, "h"),
        cells.law(E, "E"),
        cells.number(nu, "nu"),
        cells.law(k, "k"),
        cells.law(q, "q"),
        cells.single(inner_edge),
        cells.single(outer_edge),
        cells.items(items),
        tension=cells.flag(settings.get("tension"), "tension", True),
    ).solve(method)


@function(FAMILY, R, *PLATE)
def RING_PLATE_W(r: Cell, *plate: Cell) -> Cell:
    """Deflection of a ring or solid plate on an elastic foundation, positive downwards."""
    return cells.at(r, "r", shared(_solve, *plate).w)


@function(FAMILY, R, *PLATE)
def RING_PLATE_PHI(r: Cell, *plate: Cell) -> Cell:
    """Slope dw/dr of a ring or solid plate."""
    return cells.at(r, "r", shared(_solve, *plate).phi)


@function(FAMILY, R, *PLATE)
def RING_PLATE_MR(r: Cell, *plate: Cell) -> Cell:
    """Radial bending moment per length in a ring or solid plate, sagging positive."""
    return cells.at(r, "r", shared(_solve, *plate).Mr)


@function(FAMILY, R, *PLATE)
def RING_PLATE_MT(r: Cell, *plate: Cell) -> Cell:
    """Circumferential bending moment per length in a ring or solid plate, sagging positive."""
    return cells.at(r, "r", shared(_solve, *plate).Mt)


@function(FAMILY, R, *PLATE)
def RING_PLATE_QR(r: Cell, *plate: Cell) -> Cell:
    """Radial shear force per length in a ring or solid plate."""
    return cells.at(r, "r", shared(_solve, *plate).Qr)


@function(FAMILY, R, *PLATE)
def RING_PLATE_P(r: Cell, *plate: Cell) -> Cell:
    """Soil pressure under a ring or solid plate, positive in compression."""
    return cells.at(r, "r", shared(_solve, *plate).p)


@function(FAMILY, POINTS, *PLATE, returns="table")
def RING_PLATE_TABLE(points: Cell, *plate: Cell) -> Rows:
    """Table of r, w, phi, Mr, Mt, Qr and p across a plate."""
    return members.table(shared(_solve, *plate), points, _settings(plate))


@function(FAMILY, *PLATE, returns="table")
def RING_PLATE_EXTREMES(*plate: Cell) -> Rows:
    """True minimum and maximum of w, phi, Mr, Mt, Qr and p, with their radii."""
    return members.extremes(shared(_solve, *plate), _settings(plate))


@function(FAMILY, *PLATE, returns="table")
def RING_PLATE_REACTIONS(*plate: Cell) -> Rows:
    """Reactions of a plate's supports, springs and soil, positive upwards."""
    rows = members.reactions(shared(_solve, *plate))
    for row in rows:
        kind, r, force = row[:3]
        row.append(force / (2 * math.pi * r) if r and kind in ("support", "spring") else "")
    header = ("kind", "r", "total force", "moment per length", "r end", "force per length")
    return cells.table(header, rows, _settings(plate))


@function(FAMILY, *PLATE, returns="text")
def RING_PLATE_CHECK(*plate: Cell) -> str:
    """OK with the equilibrium residual, the error estimate and any warning; or why there is no result."""
    return str(shared(_solve, *plate).check())


@model("plate", *PLATE)
def _case(points: Cell, *plate: Cell) -> Report:
    return members.report(_solve(*plate), points)
