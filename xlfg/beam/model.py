"""A beam as the user describes it."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from xlfg.beam import statics
from xlfg.beam.solution import BeamSolution
from xlfg.laws.law import LawLike
from xlfg.members.items import Item
from xlfg.numerics.numbers import Array


@dataclass(frozen=True)
class Beam:
    """A beam obeying (EI y'')'' + (N - G) y'' + k y = q, in any consistent units.

    `E`, `I`, `k` and `q` are laws: a number, formula text, rows of position and value, or a function of x.
    `N` is an axial force, compression positive, and `G` the stiffness of a Pasternak shear layer.
    With `tension=False` the soil cannot pull.

    >>> beam = Beam(L=4, E="2E8-1.3E8*t^2", I=4.5e-4, k=1000, q="100*SIN(PI()*t)", right_end="fixed")
    >>> round(beam.solve().M(4), 3)
    -120.629
    """

    L: float
    E: LawLike
    I: LawLike
    k: LawLike = 0.0
    q: LawLike = 0.0
    left_end: str = "pinned"
    right_end: str = "pinned"
    items: Sequence[Item] = ()
    _: KW_ONLY
    N: float = 0.0
    G: float = 0.0
    tension: bool = True

    def solve(self, method: Literal["panels", "series"] = "panels") -> BeamSolution:
        """The static response. `series` is the published power series, which suits few beams."""
        return statics.solve(self, method)

    def buckling(self, modes: Sequence[int] = (1,)) -> Array:
        """The critical axial forces with these numbers, 1 for the lowest. `q` plays no part."""
        from xlfg.beam.modes.solve import buckling

        return buckling(self, modes)

    def omega(self, m: LawLike, modes: Sequence[int] = (1,)) -> Array:
        """The circular frequencies with these numbers, for the mass per length `m`. `q` plays no part."""
        from xlfg.beam.modes.solve import omega

        return omega(self, m, modes)
