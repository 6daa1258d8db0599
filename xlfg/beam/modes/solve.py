"""Critical forces and natural frequencies of a beam, by mode number."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from xlfg.beam.equations import Equations
from xlfg.beam.modes.spectrum import Buckling, Vibration
from xlfg.beam.modes.stability import critical_force_reached, refuse_buckled
from xlfg.errors import bad, quoted
from xlfg.laws.law import LawLike, make_law
from xlfg.members.items import Force, Load, Moment, Support
from xlfg.members.mechanism import loose_part
from xlfg.numerics.eigenvalues.search import TOLERANCE
from xlfg.numerics.numbers import Array, finite

if TYPE_CHECKING:
    from xlfg.beam.model import Beam

MAX_MODE = 500

# The lowest frequency squared is in proportion to what N lacks of the critical force, and so are its digits.
_NEARLY_CRITICAL = 1e-7


def buckling(model: "Beam", modes: Sequence[int]) -> Array:
    """The critical axial forces with these numbers, 1 for the lowest. The load `q` plays no part.

    >>> from xlfg.beam.model import Beam
    >>> (buckling(Beam(L=1, E=1, I=1), [1, 2]) / np.pi**2).round(8).tolist()
    [1.0, 4.0]
    """
    numbers = mode_numbers(modes)
    with np.errstate(all="ignore"):
        return critical_forces(model)(numbers)


def omega(model: "Beam", m: LawLike, modes: Sequence[int]) -> Array:
    """The circular frequencies with these numbers, for the mass per length `m`. The load `q` plays no part.

    >>> from xlfg.beam.model import Beam
    >>> omega(Beam(L=1, E=1, I=1, left_end="free", right_end="free"), 1, [1, 2, 3]).round(6).tolist()
    [0.0, 0.0, 22.373285]
    """
    numbers = mode_numbers(modes)
    with np.errstate(all="ignore"):
        return frequencies(model, m)(numbers)


def mode_numbers(modes: Iterable[float]) -> list[int]:
    if isinstance(modes, str) or not np.iterable(modes):
        raise bad("mode", f"{quoted(modes)} is not a list of mode numbers. Give one such as [1, 2, 3].")
    numbers = []
    for mode in modes:
        exact = finite(mode, "mode")
        if abs(exact - round(exact)) > 1e-9 or not 1 <= round(exact) <= MAX_MODE:
            raise bad("mode", f"is {exact:.15g}, but must be a whole number from 1 to {MAX_MODE}.")
        numbers.append(round(exact))
    return numbers


def critical_forces(model: "Beam") -> Buckling:
    """Every critical force of the model, to be called with mode numbers."""
    beam = _unloaded(model)
    if beam.N:
        raise bad("N", "cannot be given for buckling, where the axial force is the result. Remove it.")
    return Buckling(beam)


def frequencies(model: "Beam", m: LawLike) -> Vibration:
    """Every frequency of the model, to be called with mode numbers."""
    beam = _unloaded(model)
    mass = make_law(m, "m", beam.span, "not negative")
    if (critical := critical_force_reached(beam, _NEARLY_CRITICAL)) is not None:
        refuse_buckled(beam)
        raise bad(
            "N",
            f"is so near buckling, at the critical force {critical:.10g}, that the frequencies cannot reach "
            f"the tolerance of {TOLERANCE:g}. Lower N.",
        )
    spectrum = Vibration(beam, mass)
    if spectrum.zeros:
        massive = replace(beam, k=mass).bedded
        part = loose_part(beam.stations, lambda a, b: beam.bedded(a, b) or massive(a, b), beam.G > beam.N)
        if part:
            raise bad(
                "m",
                f"is zero from x = {part[0]:.6g} to {part[1]:.6g}, where the beam is a mechanism, so "
                "that part has no frequency. Give it a mass or a support, or remove a hinge.",
            )
    return spectrum


def _unloaded(model: "Beam") -> Equations:
    """The model's equations, with whatever a mode cannot honour refused."""
    if not model.tension:
        raise bad(
            "tension",
            "cannot be no for buckling or vibration: soil that lets go has no modes. "
            "Remove the option, and set k to zero where the beam has lifted off.",
        )
    beam = Equations.of(replace(model, q=0.0))
    for item in model.items:
        if isinstance(item, Force | Moment | Load):
            raise bad(
                "items",
                f"the {type(item).__name__.lower()} at {item.position:.15g} has no part in buckling "
                "or vibration. Keep only supports, springs, rotsprings and hinges.",
            )
        if isinstance(item, Support) and item.settlement:
            raise bad(
                "items",
                f"the settlement of the support at {item.position:.15g} has no part in buckling "
                "or vibration. Clear it.",
            )
    return beam
