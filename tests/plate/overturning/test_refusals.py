"""What cannot take an overturning moment, or cannot be solved under it, says why."""

import pytest

from xlfg import Beam, InputError, Roof
from xlfg.members.items import Overturning


def test_beams_and_roofs_refuse_the_item():
    items = [Overturning(1, 5)]
    for model in (Beam(4, 1, 1, 1, items=items), Roof(60, 6, 1e6, 1e6, 70, 10, items=items)):
        with pytest.raises(InputError, match="overturning acts only on a plate"):
            model.solve()
