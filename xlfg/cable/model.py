"""A suspended roof as the user describes it."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from xlfg.laws.law import LawLike
from xlfg.members.items import Item


@dataclass(frozen=True)
class RoofModel:
    L: float
    f: float
    EI: float
    EA: float
    Lc: float
    g: float
    p: LawLike = 0.0
    items: Sequence[Item] = ()
    _: KW_ONLY
    method: Literal["nonlinear", "linear"] = "nonlinear"
    compression: float = 0.0
    shape: LawLike = "parabola"
    f3: Literal["consistent", "published"] = "consistent"
    buckling: Literal["girder", "roof"] = "girder"
