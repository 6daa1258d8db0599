"""A solved plate."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from xlfg.members.contact import Zones
from xlfg.members.reactions import Check, Reaction, point_reactions
from xlfg.members.response import Quantity
from xlfg.members.soil_response import SoilResponse, winkler
from xlfg.members.tips import Solved
from xlfg.numerics.panels import quadrature
from xlfg.plate.equations import MR, PSI, QR, Equations, W

_AT_A_POINT = (
    "a concentrated force acts there. Ask at another radius, or spread the force over its real area "
    "with a load item."
)


class PlateSolution(SoilResponse):
    """Each quantity takes a radius or an array of them. At a jump it gives the value just outside."""

    def __init__(self, plate: Equations, solved: Solved, contact: Zones | None = None) -> None:
        def hoop(r: Any, u: Any, side: Any) -> Any:
            return plate.nu * u[MR] - plate.stiffness(r, side) * (1 - plate.nu**2) * u[PSI]

        quantities: dict[str, Quantity] = {
            "w": W,
            "phi": lambda r, u, side: r * u[PSI] + 0.0,
            "Mr": MR,
            "Mt": hoop,
            "Qr": QR,
            "p": winkler(plate, contact),
        }
        super().__init__(plate, solved, quantities, contact)
        self._plate = plate
        if plate.point_loaded and (shear := float(np.sign(solved.states.at(0.0)[QR]))):
            signs = {"Mr": -shear, "Mt": -shear, "Qr": shear}
            self._unbounded.update({name: (0.0, sign, _AT_A_POINT) for name, sign in signs.items()})

    def w(self, r: ArrayLike) -> Any:
        """Deflection, positive downwards."""
        return self.value("w", r)

    def phi(self, r: ArrayLike) -> Any:
        """Slope dw/dr."""
        return self.value("phi", r)

    def Mr(self, r: ArrayLike) -> Any:
        """Radial bending moment per length, sagging positive."""
        return self.value("Mr", r)

    def Mt(self, r: ArrayLike) -> Any:
        """Circumferential bending moment per length, sagging positive."""
        return self.value("Mt", r)

    def Qr(self, r: ArrayLike) -> Any:
        """Radial shear force per length."""
        return self.value("Qr", r)

    def p(self, r: ArrayLike) -> Any:
        """Soil pressure k w."""
        return self.value("p", r)

    def reactions(self) -> list[Reaction]:
        """Supports and springs in order, then the soil. Forces are totals; moments are per length."""
        found = self._ring_reactions()
        if self._plate.k.peak:
            found.append(
                Reaction("soil", self.span.start, float(self._distributed()[2].sum()), 0.0, self.span.end)
            )
        return found

    def check(self) -> Check:
        """Balance the load against soil and supports, and say where thin-plate theory is in doubt."""
        plate = self._plate
        _, load, soil = self._distributed()
        applied = [2 * math.pi * s.position * s.force for s in plate.rings()]
        upwards = np.concatenate(
            [soil, -load, [r.force for r in self._ring_reactions()], np.negative(applied)]
        )
        size = np.abs(upwards).sum() + self._cancelled_load() + sum(abs(s.moment) for s in plate.stations)
        with np.errstate(all="ignore"):
            x, _ = quadrature(self._states.edges)
            r = x + self._origin
            h, D, k = plate.h(r, 0.0), plate.stiffness(r, 0.0), plate.k(r, 0.0)
        if plate.is_unloaded():
            settled = max(abs(s.settlement or 0.0) for s in plate.stations)
            size += plate.softest(self.span.length) * settled * 2 * math.pi * self.span.end
        warnings = []
        across, name = (2 * self.span.end, "diameter") if plate.solid else (self.span.length, "width")
        if np.max(h) > across / 4 or np.any(k * h**4 > D):
            limit = f"a quarter of its {name}" if np.max(h) > across / 4 else "the length (D/k)^0.25"
            warnings.append(f"plate too thick for thin-plate theory (h is more than {limit})")
        if np.ptp(self._states(x)[W]) > np.max(h) / 2:
            warnings.append("it bends by more than h/2, so membrane forces, which are left out, may matter")
        return self._check(float(abs(upwards.sum()) / (size or 1.0)), *warnings)

    def _ring_reactions(self) -> list[Reaction]:
        # The second state is phi/r, so a rotspring acts on it r times as stiffly.
        rings = [replace(s, rotspring=s.rotspring * s.position) for s in self._plate.rings()]
        return [
            Reaction(kind, self.span.inside(r, "r"), 2 * math.pi * r * force, moment)
            for kind, r, force, moment, _ in point_reactions(rings, self._states, self._origin)
        ]
