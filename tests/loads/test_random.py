"""No state of a sweep lies outside the envelope, and every bound is a state that a plain solve gives."""

import numpy as np
import pytest

from tests.loads import samples
from tests.loads.samples import COMBINATIONS, plain, reaction
from xlfg.loads import Envelopes


def examine(model, step, tolerance, sections=None):
    found = Envelopes(model, COMBINATIONS)
    states = list(samples.sweep(model, step))
    x = np.linspace(0, model.L, sections or 2 * model.L + 1)
    close = np.linspace(0, model.L, 20 * model.L + 1)
    rows = found.governing()
    for name in found.quantities:
        swept = np.array([state.value(name, close, side) for state in states for side in ("left", "right")])
        slack = tolerance * np.abs(swept).max()
        envelope, at_sections = found.envelope(name, x), swept[:, np.rint(20 * x).astype(int)]
        assert (envelope.min <= at_sections.min(axis=0) + slack).all(), name
        assert (envelope.max >= at_sections.max(axis=0) - slack).all(), name
        least, most = (row for row in rows if row.quantity == name)
        assert least.value <= min(swept.min(), envelope.min.min()) + slack, name
        assert most.value >= max(swept.max(), envelope.max.max()) - slack, name
        at_peaks = found.envelope(name, [least.position, most.position])
        assert [at_peaks.min[0], at_peaks.max[1]] == pytest.approx([least.value, most.value], abs=slack), name
    for row in rows:
        state = plain(model, COMBINATIONS[row.combination], row.vehicle, row.direction)
        if row.quantity in found.quantities:
            assert state.value(row.quantity, row.position) == pytest.approx(row.value, rel=1e-8, abs=1e-12)
            assert state.M(row.position) == pytest.approx(row.state["M"], rel=1e-7, abs=1e-7)
            continue
        again, *swept = (
            s.Hp if row.quantity == "Hp" else reaction(s, row.position) for s in (state, *states)
        )
        assert again == pytest.approx(row.value, rel=1e-8)
        sign = 1 if row.extreme == "max" else -1
        assert sign * row.value >= (sign * np.array(swept)).max() - tolerance * np.abs(swept).max()


@pytest.mark.parametrize("seed", range(4))
def test_linear_beams(seed):
    examine(samples.beam(seed), 0.5, 1e-9)


def test_a_beam_on_soil_that_lets_go():
    examine(samples.footing(0), 0.5, 1e-7, 5)


def test_a_roof():
    examine(samples.roof(0), 1.0, 1e-7, 5)
