"""Draws trust over time, by role and for chosen peers, and the ROC curves of detection."""

from collections.abc import Iterable
from typing import Any

import pandas as pd
from matplotlib.ticker import MaxNLocator

from .beliefs import FALSE_RATES, Beliefs, PeerCurves, role_order
from .canvas import Canvas, Picture
from .figures import MOST_PANELS
from .statistics import intervals
from .study import Study, by_level, conditions_of, describe
from .styles import GREY, assign_styles
from .wording import counted, mean_text

MOST_TURNS = 12  # Of one curve.
TURN = "a turn: the true service changes"


def draw_beliefs(beliefs: Beliefs, study: Study, canvas: Canvas) -> dict[str, list[Picture]]:
    """By section."""
    titles = [describe(cell.levels) for cell in study.cells]
    names = {role for seeds in beliefs.by_role.values() for frame in seeds.values()
             for role in frame.index}
    roles = assign_styles(sorted(names, key=role_order))
    return {
        "Trust over time": [
            picture for cell, seeds in beliefs.by_role.items() for picture in (
                _draw_roles(seeds, beliefs.turns[cell], roles, titles[cell], canvas),
                _draw_peers(beliefs.peers[cell], titles[cell], canvas))],
        "Detection": [
            picture for title, cells in list(conditions_of(study).items())[:MOST_PANELS]
            for picture in _draw_detection(beliefs, study, cells, title, canvas)],
    }


def _time_axes(canvas: Canvas, title: str) -> Any:
    axes = canvas.axes(title, "time (rounds)", "trust")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    return axes


def _mark_turns(axes: Any, times: Iterable[float], colour: str, legend: dict[str, Any]) -> bool:
    """False if they are too many."""
    distinct = sorted(set(times))
    if 0 < len(distinct) <= MOST_TURNS:
        for time in distinct:
            axes.axvline(time, color=colour, linestyle=":", linewidth=1.2)
        legend[TURN], = axes.plot([], [], color=GREY, linestyle=":")
    return len(distinct) <= MOST_TURNS


def _finish(axes: Any, canvas: Canvas, kind: str, caption: str, legend: dict[str, Any],
            all_marked: bool) -> Picture:
    if axes.dataLim.y1 >= 0.5:  # A score that only ranks may be far smaller.
        axes.set_ylim(-0.03, 1.03)
    if not all_marked:
        caption += " Some turns are too many to mark; turns.csv has them."
    return canvas.save(axes, kind, caption,
                       dict(sorted(legend.items(), key=lambda item: item[0] == TURN)))


def _draw_roles(seeds: dict[int, pd.DataFrame], turns: set[tuple[str, float]],
                styles: dict[str, dict[str, Any]], title: str, canvas: Canvas) -> Picture:
    axes, marked = _time_axes(canvas, title), []
    legend: dict[str, Any] = {}
    for role, rounds in pd.concat(seeds).sort_index(axis=1).groupby(level=1):
        curve, style = intervals(rounds, (0, 1)).dropna(subset=["mean"]), styles[role]
        x = curve.index.to_numpy() - 0.5
        legend[role or "all peers"], = axes.plot(x, curve["mean"].values,
                                                 markevery=max(1, len(x) // 8), **style)
        axes.fill_between(x, curve["low"].values, curve["high"].values, color=style["color"],
                          alpha=0.15, linewidth=0)
        marked.append(_mark_turns(axes, (time for turner, time in turns if turner == role),
                                  style["color"], legend))
    return _finish(axes, canvas, "roles", "The mean of the trust that was worked out in each round,"
                   f" by the target's role, with 95% intervals over {counted(len(seeds), 'seed')}.",
                   legend, all(marked))


def _draw_peers(peers: PeerCurves, title: str, canvas: Canvas) -> Picture:
    axes, marked = _time_axes(canvas, title), []
    legend: dict[str, Any] = {}
    names = [f"peer {target}" + f" ({role})" * bool(role) for target, role in peers.curves]
    alone = len(peers.observers) == 1
    for (name, style), ((target, _), curve) in zip(assign_styles(names).items(),
                                                   peers.curves.items()):
        legend[name], = axes.plot(curve.index.to_numpy(), curve.values, markersize=3, linewidth=1,
                                  drawstyle="steps-post" if alone else "default", **style)
        marked.append(_mark_turns(axes, peers.turns["time"][peers.turns["target"] == target],
                                  style["color"], legend))
    caption = (f"Each trust that peer {peers.observers[0]} worked out" if alone else
               f"Each round's mean trust among {len(peers.observers)} observers")
    caption += f", in run {peers.seed}."
    if peers.is_sample:
        caption += " These are the most often judged of each role; the flag targets chooses others."
    return _finish(axes, canvas, "peers", caption, legend, all(marked))


def _draw_detection(beliefs: Beliefs, study: Study, cells: list[int], title: str,
                    canvas: Canvas) -> list[Picture]:
    axes = canvas.axes(title, "good targets called bad (share)", "bad targets called bad (share)")
    styles = assign_styles(list(by_level(study, list(range(len(study.cells))),
                                         study.report.compare)))
    legend = {}
    for name, (cell,) in by_level(study, cells, study.report.compare).items():
        if runs := [each for (own, _), each in beliefs.detection.items() if own == cell]:
            rates = pd.DataFrame([each.true_rates for each in runs]).mean()
            auc = intervals(pd.DataFrame([each.auc for each in runs]), (0, 1)).iloc[0]
            legend[f"{name}: {mean_text(auc)}"], = axes.plot(
                [0, *FALSE_RATES], [0, *rates], markevery=25, **styles[name])
    if not legend:
        return []
    axes.plot([0, 1], [0, 1], color=GREY, linewidth=0.6)
    return [canvas.save(axes, "detection", "ROC curves: a target is called bad when the trust in it"
                        " is below a threshold, which rises along the curve. The legend has the"
                        " area under each, with its 95% interval; chance has 0.5. Each run's is in"
                        " detection.csv.", legend)]
