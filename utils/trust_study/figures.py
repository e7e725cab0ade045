"""The report's figures."""

import textwrap
from collections import Counter
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator, NullFormatter, StrMethodFormatter
from scipy import stats

from .canvas import Canvas, Picture
from .comparison import by_level, conditions_of, series_samples
from .metrics import column_of, label, parameter_label, plain_name
from .results import Results
from .statistics import intervals
from .study import describe
from .styles import BLACK, SKY, assign_styles

MOST_PANELS = 12  # Of one kind; the tables and CSV files have the rest.


class Figures:
    def __init__(self, results: Results, canvas: Canvas) -> None:
        self._results = results
        self._study = results.study
        self._canvas = canvas
        self._cells = list(range(len(self._study.cells)))
        self._styles = assign_styles(list(self._series(self._cells)))

    def _series(self, cells: list[int]) -> dict[str, list[int]]:
        return by_level(self._study, cells, self._study.report.compare)

    def _intervals(self, metric: str, cells: list[int]) -> pd.DataFrame:
        return intervals(series_samples(self._results, metric, cells))

    def over_time(self, metric: str) -> list[Picture]:
        column = column_of(metric)
        pictures = []
        for condition, cells in list(conditions_of(self._study).items())[:MOST_PANELS]:
            axes = self._canvas.axes(condition, "time (rounds)", label(column))
            axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
            lines = {}
            for name, (cell,) in self._series(cells).items():
                rounds = self._results.rounds.get(cell)
                if rounds is None or rounds[column].count() < 2:
                    continue
                curve = intervals(rounds[column].unstack()).dropna(subset=["mean"])
                x, mean, half = curve.index.to_numpy(), curve["mean"].values, curve["half"].values
                style = self._styles[name]
                lines[name], = axes.plot(x, mean, markevery=max(1, len(x) // 8), **style)
                axes.fill_between(x, mean - half, mean + half, color=style["color"], alpha=0.15,
                                  linewidth=0)
            if lines:
                pictures.append(self._canvas.save(
                    axes, "time", f"{plain_name(column)} by round, with 95% intervals.", lines))
        return pictures

    def over_parameter(self, metric: str, dimension: str) -> list[Picture]:
        panels = conditions_of(self._study, without=dimension)
        if len(panels) > MOST_PANELS // 2:
            panels = {"averaged over the other parameters": self._cells}
        pictures = []
        for title, cells in panels.items():
            levels = by_level(self._study, cells, dimension)
            frames = {level: self._intervals(metric, group) for level, group in levels.items()}
            numeric = pd.to_numeric(pd.Series(list(levels)), errors="coerce").notna().all()
            draw = self._curves if numeric else self._dots
            axes, marks = draw(title, dimension, metric, pd.concat(frames).swaplevel())
            caption = f"{plain_name(metric)} by {parameter_label(dimension)}, with 95% intervals."
            pictures.append(self._canvas.save(axes, "parameter", caption, marks))
        return pictures

    def _curves(self, title: str, dimension: str, metric: str,
                points: pd.DataFrame) -> tuple[Any, dict[str, Any]]:
        axes = self._canvas.axes(title, parameter_label(dimension), label(metric))
        marks = {}
        for name, style in self._styles.items():
            curve = points.loc[name].rename(index=float).sort_index()
            marks[name] = axes.errorbar(curve.index.to_numpy(), curve["mean"].values,
                                        curve["half"].fillna(0).values, capsize=3, **style)[0]
        return axes, marks

    def _dots(self, title: str, dimension: str, metric: str,
              points: pd.DataFrame) -> tuple[Any, dict[str, Any]]:
        axes = self._canvas.axes(title, label(metric), "")
        levels = list(points.index.unique(level=1))
        marks = {}
        for place, (name, style) in enumerate(self._styles.items()):
            dots = points.loc[name].reindex(levels)
            y = np.arange(len(levels)) + 0.6 * ((place + 0.5) / len(self._styles) - 0.5)
            marks[name] = axes.errorbar(dots["mean"].values, y, xerr=dots["half"].fillna(0).values,
                                        **style | {"linestyle": "none"})[0]
        axes.set_yticks(range(len(levels)), [textwrap.fill(level, 20) for level in levels])
        axes.set_ylim(len(levels) - 0.5, -0.5)
        axes.figure.set_size_inches(4.2, max(3.1, 0.07 * len(levels) * (2 + len(marks))))
        return axes, marks

    def against_bytes(self, metric: str) -> list[Picture]:
        cost = self._intervals("bytes_per_lookup", self._cells)
        gain = self._intervals(metric, self._cells)
        if len(cost) < 2 or not cost["mean"].max() > 0 or metric == "bytes_per_lookup":
            return []
        axes = self._canvas.axes("", label("bytes_per_lookup"), label(metric))
        marks = {name: axes.errorbar(cost["mean"][name], gain["mean"][name],
                                     np.nan_to_num(gain["half"][name]),
                                     np.nan_to_num(cost["half"][name]), markersize=7,
                                     **style | {"linestyle": "none"})[0]
                 for name, style in self._styles.items()}
        caption = f"{plain_name(metric)} against its cost, over all conditions, with 95% intervals."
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
        return [self._canvas.save(axes, "latency", caption, lines)]

    def query_cost(self) -> list[Picture]:
        runs = self._results.summaries
        if "asked_expected" not in runs:
            return []
        sampled = runs[runs["discovery"] == "sample"]
        laws = sampled[["asked_expected", "asked_var_expected"]].groupby(level=0).first().dropna()
        pictures = []
        for cell, (mean, variance) in laws.head(MOST_PANELS).iterrows():
            title = describe(self._study.cells[cell].levels)
            axes = self._canvas.axes(title, "peers asked (per lookup)", "probability (per peer)")
            values, counts = self._pooled([cell], "asked")
            width = max(1, round(np.ptp(values) / 30))
            edges = np.arange(values[0] - 0.5, values[-1] + width, width)
            bars = axes.hist(values, edges, weights=counts, density=True, color=SKY)[2]
            p = mean / (mean + variance)  # From nr/p and nr(1-p)/p^2.
            wanted = round(mean * p)
            x = np.arange(min(values[0], wanted), max(values[-1], mean + 4 * variance ** 0.5) + 1)
            law, = axes.plot(x, stats.nbinom.pmf(x - wanted, wanted, p), color=BLACK)
            caption = f"Peers asked in {counts.sum():,} lookups; the law's mean is {mean:.1f}."
            pictures.append(self._canvas.save(axes, "query-cost", caption,
                                              {"measured": bars[0], "negative binomial": law}))
        return pictures
