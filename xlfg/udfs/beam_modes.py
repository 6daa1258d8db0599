"""Cell functions for the buckling and vibration of graded beams."""

import numpy as np

from xlfg.beam import Beam, modes
from xlfg.beam.modes.spectrum import Spectrum
from xlfg.cells import values as cells
from xlfg.cells.values import Cell
from xlfg.errors import input_error
from xlfg.numerics.numbers import Array
from xlfg.udfs.beam import BEAM, FAMILY, read_beam
from xlfg.udfs.cache import shared
from xlfg.udfs.catalogue import MODE, Arg, function
from xlfg.udfs.members import LAW

_ARGS = {arg.name: arg for arg in BEAM}
_MODE = Arg(MODE.name, MODE.kind, f"{MODE.help} At most 500.")
_SECTION = [_ARGS[name] for name in ("L", "E", "I", "k")]
_SUPPORTS = [
    _ARGS["left_end"],
    _ARGS["right_end"],
    Arg("items", "range", "Rows of kind, position, value. Kinds: spring, rotspring, support, hinge.", True),
]
_OPTIONS = 'Text "key=value; key=value" or a two-column range: G (shear layer)'


def _beam(L: Cell, E: Cell, I: Cell, k: Cell, *supports: Cell) -> Beam:
    beam, method = read_beam(L, E, I, k, 0.0, *supports, known=("G", "N", "tension", "method"))
    if method == "series":
        raise input_error("method", "the series gives neither buckling nor vibration. Remove the option.")
    return beam


def _critical_forces(*beam: Cell) -> Spectrum:
    return modes.critical_forces(_beam(*beam))


def _frequencies(L: Cell, E: Cell, I: Cell, k: Cell, m: Cell, *supports: Cell) -> Spectrum:
    return modes.frequencies(_beam(L, E, I, k, *supports), cells.law(m, "m"))


def _at(mode: Cell, spectrum: Spectrum) -> Cell:
    def values(numbers: Array) -> Array:
        return spectrum(np.ravel(numbers).tolist()).reshape(np.shape(numbers))

    return cells.at(mode, "mode", values)


@function(FAMILY, _MODE, *_SECTION, *_SUPPORTS, Arg("options", "options", f"{_OPTIONS}.", True))
def FG_BEAM_BUCKLING(mode: Cell, *beam: Cell) -> Cell:
    """Critical axial force of a beam on an elastic foundation, compression positive."""
    return _at(mode, shared(_critical_forces, *beam))


@function(
    FAMILY,
    _MODE,
    *_SECTION,
    Arg("m", "law", f"Mass per length, not weight: t/m with kN and m, kg/m with N and m. {LAW}"),
    *_SUPPORTS,
    Arg("options", "options", f"{_OPTIONS}, N (axial force, compression positive).", True),
)
def FG_BEAM_OMEGA(mode: Cell, *beam: Cell) -> Cell:
    """Circular natural frequency of a beam on an elastic foundation. Divide by 2 pi for hertz."""
    return _at(mode, shared(_frequencies, *beam))
