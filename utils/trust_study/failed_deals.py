"""The figure of why good peers' deals failed."""

import textwrap
from typing import Any

import numpy as np
import pandas as pd

from .canvas import Canvas, Picture
from .figures import MOST_PANELS
from .metrics import parameter_label
from .results import Results
from .study import by_level, conditions_of
from .styles import GREY, SKY, VERMILION
from .wording import listing

CAUSES = {"no offer": GREY, "lost": SKY, "bad choice": VERMILION}
SHARE = "failed (share of deals)"


def failure_shares(results: Results, groups: dict[str, list[int]]) -> pd.DataFrame:
    """Groups of cells by causes. As for any metric, the mean is taken within each seed first."""
    rows = {}
    for name, cells in groups.items():
        deals, no_offer, lost, won = (results.table(column, cells) for column in (
            "deals", "deals_no_offer", "deals_lost", "success_rate"))
        no_offer, lost = np.array([no_offer, lost]) / np.where(deals > 0, deals, np.nan)
        shares = np.array([no_offer, lost, np.maximum(0, 1 - won - no_offer - lost)])
        rows[name] = pd.DataFrame(shares.mean(axis=1).T, columns=list(CAUSES)).dropna().mean()
    return pd.DataFrame(rows).T


def _stack(bar: Any, shares: pd.DataFrame) -> dict[str, Any]:
    """`bar` is an axes' bar or barh."""
    starts = shares.cumsum(axis=1) - shares
    return {cause: bar(range(len(shares)), shares[cause].values, 0.7, starts[cause].values,
                       color=colour) for cause, colour in CAUSES.items()}


def draw_failed_deals(results: Results, canvas: Canvas) -> list[Picture]:
    """A bar for each series or, along a numeric parameter, a panel."""
    study = results.study
    series = by_level(study, list(range(len(study.cells))), study.report.compare)
    along = study.axes[0] if study.axes and len(series) <= MOST_PANELS else ""
    shares = {name: failure_shares(results, by_level(study, cells, along))
              for name, cells in series.items()}
    drawn = {name: each for name, each in shares.items() if each.count().any()}
    if not drawn:
        return []
    if along:
        panels = canvas.panels(list(drawn), height=2.5, most_across=4)
        for axes, each in zip(panels, drawn.values()):
            each = each.sort_index(key=lambda levels: levels.astype(float))
            marks = _stack(axes.bar, each)
            step = 1 + len(each) // 7
            axes.set_xticks(range(0, len(each), step), each.index[::step])
            axes.set(xlabel=parameter_label(along), ylim=(0, 1), ylabel=SHARE)
            axes.grid(False, axis="x")
            if not axes.get_subplotspec().is_first_col():
                axes.set(ylabel="", yticklabels=[])
    else:
        axes = canvas.axes("", SHARE, "")
        marks = _stack(axes.barh, pd.concat(drawn))
        axes.set_yticks(range(len(drawn)), [textwrap.fill(name, 24) for name in drawn])
        axes.set(xlim=(0, 1), ylim=(len(drawn) - 0.5, -0.5))
        axes.grid(False, axis="y")
        axes.figure.set_size_inches(4.2, max(2.6, 0.4 * len(drawn)))
    caption = ("Why good peers' deals failed: no provider made an offer, the order or the service"
               " was lost, or the chosen provider served badly. The rest were won.")
    if (others := len(conditions_of(study, without=along))) > 1:
        caption += f" Each bar is averaged over {others} conditions."
    if absent := [name for name in series if name not in drawn]:
        caption += f" There is nothing to draw for {listing(absent)}."
    return [canvas.save(axes, "deals", caption, marks)]
