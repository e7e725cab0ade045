"""The figure of a study's values against the confirming ones."""

import textwrap
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from .canvas import Canvas, Picture
from .confirmation import Confirmation
from .figures import MOST_PANELS
from .results import Results
from .study import CASE, Study, are_numbers, describe, short_name
from .styles import BLACK, COLOURS, GREY, MARKERS, assign_styles
from .wording import estimate

MOST_SIZES = 5
SIZE = 6.5  # Points; that of a mark whose size says nothing.

# One property of the marks, by the legend's text and by cell.
Coding = tuple[dict[str, dict[str, Any]], dict[int, str]]


def _varying(study: Study, cells: list[int], first: str, numeric: bool,
             most: int) -> dict[int, str]:
    """By cell, the value of a parameter with few values, by preference `first`; empty if none."""
    for key in sorted(study.parameters, key=lambda key: key != first):
        values = {cell: study.cells[cell].flags.get(key, "") for cell in cells}
        distinct = set(values.values())
        if (key != CASE and (key != study.report.compare or key == "routing")
                and 1 < len(distinct) <= most and are_numbers(distinct - {""}) == numeric):
            if numeric:
                cells = sorted(cells, key=lambda cell: float(values[cell] or "-inf"))
            return {cell: f"{short_name(key)} = {values[cell] or 'default'}" for cell in cells}
    return {}


def _coding(names: dict[int, str], key: str, values: Any) -> Coding:
    return {name: {key: value} for name, value in zip(dict.fromkeys(names.values()), values)}, names


def _codings(study: Study, settings: pd.DataFrame) -> list[Coding]:
    """Shape tells the series apart; colour, and then size, the conditions."""
    cells = list(settings.index)
    series, conditions = settings["series"].to_dict(), settings["condition"].to_dict()
    styles = assign_styles(list(settings["series"].unique()))
    shapes = [style["marker"] for style in styles.values()]
    if len(set(shapes)) < len(shapes):
        shapes = list(MARKERS)
    codings = [_coding(series, "marker", shapes)] if 1 < len(styles) <= len(shapes) else []
    colours = _varying(study, cells, "routing", False, len(COLOURS))
    if not colours and 1 < len(set(conditions.values())) <= len(COLOURS):
        colours = conditions
    if colours:
        codings.append(_coding(colours, "color", COLOURS))
    elif codings:
        for name, style in codings[0][0].items():
            style["color"] = styles[name]["color"]
    if len(set(colours.values())) < len(set(conditions.values())):
        if sizes := _varying(study, cells, "speed", True, MOST_SIZES):
            codings.append(_coding(sizes, "markersize",
                                   np.linspace(4, 10, len(set(sizes.values())))))
    return codings


def _mark(x: list[float], y: list[float], style: dict[str, Any]) -> Line2D:
    """Hollow, so that marks that overlap can be seen."""
    return Line2D(x, y, **{"marker": "o", "color": BLACK, "markersize": SIZE, "linestyle": "none",
                           "markerfacecolor": "none", "markeredgewidth": 1.2} | style)


def _panel(axes: Any, study: Study, points: pd.DataFrame, codings: list[Coding]) -> None:
    gap = points.loc[points["difference"].abs().idxmax()]
    for point in points.itertuples():
        style = {key: value for styles, names in codings
                 for key, value in styles[names[point.cell]].items()}
        if point.cell == gap["cell"] and point.difference:
            style |= {"markerfacecolor": style.get("color", BLACK), "zorder": 3}
        axes.add_line(_mark([point.study], [point.confirming], style))
    values = points[["study", "confirming"]].to_numpy()
    margin = 0.08 * (np.ptp(values) or abs(values.max()) or 1)
    span = (values.min() - margin, values.max() + margin)
    axes.plot(span, span, color=GREY, linewidth=0.8, zorder=1)
    axes.set(xlim=span, ylim=span, box_aspect=1)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    if gap["difference"]:
        text = filter(None, [f"largest gap {estimate(gap['difference'], signed=True)}",
                             describe(study.cells[gap["cell"]].levels)])
        axes.annotate("\n".join(textwrap.fill(line, 40, max_lines=2) for line in text), (0.5, 0),
                      (0, -34), "axes fraction", "offset points", ha="center", va="top", fontsize=8)


def draw_confirmation(results: Results, confirmation: Confirmation,
                      canvas: Canvas) -> list[Picture]:
    study, sides = results.study, confirmation.sides[confirmation.sides["n"] > 0]
    metrics = [name for name in results.metrics if name in set(sides["metric"])][:MOST_PANELS]
    if not metrics:
        return []
    codings = _codings(study, sides.drop_duplicates("cell").set_index("cell"))
    own = {key: study.cells[0].flags.get(key, "") for key in confirmation.overrides}
    across = describe(own) if len(own) == 1 and all(own.values()) else "the study"
    panels = canvas.panels(list(map(results.glossary.label, metrics)), height=3.6)
    for axes, metric in zip(panels, metrics):
        _panel(axes, study, sides[sides["metric"] == metric], codings)
        axes.set(xlabel=across, ylabel=textwrap.fill(confirmation.name, 34))
    legends = [{name: _mark([], [], style) for name, style in styles.items()}
               for styles, _ in codings]
    caption = ("The study (across) against the confirming runs (up). A point is one setting's mean"
               f" over the seeds that both have, at most {sides['n'].max()}. On the diagonal they"
               " agree; the filled point has the largest gap.")
    return [canvas.save(panels[0], "confirmation", caption, *legends)]
