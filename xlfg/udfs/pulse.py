"""Cell functions for short pulses."""

import numpy as np

from xlfg.cells import values as cells
from xlfg.cells.values import Cell, Rows
from xlfg.errors import input_error
from xlfg.pulse import blast, diagram, factors, modal
from xlfg.pulse.beam import BeamPeaks, PulsedBeam
from xlfg.pulse.oscillator import Oscillator, Response, State
from xlfg.udfs import cache
from xlfg.udfs.catalogue import Arg, Report, function, model

FAMILY = "Short pulses"

ALPHA = Arg(
    "alpha", "positions", "omega times the pulse's duration t0, 0 or more; or a range of such values."
)
T0 = Arg("t0", "number", "Duration of the pulse, which falls linearly from its peak to zero.")
HEADER = Arg("options", "options", "header=no leaves out the header row.", optional=True)
MASS = Arg("m", "number", "Mass: tonnes if forces are in kN and lengths in m, kg if in N and m.")
STIFFNESS = Arg("k", "number", "Spring stiffness, force per displacement.")
ZETA = Arg("zeta", "number", "Damping ratio, such as 0.05 for 5%. Empty: no damping.", optional=True)
RU = Arg(
    "Ru", "number", "Yield resistance of an elastic-perfectly-plastic spring. Empty or 0: elastic.", True
)
SDOF = (
    MASS,
    STIFFNESS,
    Arg(
        "pulse",
        "range",
        "Two columns: time and force. Linear between rows, zero before the first and after the last. "
        "A repeated time is a step.",
    ),
    ZETA,
    RU,
)
BEAM = (
    Arg("L", "number", "Span."),
    Arg("EI", "number", "Bending stiffness."),
    Arg("m", "number", "Mass per length: t/m if forces are in kN and lengths in m."),
    Arg(
        "impulse", "number", "Impulse per length, uniform over the span: pressure impulse times loaded width."
    ),
    T0,
    Arg("left_end", "text", "Support at x = 0: pinned, fixed, free or guided."),
    Arg("right_end", "text", "Support at x = L: pinned, fixed, free or guided."),
    Arg(
        "options",
        "options",
        "mass_factor=0.5 scales the mass in the impulse method's frequency, not in the sum of modes. "
        "header=no leaves out the header row.",
        optional=True,
    ),
)
MODAL = (
    Arg("impulses", "range", "Impulse on each mass, in one row or column."),
    Arg("masses", "range", "The masses, in one row or column."),
    Arg("omegas", "range", "Circular frequency of each mode, in one row or column."),
    Arg("shapes", "range", "Mode shapes at any scale: a row for each mass, a column for each mode."),
    Arg("t0", "number", "Duration of the triangular pulse; 0 for an ideal impulse."),
    Arg("rule", "text", "How the modes are combined: srss (if empty), cqc, abs or time.", optional=True),
    Arg(
        "zeta", "range", "Damping ratio below 1: one for all modes, or one each. Empty: none.", optional=True
    ),
    Arg(
        "options",
        "options",
        "periods=3 ends the search of the rule time that many longest periods after the pulse. "
        "header=no leaves out the header row.",
        optional=True,
    ),
)
MODAL_OPTIONS = ("periods", "header")
HISTORY = ("t", *State._fields)
NAMED = ("quantity", "value")


@function(FAMILY, ALPHA)
def PULSE_K(alpha: Cell) -> Cell:
    """The published correction factor for a triangular pulse. Above alpha = 2.33 it is too low, by up to
    half: design with PULSE_K_PEAK."""
    return cells.at(alpha, "alpha", np.vectorize(factors.published_factor))


@function(FAMILY, ALPHA)
def PULSE_K_PEAK(alpha: Cell) -> Cell:
    """The true peak displacement under a triangular pulse, over that after an ideal impulse of equal size."""
    return cells.at(alpha, "alpha", np.vectorize(factors.peak_factor))


@function(
    FAMILY,
    Arg("impulse", "number", "Impulse: the area under the force-time curve."),
    Arg("omega", "number", "Circular natural frequency, in radians per unit time."),
    Arg("t0", "number", "Duration of the triangular pulse. Empty or 0: an ideal impulse.", optional=True),
)
def PULSE_FORCE(impulse: Cell, omega: Cell, t0: Cell) -> float:
    """Equivalent static force: impulse times omega, and times PULSE_K_PEAK if the duration is given."""
    return factors.equivalent_force(
        cells.number(impulse, "impulse"), cells.number(omega, "omega"), cells.number(t0, "t0", 0.0)
    )


def _solve_modal(*values: Cell) -> modal.ModalPeaks:
    *ranges, t0, rule, zeta, options = values
    impulses, masses, omegas, shapes = (
        cells.array(v, arg.name) for v, arg in zip(ranges, MODAL, strict=False)
    )
    periods = cells.options(options, MODAL_OPTIONS).get("periods")
    return modal.modal_peaks(
        impulses,
        masses,
        omegas,
        shapes,
        cells.number(t0, "t0"),
        cells.choice(rule, "rule", modal.RULES, "srss"),
        0.0 if cells.is_empty(zeta) else cells.array(zeta, "zeta"),
        None if periods is None else cells.number(periods, "periods"),
    )


@function(FAMILY, *MODAL, returns="table")
def PULSE_MODAL(*values: Cell) -> Rows:
    """Peak displacement u and peak equivalent force F of each of several masses, from their modes."""
    u, force, _ = cache.shared(_solve_modal, *values)
    body = np.column_stack([np.arange(1, len(u) + 1), u, force]).tolist()
    return cells.table(("mass", "u", "F"), body, cells.options(values[-1], MODAL_OPTIONS))


@function(FAMILY, *MODAL, returns="text")
def PULSE_MODAL_CHECK(*values: Cell) -> str:
    """OK with the share of the impulses' energy that the modes carry; or what is wrong with the input."""
    share = cache.shared(_solve_modal, *values).share
    warning = " Warning: that is under 90%, so the peaks may be too low. Add modes." if share < 0.9 else ""
    return f"OK. The modes carry {share:.1%} of the impulses' energy.{warning}"


def _solve_beam(*values: Cell) -> BeamPeaks:
    *numbers, left, right, mass_factor = values
    L, EI, m, impulse, t0 = (cells.number(value, arg.name) for value, arg in zip(numbers, BEAM, strict=False))
    factor = cells.number(mass_factor, "mass_factor", 1.0)
    return PulsedBeam(L, EI, m, impulse, t0, cells.single(left), cells.single(right), factor).solve()


def _beam_rows(peaks: BeamPeaks) -> Rows:
    names = ("omega", "T", "alpha", "k", "q", "M_impulse", "y_impulse")
    rows = [[name, getattr(peaks, name)] for name in names]
    rows += [["M_modes", peaks.M.value], ["y_modes", peaks.y.value]]
    rows += [["x_M", peaks.M.x], ["t_M", peaks.M.t], ["x_y", peaks.y.x], ["t_y", peaks.y.t]]
    return [*rows, ["error", max(peaks.M.error, peaks.y.error)]]


def _shared_beam(*values: Cell) -> tuple[BeamPeaks, dict[str, Cell]]:
    settings = cells.options(values[-1], ("mass_factor", "header"))
    return cache.shared(_solve_beam, *values[:-1], settings.get("mass_factor")), settings


@function(FAMILY, *BEAM, returns="table")
def PULSE_BEAM(*values: Cell) -> Rows:
    """A uniform beam under a uniform triangular pulse: the steps of the impulse method, and its peak moment
    and deflection beside those from the converged sum of modes."""
    peaks, settings = _shared_beam(*values)
    return cells.table(NAMED, _beam_rows(peaks), settings)


@function(FAMILY, *BEAM, returns="text")
def PULSE_BEAM_CHECK(*values: Cell) -> str:
    """OK with the error bounds of the sum of modes and any warning; or what is wrong with the input."""
    return _shared_beam(*values)[0].check()


@model("pulse", *BEAM)
def _pulse_case(points: Cell, *values: Cell) -> Report:
    peaks = _solve_beam(*values[:-1], cells.options(values[-1], ("mass_factor",)).get("mass_factor"))

    def extremes() -> Rows:
        return [
            ["|M| impulse", "", "", peaks.M_impulse, ""],
            ["|M| modes", "", "", peaks.M.value, peaks.M.x],
            ["|y| impulse", "", "", peaks.y_impulse, ""],
            ["|y| modes", "", "", peaks.y.value, peaks.y.x],
        ]

    return Report(NAMED, _beam_rows(peaks), extremes, peaks.check)


def _solve(m: Cell, k: Cell, pulse: Cell, zeta: Cell, Ru: Cell) -> Response:
    return Oscillator(
        cells.number(m, "m"),
        cells.number(k, "k"),
        cells.pairs(pulse, "pulse"),
        cells.number(zeta, "zeta", 0.0),
        cells.number(Ru, "Ru", 0.0),
    ).solve()


def _history(points: Cell, response: Response) -> Rows:
    return [[t, *response.state(t)] for t in cells.points(points, *response.window).tolist()]


def _extremes(response: Response) -> Rows:
    return [[name, *found] for name, found in response.extremes().items()]


@function(FAMILY, Arg("t", "positions", "Time, or a range of times."), *SDOF)
def SDOF_U(t: Cell, *sdof: Cell) -> Cell:
    """Displacement at time t of one mass on a spring, under any piecewise-linear force."""
    return cells.at(t, "t", cache.shared(_solve, *sdof).u)


@function(FAMILY, *SDOF)
def SDOF_PEAK(*sdof: Cell) -> float:
    """Largest magnitude of the displacement of one mass on a spring, over all time."""
    return cache.shared(_solve, *sdof).peak


@function(
    FAMILY,
    Arg(
        "points",
        "positions",
        "Number of equally spaced times, up to two periods after load and yielding end; or a range of times.",
    ),
    *SDOF,
    HEADER,
    returns="table",
)
def SDOF_TABLE(points: Cell, *values: Cell) -> Rows:
    """History of one mass on a spring: time t, displacement u, velocity v, acceleration a, force F and
    the spring's resistance R."""
    settings = cells.options(values[-1], ("header",))
    return cells.table(HISTORY, _history(points, cache.shared(_solve, *values[:-1])), settings)


@function(FAMILY, *SDOF, HEADER, returns="table")
def SDOF_EXTREMES(*values: Cell) -> Rows:
    """Least and greatest displacement u and resistance R over all time, and when each is first reached."""
    settings = cells.options(values[-1], ("header",))
    body = _extremes(cache.shared(_solve, *values[:-1]))
    return cells.table(("quantity", "min", "t at min", "max", "t at max"), body, settings)


@function(FAMILY, *SDOF, returns="text")
def SDOF_CHECK(*sdof: Cell) -> str:
    """OK with the energy residual, the ductility and any warning; or what is wrong with the input."""
    return cache.shared(_solve, *sdof).check()


@model("sdof", *SDOF)
def _sdof_case(points: Cell, *sdof: Cell) -> Report:
    response = _solve(*sdof)
    rows = _history(201.0 if cells.is_empty(points) else points, response)
    charts = (("u", True), ("v", True), ("F", True), ("R", True))
    return Report(HISTORY, rows, lambda: _extremes(response), response.check, charts)


def _solve_diagram(
    points: Cell, m: Cell, k: Cell, u_limit: Cell, zeta: Cell, Ru: Cell
) -> list[tuple[float, float]]:
    curve = diagram.Diagram(
        cells.number(m, "m"),
        cells.number(k, "k"),
        cells.number(u_limit, "u_limit"),
        cells.number(zeta, "zeta", 0.0),
        cells.number(Ru, "Ru", 0.0),
    )
    if isinstance(cells.single(points), tuple):
        durations = cells.array(points, "points").ravel()
    else:
        durations = curve.durations(cells.integer(points, "points", 2, diagram.MAX_POINTS))
    if len(durations) > diagram.MAX_POINTS:
        raise input_error("points", f"has more than {diagram.MAX_POINTS:,} durations. Give fewer.")
    return [(curve.force(t0), t0) for t0 in durations.tolist()]


@function(
    FAMILY,
    Arg(
        "points", "positions", "Number of points from one asymptote to the other, or a range of durations t0."
    ),
    MASS,
    STIFFNESS,
    Arg("u_limit", "number", "The peak displacement that every pulse on the curve just reaches."),
    ZETA,
    RU,
    HEADER,
    returns="table",
)
def SDOF_PI_CURVE(points: Cell, m: Cell, k: Cell, u_limit: Cell, zeta: Cell, Ru: Cell, options: Cell) -> Rows:
    """Pressure-impulse diagram: impulse I, starting force P and duration t0 of the triangular pulses that
    just bring one mass to u_limit."""
    settings = cells.options(options, ("header",))
    pulses = cache.shared(_solve_diagram, points, m, k, u_limit, zeta, Ru)
    return cells.table(("I", "P", "t0"), [[force * t0 / 2, force, t0] for force, t0 in pulses], settings)


@function(
    FAMILY,
    Arg("W", "number", "Mass of TNT, kg."),
    Arg("R", "number", "Distance to the wall, m. R/W^(1/3) must be from 0.2 to 40."),
    Arg(
        "quantity",
        "text",
        "z: scaled distance; pr, ps: reflected and side-on pressure, kPa; ir, is: their impulses, kPa·s; "
        "td: positive phase, s; t0: duration of the equivalent triangular pulse, s.",
    ),
)
def BLAST_LOAD(W: Cell, R: Cell, quantity: Cell) -> float:
    """Design load on a wall from a surface burst, by Swisdak's simplified Kingery fits. Units are fixed."""
    name = cells.choice(quantity, "quantity", blast.QUANTITIES)
    return blast.blast_load(cells.number(W, "W"), cells.number(R, "R"), name)
