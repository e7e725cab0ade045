"""Who leads, overall and under each condition, and whether that is significant."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from .results import Results
from .statistics import ALPHA, holm, intervals, paired_differences
from .study import by_level


def series_samples(results: Results, metric: str, cells: list[int]) -> pd.DataFrame:
    """Seeds by series, where a series is a level of the compared dimension."""
    series = by_level(results.study, cells, results.study.report.compare)
    return pd.DataFrame({name: results.samples(metric, group) for name, group in series.items()})


def series_means(results: Results, metric: str, cells: list[int]) -> pd.DataFrame:
    return intervals(series_samples(results, metric, cells), results.glossary.limits(metric))


@dataclass
class Standing:
    """The series under one condition, or over all of them."""

    means: pd.DataFrame  # intervals(): the best first, if there is one, and the empty last.
    pairs: pd.DataFrame  # paired_differences(), with p_holm.
    sign: int  # 1 if higher is better, -1 if lower is, and 0 if neither.

    @property
    def first(self) -> str:
        return str(self.means.index[0])

    @property
    def best(self) -> list[str]:
        """The series with the best mean, but for rounding."""
        means = self.means["mean"]
        tied = np.isclose(means, means.iloc[0], rtol=1e-12, atol=0)
        return list(means.index[tied]) if self.sign else []

    @property
    def leaders(self) -> list[str]:
        """The best, if any other series is worse."""
        return self.best if len(self.best) < self.means["mean"].count() else []

    def against_first(self, series: str) -> pd.Series:
        """The row of `pairs`, turned so that the difference is the series minus the first."""
        names = [self.first, series]
        pair = self.pairs[self.pairs["first"].isin(names) & self.pairs["second"].isin(names)]
        row = pair.iloc[0].copy()
        if row["first"] != series:
            row["difference"] = 0 - row["difference"]  # Never -0.
        return row

    def is_behind(self, series: str) -> bool:
        if series == self.first or series in self.best:
            return False
        gap = self.against_first(series)
        return bool(gap["difference"] * self.sign < 0 and gap["p_holm"] < ALPHA)


def compare(results: Results, metric: str, groups: dict[str, list[int]]) -> dict[str, Standing]:
    """All pairs in all the groups are one family for Holm: the data picks the leaders."""
    samples = {name: series_samples(results, metric, cells) for name, cells in groups.items()}
    pairs = {name: paired_differences(frame) for name, frame in samples.items()}
    adjusted = holm(pd.concat({name: frame["p"] for name, frame in pairs.items()}))
    sign = results.glossary.sign(metric)
    standings = {}
    for name, frame in pairs.items():
        frame["p_holm"] = adjusted[name] if len(frame) else []
        means = intervals(samples[name], results.glossary.limits(metric))
        order = (-sign * means["mean"]).sort_values(kind="stable").index
        standings[name] = Standing(means.loc[order], frame, sign)
    return standings
