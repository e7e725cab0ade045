"""Draws the manual's pictures. Each file carries its numbers, so that a change can be named."""

import html
import io
import json
import math
import re
from dataclasses import dataclass, field
from typing import Any

import matplotlib
import pandas as pd
from matplotlib.ticker import EngFormatter, LogLocator

from trust_study.canvas import STYLE, Canvas
from trust_study.statistics import intervals
from trust_study.styles import GREY, assign_styles

from .pages import Move

MOST_MARKS = 12  # A longer line is drawn as a curve with a band.


@dataclass
class Panel:
    """Lines if the keys of each series are numbers, and rows of dots if they are names."""

    title: str
    x_label: str
    series: dict[str, dict[Any, pd.Series]] = field(default_factory=dict)  # Samples, by seed.
    # By key, the x of unjoined points that should lie on the diagonal.
    against: dict[str, float] = field(default_factory=dict)
    logarithmic: bool = False
    mark: float | None = None  # A value of x to compare dots with.


def _estimates(panel: Panel) -> dict[str, pd.DataFrame]:
    return {name: intervals(pd.DataFrame(points)).fillna({"half": 0})
            for name, points in panel.series.items()}


def _numbers(panels: list[Panel]) -> dict[str, str]:
    return {f"{panel.title}, {name}, {key}": f"{mean:.3g}" + (
        f" against {panel.against[key]:.3g}" if panel.against else "")
        for panel in panels for name, frame in _estimates(panel).items()
        for key, mean in frame["mean"].items()}


def _draw_panel(axes: Any, panel: Panel, styles: dict[str, dict[str, Any]]) -> dict[str, Any]:
    legend = {}
    for place, (name, frame) in enumerate(_estimates(panel).items()):
        style, keys, mean, half = styles[name], list(frame.index), frame["mean"], frame["half"]
        if panel.against:
            legend[name], = axes.plot([panel.against[key] for key in keys], mean, fillstyle="none",
                                      **style | {"linestyle": ""})
        elif isinstance(keys[0], str):
            shift = 0.6 * ((place + 0.5) / len(panel.series) - 0.5)
            legend[name] = axes.errorbar(mean, [row + shift for row in range(len(keys))], xerr=half,
                                         elinewidth=1, **style | {"linestyle": ""})
            axes.set_yticks(range(len(keys)), keys)
            axes.set_ylim(len(keys) - 0.5, -0.5)
        elif len(keys) > MOST_MARKS:
            legend[name], = axes.plot(keys, mean, **style | {"marker": ""})
            axes.fill_between(keys, mean - half, mean + half, color=style["color"], alpha=0.15,
                              linewidth=0)
        else:
            legend[name] = axes.errorbar(keys, mean, yerr=half, elinewidth=1, **style)
    if panel.logarithmic:
        axes.set(xscale="log", yscale="log")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(LogLocator(subs=(1, 3)))
            axis.set_major_formatter(EngFormatter(sep=""))
            axis.set_minor_formatter("")
    if panel.against:
        ends = sorted([*axes.get_xlim(), *axes.get_ylim()])[::3]
        axes.plot(ends, ends, color=GREY, linewidth=1, zorder=0)
    if panel.mark is not None:
        axes.axvline(panel.mark, color=GREY, linewidth=1, zorder=0)
    axes.set_xlabel(panel.x_label)
    return legend


def draw(panels: list[Panel]) -> str:
    matplotlib.rcParams.update(STYLE | {"svg.fonttype": "none"})
    styles = assign_styles(list(dict.fromkeys(name for each in panels for name in each.series)))
    rows = max(len(points) * (isinstance(next(iter(points)), str) and not each.against)
               for each in panels for points in each.series.values())
    across = 2 if len(panels) == 4 else 3
    grid = Canvas.panels([each.title for each in panels], max(2.7, 1 + 0.28 * rows), across)
    legend: dict[str, Any] = {}
    for axes, panel in zip(grid, panels):
        legend |= _draw_panel(axes, panel, styles)
    figure = grid[0].figure
    figure.set_figwidth(max(figure.get_figwidth(), 6))
    figure.legend(legend.values(), legend, loc="upper center", bbox_to_anchor=(0.5, 0),
                  ncol=math.ceil(len(legend) / math.ceil(len(legend) / 5)))
    image = io.StringIO()
    figure.savefig(image, format="svg", bbox_inches="tight", metadata={
        "Date": None, "Creator": None, "Description": json.dumps(_numbers(panels))})
    return image.getvalue()


def renew_picture(image: str, panels: list[Panel]) -> tuple[str, list[Move]]:
    found = re.search("<dc:description>(.*)</dc:description>", image)
    old, new = json.loads(html.unescape(found[1])) if found else {}, _numbers(panels)
    moves = [Move(key, old.get(key, "nothing"), new.get(key, "nothing"))
             for key in old | new if old.get(key) != new.get(key)]
    return draw(panels), moves
