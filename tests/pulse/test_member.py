"""A member as one mass, against Biggs' table, beams with hinges, and the balance of energy."""

import math

import pytest

from xlfg import Beam, Hinge, InputError, PulsedMember
from xlfg.udfs import SDOF_MEMBER, SDOF_MEMBER_CHECK

L, EI, m, Mp = 6.0, 176520.0, 2.04, 300.0
TABLE = {
    ("pinned", "pinned"): (8, 76.8, 0.78),
    ("fixed", "fixed"): (16, 307, 0.77),
    ("fixed", "pinned"): (12, 160, 0.78),
    ("fixed", "free"): (2, 8, 0.65),
}


def blow(impulse):
    return [[0, 2e9 * impulse], [1e-9, 0]]


def member(pulse, ends=("pinned", "pinned"), options=None):
    return dict(SDOF_MEMBER(L, EI, m, Mp, pulse, *ends, options)[1:])


@pytest.mark.parametrize("ends", TABLE)
@pytest.mark.parametrize("impulse", [0.1, 9.0])
def test_the_table_and_the_energy_of_an_ideal_impulse(ends, impulse):
    found, (Ru, KE, KLM) = member(blow(impulse), ends), TABLE[ends]
    assert list(found) == ["Ru", "KE", "KLM", "period", "y yield", "y max", "time", "ductility", "rotation"]
    assert found == member(blow(impulse), ends[::-1])
    assert found["Ru"] == Ru * Mp / L
    assert found["KE"] == pytest.approx(KE * EI / L**3, rel=1e-3)
    Ru, KE, yields = found["Ru"], found["KE"], impulse > 1
    mass = ((KLM + 0.66) / 2 if yields else KLM) * m * L
    energy, omega, speed = (impulse * L) ** 2 / 2 / mass, math.sqrt(KE / mass), impulse * L / mass
    y, time = speed / omega, math.pi / 2 / omega
    if yields:
        angle = math.asin(Ru / KE / y)
        y, time = energy / Ru + Ru / KE / 2, angle / omega + mass * speed * math.cos(angle) / Ru
    rotation = math.degrees(math.atan(y / L if "free" in ends else 2 * y / L))
    expected = [mass / m / L, 2 * math.pi / omega, Ru / KE, y, time, y * KE / Ru, rotation]
    assert list(found.values())[2:] == pytest.approx(expected, rel=1e-6)
    assert (found["ductility"] > 1) == yields


@pytest.mark.parametrize("other", ["fixed", "pinned"])
@pytest.mark.parametrize("Ms", [30, 300, 550, 600, 700, 1500])
def test_the_spring_absorbs_what_the_beam_does_hinge_by_hinge(other, Ms):
    def under_unit_load(*ends_and_items):
        beam = Beam(L, EI, 1, 0, 1 / L, *ends_and_items).solve()
        return -beam.M(0), beam.M(L / 2), beam.extremes()["y"].max

    end, middle, sag = under_unit_load("fixed", other)
    first = min(Ms / end, Mp / middle)
    if Ms / end <= Mp / middle:
        _, moment, later = under_unit_load("pinned", "pinned")
        more = (Mp - first * middle) / moment
    else:
        moment, _, later = under_unit_load("fixed", other, [Hinge(L / 2)])
        more = (Ms - first * end) / moment
    found = member(blow(1), ("fixed", other), f"Ms={Ms}")
    assert found["Ru"] == pytest.approx(first + more, rel=1e-12)
    area, reached = first**2 * sag / 2 + (first + more / 2) * more * later, first * sag + more * later
    # The table rounds the propped cantilever's 184.6 to 185.
    tolerance = 1e-12 if other == "fixed" else 3e-3
    assert found["Ru"] * (reached - found["y yield"] / 2) == pytest.approx(area, rel=tolerance)


def test_a_cantilever_has_the_capacity_of_its_fixed_end():
    assert member(blow(1), ("free", "fixed"), "Ms=450")["Ru"] == 150


def test_a_sudden_lasting_load_suction_and_damping():
    step = [[2, 50], [3, 50], [103, 0]]
    found = member(step, options="zeta=0")
    assert found["ductility"] == pytest.approx(1 / (2 * (1 - 300 / 400)))
    assert member([[t, -load] for t, load in step]) == pytest.approx(found)
    damped = PulsedMember(L, EI, m, 1e4, step, zeta=0.1, KLM=1).solve()
    assert damped.y_max == pytest.approx(300 / damped.KE * (1 + math.exp(-0.1 * math.pi / 0.99**0.5)))
    assert damped.time == pytest.approx(2 + damped.period / 2 / 0.99**0.5)
    assert damped.motion.u(damped.time) == pytest.approx(damped.y_max)


def test_the_check_says_what_is_left_out_and_warns():
    def said(*ends_and_options):
        return SDOF_MEMBER_CHECK(L, EI, m, Mp, blow(5), *ends_and_options)

    plain = said("fixed", "pinned")
    assert plain.startswith("OK") and "shear" in plain and "warning" not in plain
    assert "15% above the collapse load" in said("fixed", "pinned", "Ms=1200")
    assert "Ms plays no part" in said("pinned", "pinned", "Ms=1200")
    assert "KLM is above 1" in said("pinned", "pinned", "KLM=78")
    assert "check the units" in said("pinned", "pinned", "KLM=1E-6")
    assert said("guided", "fixed").startswith("left_end, right_end")


@pytest.mark.parametrize(
    "change",
    [
        *({name: 0} for name in ("L", "EI", "m", "Mp", "Ms", "KLM")),
        {"zeta": -1},
        {"pulse": [(0, 1)]},
        {"left_end": "loose"},
        {"right_end": "free"},
    ],
)
def test_bad_input_is_refused_by_name(change):
    with pytest.raises(InputError) as refusal:
        PulsedMember(**{"L": L, "EI": EI, "m": m, "Mp": Mp, "pulse": blow(1), **change}).solve()
    assert [refusal.value.argument] == list(change)
