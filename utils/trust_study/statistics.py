"""Intervals and paired tests. The unit of replication is always the seed."""

import itertools
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

ALPHA = 0.05


def intervals(samples: pd.DataFrame, limits: Any = (-np.inf, np.inf)) -> pd.DataFrame:
    """For each column of samples: n, mean, and Student's 95% interval as half, low and high.

    Low and high are cut at the limits: the least and greatest value, for all columns or for each.
    """
    least, greatest = np.transpose(limits)
    count = samples.count()
    with np.errstate(invalid="ignore"):  # An infinite sample has no interval.
        mean, error = samples.mean(), samples.std() / np.sqrt(count)
    half = error * stats.t.ppf(1 - ALPHA / 2, (count - 1).clip(lower=1))
    # A mean beyond a limit shows that the limit is not this column's.
    low = np.maximum(mean - half, np.where(mean < least, -np.inf, least))
    high = np.minimum(mean + half, np.where(mean > greatest, np.inf, greatest))
    return pd.DataFrame({"n": count, "mean": mean, "half": half, "low": low, "high": high})


def smoothing_window(rounds: int) -> int:
    """An odd number of rounds, which grows slowly so that a change of behaviour stays visible."""
    return 1 if rounds < 10 else 1 + 2 * int(rounds ** 0.5 / 2.5)


def smooth(by_round: pd.DataFrame, window: int) -> pd.DataFrame:
    """The centred moving mean of each row. An empty cell is not counted, and stays empty."""
    return by_round.T.rolling(window, center=True, min_periods=1).mean().T.where(by_round.notna())


def paired_differences(samples: pd.DataFrame) -> pd.DataFrame:
    """For each pair of columns, first minus second, with the p of a two-sided paired t-test."""
    rows = []
    for first, second in itertools.combinations(samples.columns, 2):
        differences = (samples[first] - samples[second]).dropna()
        n, mean = len(differences), differences.mean()
        half = p = np.nan
        if n > 1:
            error = differences.sem()
            half = error * stats.t.ppf(1 - ALPHA / 2, n - 1)
            p = 2 * stats.t.sf(abs(mean) / error, n - 1) if error > 0 else float(mean == 0)
        rows.append((first, second, n, mean, half, p))
    return pd.DataFrame(rows, columns=["first", "second", "n", "difference", "half", "p"])


def holm(p: pd.Series) -> pd.Series:
    """Holm's adjustment of a family of p-values. The index must be unique."""
    ranked = p.dropna().astype(float).sort_values()
    return (ranked * np.arange(len(ranked), 0, -1)).cummax().clip(upper=1).reindex(p.index)
