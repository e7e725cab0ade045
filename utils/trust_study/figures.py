"""The report's figures."""

import textwrap
from collections import Counter
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator, NullFormatter, StrMethodFormatter

from .canvas import Canvas, Picture
from .comparison import series_means
from .law import law_curve, lawful_runs
from .metrics import column_of, parameter_label
from .results import Results
from .statistics import intervals, smooth, smoothing_window
from .study import by_level, conditions_of, describe
from .styles import BLACK, SKY, assign_styles
from .wording import counted, listing

MOST_PANELS = 12  # Of one kind; the tables and CSV files have the rest.


def _bars(points: pd.DataFrame) -> Any:
    """The lengths of the error bars below and above, for rows of intervals()."""
    return np.nan_to_num([points["mean"] - points["low"], points["high"] - points["mean"]])


class Figures:
    def __init__(self, results: Results, canvas: Canvas) -> None:
        self._results = results
        self._study = results.study
        self._canvas = canvas
        self._label, self._name = results.glossary.label, results.glossary.name
        self._cells = list(range(len(self._study.cells)))
        self._styles = assign_styles(list(self._series(self._cells)))

    def _series(self, cells: list[int]) -> dict[str, list[int]]:
        return by_level(self._study, cells, self._study.report.compare)

    def _caption(self, what: str, drawn: dict[str, Any], seeds: list[pd.Series]) -> str:
        """`seeds` has the number of seeds behind each point."""
        text = f"{what}, with 95% intervals."
        if absent := [name for name in self._styles if name not in drawn]:
            text += f" There is nothing to draw for {listing(absent)}."
        fewest = min(int(counts[counts > 0].min()) for counts in seeds if counts.any())
        if fewest < len(self._study.seeds):
            text += f" Some points rest on as few as {fewest} of {len(self._study.seeds)} seeds."
        return text

    def over_time(self, metric: str) -> list[Picture]:
        column = column_of(metric)
        pictures = []
        for condition, cells in list(conditions_of(self._study).items())[:MOST_PANELS]:
            kept = self._results.rounds
            series = {name: kept[cell][column].unstack()
                      for name, (cell,) in self._series(cells).items()
                      if cell in kept and kept[cell][column].count() >= 2}
            if not series:
                continue
            window = smoothing_window(min(rounds.shape[1] for rounds in series.values()))
            axes = self._canvas.axes(condition, "time (rounds)", self._label(column))
            axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
            lines, seeds = {}, []
            for name, rounds in series.items():
                curve = intervals(smooth(rounds, window), self._results.glossary.limits(column))
                curve = curve.dropna(subset=["mean"])
                seeds.append(curve["n"])
                x, style = curve.index.to_numpy(), self._styles[name]
                lines[name], = axes.plot(x, curve["mean"].values, markevery=max(1, len(x) // 8),
                                         **style)
                axes.fill_between(x, curve["low"].values, curve["high"].values,
                                  color=style["color"], alpha=0.15, linewidth=0)
            caption = self._caption(f"{self._name(column)} by round", lines, seeds)
            if window > 1:
                caption += (" Each seed's curve is first smoothed by a centred mean of"
                            f" {window} rounds, fewer at the ends.")
            pictures.append(self._canvas.save(axes, "time", caption, lines))
        return pictures

    def _points(self, metric: str, dimension: str, cells: list[int]) -> pd.DataFrame:
        """intervals() by series and level."""
        return pd.concat({level: series_means(self._results, metric, group) for level, group
                          in by_level(self._study, cells, dimension).items()}).swaplevel()

    def overview(self, dimension: str) -> list[Picture]:
        """A panel for each reported metric, against a numeric parameter."""
        points = {metric: self._points(metric, dimension, self._cells)
                  for metric in self._results.metrics}
        metrics = [metric for metric, each in points.items() if each["n"].any()][:MOST_PANELS]
        if not metrics:
            return []
        panels = self._canvas.panels(list(map(self._label, metrics)), height=2.5)
        marks: dict[str, Any] = {}
        for axes, metric in zip(panels, metrics):
            axes.set_xlabel(parameter_label(dimension))
            marks |= self._curves(axes, points[metric])
        what = f"{listing(list(map(self._name, metrics)))} by {parameter_label(dimension)}"
        if (others := len(conditions_of(self._study, without=dimension))) > 1:
            what += f", averaged over {others} combinations of the other parameters"
        caption = self._caption(what, marks, [points[metric]["n"] for metric in metrics])
        return [self._canvas.save(panels[0], "parameter", caption, marks)]

    def over_parameter(self, metric: str, dimension: str) -> list[Picture]:
        """What the overview does not show already."""
        panels = conditions_of(self._study, without=dimension)
        if len(panels) > MOST_PANELS // 2:
            panels = {"averaged over the other parameters": self._cells}
        numeric = dimension in self._study.axes
        if numeric and len(panels) == 1:
            return []
        pictures = []
        for title, cells in panels.items():
            points = self._points(metric, dimension, cells)
            if not points["n"].any():
                continue
            if numeric:
                axes = self._canvas.axes(title, parameter_label(dimension), self._label(metric))
                marks = self._curves(axes, points)
            else:
                axes = self._canvas.axes(title, self._label(metric), "")
                marks = self._dots(axes, points)
            caption = self._caption(f"{self._name(metric)} by {parameter_label(dimension)}", marks,
                                    [points["n"]])
            pictures.append(self._canvas.save(axes, "parameter", caption, marks))
        return pictures

    def _curves(self, axes: Any, points: pd.DataFrame) -> dict[str, Any]:
        marks = {}
        for place, (name, style) in enumerate(self._styles.items()):
            curve = points.loc[name].rename(index=float).sort_index()
            if not curve["n"].any():
                continue
            # A little apart, or the intervals would hide each other.
            x = curve.index.to_numpy()
            spread = min(0.04 * np.ptp(x), 0.4 * np.diff(x).min())
            x = x + spread * ((place + 0.5) / len(self._styles) - 0.5)
            marks[name] = axes.errorbar(x, curve["mean"].values, _bars(curve), elinewidth=0.8,
                                        **style)[0]
        return marks

    def _dots(self, axes: Any, points: pd.DataFrame) -> dict[str, Any]:
        levels = list(points.index.unique(level=1))
        marks = {}
        for place, (name, style) in enumerate(self._styles.items()):
            dots = points.loc[name].reindex(levels)
            if not dots["n"].any():
                continue
            y = np.arange(len(levels)) + 0.6 * ((place + 0.5) / len(self._styles) - 0.5)
            marks[name] = axes.errorbar(dots["mean"].values, y, xerr=_bars(dots),
                                        **style | {"linestyle": "none"})[0]
        axes.set_yticks(range(len(levels)), [textwrap.fill(level, 20) for level in levels])
        axes.set_ylim(len(levels) - 0.5, -0.5)
        axes.figure.set_size_inches(4.2, max(3.1, 0.07 * len(levels) * (2 + len(marks))))
        return marks

    def against_bytes(self, metric: str) -> list[Picture]:
        cost = series_means(self._results, "bytes_per_lookup", self._cells)
        gain = series_means(self._results, metric, self._cells)
        both = (cost["n"] > 0) & (gain["n"] > 0)
        if both.sum() < 2 or not cost["mean"][both].max() > 0 or metric == "bytes_per_lookup":
            return []
        axes = self._canvas.axes("", self._label("bytes_per_lookup"), self._label(metric))
        marks = {name: axes.errorbar(cost["mean"][name], gain["mean"][name],
                                     _bars(gain.loc[[name]]), _bars(cost.loc[[name]]), markersize=7,
                                     **style | {"linestyle": "none"})[0]
                 for name, style in self._styles.items() if both[name]}
        caption = self._caption(f"{self._name(metric)} against its cost, over all conditions",
                                marks, [cost["n"][both], gain["n"][both]])
        return [self._canvas.save(axes, "bytes", caption, marks)]

    def _pooled(self, cells: list[int], metric: str) -> tuple[Any, Any]:
        pooled: Counter[float] = Counter()
        for cell in cells:
            pooled.update(self._results.histograms.get((cell, metric), {}))
        values = sorted(pooled)
        return np.array(values), np.array([pooled[value] for value in values])

    def latency(self) -> list[Picture]:
        axes = self._canvas.axes("", "latency (ms)", "lookups ended by then (share)")
        lines = {}
        for name, cells in self._series(self._cells).items():
            values, counts = self._pooled(cells, "latency_ms")
            if values.any():
                lines[name], = axes.step(values, counts.cumsum() / counts.sum(), where="post",
                                         **self._styles[name] | {"marker": ""})
        if not lines:
            return []
        ends = [line.get_xdata()[-1] for line in lines.values()]
        if max(ends) > 10 * min(ends):
            axes.set_xscale("log", nonpositive="mask")
            axes.xaxis.set(major_formatter=StrMethodFormatter("{x:g}"),
                           minor_formatter=NullFormatter())
        caption = "Latency of all lookups, timeouts included. Models that ask nobody take no time."
        if absent := [name for name in self._styles if name not in lines]:
            caption += f" There is nothing to draw for {listing(absent)}."
        return [self._canvas.save(axes, "latency", caption, lines)]

    def query_cost(self) -> list[Picture]:
        runs = lawful_runs(self._results)
        runs = runs.assign(lookups=[self._results.lawful_lookups[run] for run in runs.index])
        runs = runs[runs["lookups"] > 0]
        return [self._law(cell, runs.loc[cell])
                for cell in runs.index.unique(level=0)[:MOST_PANELS]]

    def _law(self, cell: int, runs: pd.DataFrame) -> Picture:
        title = describe(self._study.cells[cell].levels)
        axes = self._canvas.axes(title, "peers asked (per lookup)", "probability (per peer)")
        values, counts = self._pooled([cell], "asked")
        width = max(1, round(np.ptp(values) / 30))
        edges = np.arange(values[0] - 0.5, values[-1] + width, width)
        marks = {"measured": axes.hist(values, edges, weights=counts, density=True,
                                       color=SKY)[2][0]}
        mean = np.average(runs["asked_expected"], weights=runs["lookups"])
        if curve := law_curve(runs, runs["lookups"], values):
            marks["negative binomial"], = axes.plot(*curve, color=BLACK)
        else:
            marks["the law's mean"] = axes.axvline(mean, color=BLACK)
        caption = (f"Peers asked in {counts.sum():,} lookups of {counted(len(runs), 'seed')}: the"
                   f" mean is {np.average(values, weights=counts):.1f}, and the law's {mean:.1f}.")
        if runs["asked_expected"].nunique() > 1:
            caption += " The law differs between the seeds, and is averaged over their lookups."
        if (runs["lookups_censored"] > 0).any():
            caption += " Some lookups ended with too few witnesses."
        return self._canvas.save(axes, "query-cost", caption, marks)
