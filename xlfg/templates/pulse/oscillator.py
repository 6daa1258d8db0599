"""The sheet Oscillator of pulse.xlsx: a time history and a pressure-impulse diagram."""

from typing import Any

from xlfg.templates.blocks.member import evenly, halves, verify
from xlfg.templates.kit import Pane, Range, Series, fn

HISTORY_POINTS, DIAGRAM_POINTS = 121, 31


def _sketch(pane: Pane) -> None:
    sketch = pane.sketch(6)
    wall, left, right = 90, 230, 300
    sketch.hatch(wall, 98, 0, -84)
    sketch.box(left, 22, right, 90)
    sketch.spring(wall, 76, left - wall, 0, "thin")
    sketch.line([(wall, 36), (150, 36)])
    sketch.line([(174, 44), (150, 44), (150, 28), (174, 28)])
    sketch.line([(162, 41), (162, 31), (162, 36), (left, 36)])
    sketch.arrow(right + 64, 56, 62, 0)
    sketch.arrow(right + 40, 24, 38, 0, "thin")
    for x, y, words in ((160, 92, "k, Ru"), (160, 16, "ζ"), (265, 56, "m"), (right + 50, 24, "u")):
        sketch.text(x, y, words)
    sketch.text(right + 36, 68, "F(t)", "load")


def _results(pane: Pane, model: tuple[Range, ...], limit: Range) -> None:
    m, k, *_ = model
    pane.heading("Results over all time")
    pane.result("Natural period", 2 * fn.PI() * fn.SQRT(m / k), "s", "0.00000", symbol="T")
    found = fn.SDOF_EXTREMES(*model)
    table = pane.table(2)
    table.column("", ("u, mm", "R, kN"), "General", "text", 2)
    for header, column in (("min", 2), ("max", 4)):
        u, R = (fn.VLOOKUP(key, found, column, 0) for key in "uR")
        table.column(header, (1000 * u, R), ("0.00", "0.0"), "key")
        table.column("at t, s", [fn.VLOOKUP(key, found, column + 1, 0) for key in "uR"], "0.0000")
    pane.gap()
    verify(pane, "verdict", [("Peak displacement, mm", 1000 * fn.SDOF_PEAK(*model), limit, "0.00")])


def _history(data: Pane, model: tuple[Range, ...], end: Range) -> list[Series]:
    data.heading("Time history")
    table = data.table(HISTORY_POINTS)
    t = table.column("t, s", evenly(None, end, HISTORY_POINTS), "0.0000")
    u = table.column("u, mm", [1000 * fn.SDOF_U(at, *model) for at in t])
    elastic = table.column("elastic, mm", [1000 * fn.SDOF_U(at, *model[:-1]) for at in t])
    return [Series("this spring", t, u), Series("if it stayed elastic", t, elastic, "dashed")]


def _diagram(data: Pane, model: tuple[Range, ...], limit: Range) -> list[Series]:
    m, k, record, zeta, Ru = model
    data.heading("Pressure-impulse diagram")
    curve = fn.SDOF_PI_CURVE(DIAGRAM_POINTS, m, k, limit / 1000, zeta, Ru)
    table = data.table(DIAGRAM_POINTS)
    impulse, force, _ = (
        table.column(header, [fn.INDEX(curve, row + 2, j) for row in range(DIAGRAM_POINTS)], fmt)
        for j, (header, fmt) in enumerate((("I, kN·s", "0.00"), ("P, kN", "0.0"), ("t0, s", "0.00000")), 1)
    )
    data.heading("This record")
    (t, F), (t_next, F_next) = record[:-1].columns(), record[1:].columns()
    # The comparison leaves out the step back to the empty rows.
    area = fn.SUMPRODUCT((t_next > t) * (t_next - t) * (F + F_next)) / 2
    point = data.table(1)
    x, y = point.column("I, kN·s", [area], "0.00"), point.column("P, kN", [fn.MAX(record[:, 1])], "0.0")
    return [Series("just reaches the limit", impulse, force), Series("this record", x, y, "dots")]


def _outline(data: Pane, record: Range) -> Series:
    """The record between zeros. Empty cells would make Excel take the times for labels."""
    data.heading("Force record")
    times, forces = record.columns()
    last, table = fn.MAX(times), data.table(len(record) + 2)
    t = [fn.MIN(times), *(fn.IF(fn.ISNUMBER(cell), cell, last) for cell in times), last]
    F = [0, *(fn.IF(fn.ISNUMBER(cell), cell, 0) for cell in forces), 0]
    return Series("F", table.column("t, s", t, "0.00000"), table.column("F, kN", F, "0.0"))


def draw(sheet: Pane, history: Pane, diagram: Pane) -> dict[str, Any]:
    """Fill the sheet, and the charts' points in the other panes. Returns the model's arguments by name."""
    top = sheet.reserve(2)
    left, right = halves(sheet)
    left.heading("Input")
    left.form(3, 1, 1, 1)
    m = left.input("Mass", "mass", 9.54, "t", symbol="m")
    k = left.input("Stiffness", "stiffness", 62760, "kN/m", symbol="k")
    zeta = left.input("Damping ratio", "damping", 0.03, symbol="ζ", optional=True)
    Ru = left.input("Yield resistance, 0 for elastic", "resistance", 800, "kN", symbol="Ru", optional=True)
    limit = left.input("Allowed displacement", "allowed", 50, "mm")
    end = left.input("Draw the history until", "drawn_until", 0.24, "s")
    left.heading("Force record")
    rows, _, remark = left.split(2, 1, 3)
    record = rows.inputs("record", ("t, s", "F, kN"), [[0, 23230], [0.00178, 0]], spare=8)
    remark.note(
        "The force is linear between rows, and zero before the first and after the last. Repeat a time for a "
        "step. Fill the rows from the top.",
        5,
    )
    model = (m, k, record, zeta, Ru)
    top.check("oscillator_check", fn.SDOF_CHECK(*model))

    right.heading("Model")
    _sketch(right)
    right.form(3, 1, 1, 1)
    _results(right, model, limit)

    sheet.heading("Time history")
    sheet.chart("Displacement", "t, s", "u, mm", _history(history, model, end), 14, down=True)
    sheet.heading("Load and damage")
    left, right = halves(sheet)
    series = _diagram(diagram, model, limit)
    left.chart("Force record", "t, s", "F, kN", [_outline(diagram, record)], 16, down=True)
    right.chart(
        "Pressure-impulse diagram", "impulse I, kN·s", "peak force P, kN", series, 16, log_x=True, log_y=True
    )
    sheet.note(
        "A triangular pulse to the left of the curve or below it stays within the allowed displacement. "
        "For a record of another shape the dot is only a guide: rely on the peak displacement above."
    )
    return {"m": m, "k": k, "pulse": "record", "zeta": zeta, "Ru": Ru}
