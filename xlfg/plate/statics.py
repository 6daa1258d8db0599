"""From a plate to its static solution."""

import numpy as np

from xlfg.members import contact, tips
from xlfg.members.member import by_series
from xlfg.members.sizes import first_edges
from xlfg.numerics.panels import quadrature
from xlfg.plate.equations import Equations
from xlfg.plate.model import PlateModel
from xlfg.plate.series import solve_series
from xlfg.plate.solution import PlateSolution


def _refuse_lifting(plate: Equations) -> None:
    r, weights = quadrature(first_edges(plate.span, plate.stations, plate.laws))
    forces = np.append(weights * r * plate.load(r), [s.position * s.force for s in plate.rings()])
    if not plate.is_held() and forces.sum() <= 1e-10 * np.abs(forces).sum():
        raise contact.unbalanced("the total load does not press the plate down.")


@np.errstate(all="ignore")
def solve_statics(model: PlateModel, method: str) -> PlateSolution:
    plate = Equations.of(model)
    plate.refuse_mechanism()
    if by_series(method, model.tension):
        return PlateSolution(plate, tips.Solved(*solve_series(plate)))
    if model.tension:
        return PlateSolution(plate, tips.solve(plate))
    return PlateSolution(*contact.settle(plate, _refuse_lifting))
