"""Native XY charts. XlsxWriter copies the cells' stored values into them, so previews show them too."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from xlfg.templates.kit.formula import Range
from xlfg.templates.kit.style import GREY, NAVY, RULE, SERIES_COLOURS, font

Limits = tuple[float | None, float | None]


@dataclass(frozen=True)
class Series:
    """Without a `colour`, each series of a chart gets the next one."""

    name: str
    x: Range
    y: Range
    style: Literal["line", "dashed", "dots"] = "line"
    colour: str = ""


def reference(cells: Range) -> str:
    return f"={cells.address(absolute=True)}"


def _series(series: Series, colour: str) -> dict[str, Any]:
    drawn: dict[str, Any] = {"line": {"color": colour, "width": 1.75}, "marker": {"type": "none"}}
    if series.style == "dashed":
        drawn["line"] |= {"dash_type": "dash", "width": 1.25}
    if series.style == "dots":
        marker = {"type": "circle", "size": 4, "border": {"color": colour}, "fill": {"color": colour}}
        drawn = {"line": {"none": True}, "marker": marker}
    return {"name": series.name, "categories": reference(series.x), "values": reference(series.y), **drawn}


def _axis(title: str, log: bool, limits: Limits, fmt: str) -> dict[str, Any]:
    return {
        "name": title,
        "name_font": font(9),
        "num_font": font(8, GREY),
        "num_format": fmt,
        "line": {"color": GREY, "width": 0.75},
        "major_gridlines": {"visible": True, "line": {"color": "#E4E7EC", "width": 0.5}},
        "label_position": "low",
        "major_tick_mark": "none",
        "min": limits[0],
        "max": limits[1],
        **({"log_base": 10, "crossing": "min"} if log else {}),
    }


def plot(
    workbook: Any,
    size: tuple[int, int],
    title: str,
    x: str,
    y: str,
    series: Sequence[Series],
    down: bool = False,
    log_x: bool = False,
    log_y: bool = False,
    x_limits: Limits = (None, None),
    y_limits: Limits = (None, None),
    x_fmt: str = "General",
    y_fmt: str = "General",
) -> Any:
    """`down` draws positive values downwards. Fix limits only where no input can move data beyond them."""
    chart = workbook.add_chart({"type": "scatter", "subtype": "straight_with_markers"})
    for index, one in enumerate(series):
        chart.add_series(_series(one, one.colour or SERIES_COLOURS[index % len(SERIES_COLOURS)]))
    width, height = size
    legend = len(series) > 1
    legend_rows = 1 + sum(48 + 5 * len(one.name) for one in series) // width if legend else 0
    below = 44 + 18 * legend_rows
    # The layout is explicit because the hosts disagree on where a reversed axis puts the other's title.
    area = {"x": 62 / width, "y": 32 / height, "width": 1 - 80 / width, "height": 1 - (32 + below) / height}
    name_at = {"x": (width + 44 - 5.5 * len(x)) / 2 / width, "y": 1 - (below - 21) / height}
    chart.set_x_axis(
        _axis(x, log_x, x_limits, x_fmt)
        | {"name_layout": name_at, "label_position": "high" if down else "low"}
    )
    chart.set_y_axis(_axis(y, log_y, y_limits, y_fmt) | {"reverse": down})
    chart.set_title({"name": title, "name_font": font(10, NAVY, bold=True)})
    chart.set_legend({"position": "bottom", "font": font(8)} if legend else {"none": True})
    chart.set_plotarea({"layout": area})
    chart.set_chartarea({"border": {"color": RULE}})
    return chart
