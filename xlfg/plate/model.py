"""A circular plate as the user describes it."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from xlfg.laws.law import LawLike
from xlfg.members.items import Item
from xlfg.plate import statics
from xlfg.plate.solution import PlateSolution


@dataclass(frozen=True)
class Plate:
    """A thin ring plate, or a solid one if `r_inner` is 0, under load that is the same all round.

    `h`, `E`, `k` and `q` are laws: a number, formula text, rows of radius and value, or a function of r.
    With `tension=False` the soil cannot pull.

    >>> plate = Plate(4.5, 6, h=0.12, E=1.5e7, nu=1 / 6, k="5000*1.6^t", q=70, outer_edge="pinned")
    >>> round(plate.solve().Mt(4.5), 4)
    5.6395
    """

    r_inner: float
    r_outer: float
    h: LawLike
    E: LawLike
    nu: float
    k: LawLike = 0.0
    q: LawLike = 0.0
    inner_edge: str = "free"
    outer_edge: str = "free"
    items: Sequence[Item] = ()
    _: KW_ONLY
    tension: bool = True

    def solve(self, method: Literal["panels", "series"] = "panels") -> PlateSolution:
        """The static response. `series` is the published logarithmic series, which suits few plates."""
        return statics.solve(self, method)
