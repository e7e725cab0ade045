"""Who leads, overall and under each condition, and whether that is significant."""

from dataclasses import dataclass

import pandas as pd

from .metrics import sign
from .results import Results
from .statistics import ALPHA, holm, intervals, paired_differences
from .study import Study, describe

EVERYTHING = "all runs"


def group_cells(study: Study, cells: list[int], dimensions: list[str]) -> dict[str, list[int]]:
    """The cells, in the study's order, by a description of their levels in those dimensions."""
    groups: dict[str, list[int]] = {}
    for cell in cells:
        levels = {key: study.cells[cell].levels[key] for key in dimensions}
        groups.setdefault(describe(levels), []).append(cell)
    return groups


def by_level(study: Study, cells: list[int], dimension: str) -> dict[str, list[int]]:
    groups: dict[str, list[int]] = {}
    for cell in cells:
        groups.setdefault(study.cells[cell].levels.get(dimension, EVERYTHING), []).append(cell)
    return groups


def conditions_of(study: Study, without: str = "") -> dict[str, list[int]]:
    """The cells by all that is varied and not compared."""
    dimensions = [key for key in study.dimensions if key not in (study.report.compare, without)]
    return group_cells(study, list(range(len(study.cells))), dimensions)


def series_samples(results: Results, metric: str, cells: list[int]) -> pd.DataFrame:
    """Seeds by series, where a series is a level of the compared dimension."""
    series = by_level(results.study, cells, results.study.report.compare)
    return pd.DataFrame({name: results.samples(metric, group) for name, group in series.items()})


@dataclass
class Standing:
    """The series under one condition, or over all of them."""

    means: pd.DataFrame  # intervals(), the best first.
    pairs: pd.DataFrame  # paired_differences(), with p_holm.

    @property
    def leader(self) -> str:
        return str(self.means.index[0])

    def against_leader(self, series: str) -> pd.Series:
        """The row of `pairs`, turned so that the difference is the series minus the leader."""
        names = [self.leader, series]
        pair = self.pairs[self.pairs["first"].isin(names) & self.pairs["second"].isin(names)]
        row = pair.iloc[0].copy()
        row["difference"] *= 1 if row["first"] == series else -1
        return row

    def is_behind(self, series: str) -> bool:
        return series != self.leader and bool(self.against_leader(series)["p_holm"] < ALPHA)


def compare(results: Results, metric: str, groups: dict[str, list[int]]) -> dict[str, Standing]:
    """All pairs in all the groups are one family for Holm: the data picks the leaders."""
    samples = {name: series_samples(results, metric, cells) for name, cells in groups.items()}
    pairs = {name: paired_differences(frame) for name, frame in samples.items()}
    adjusted = holm(pd.concat({name: frame["p"] for name, frame in pairs.items()}))
    standings = {}
    for name, frame in pairs.items():
        frame["p_holm"] = adjusted[name] if len(frame) else []
        means = intervals(samples[name]).sort_values("mean", ascending=sign(metric) < 0,
                                                     kind="stable")
        standings[name] = Standing(means, frame)
    return standings
