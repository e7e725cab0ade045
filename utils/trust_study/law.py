"""Query cost against its law. Each run has a law of its own, or none."""

import math
from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from .meanings import workloads
from .results import Results
from .wording import counted

LAW_COLUMNS = ["asked_mean", "asked_expected", "asked_var_expected", "lookups_censored"]


def _sampled(results: Results) -> pd.DataFrame:
    """The runs that the law is about."""
    runs = results.values
    if not {"discovery", "asked_expected"} <= set(runs):
        return runs.iloc[:0].reindex(columns=LAW_COLUMNS)
    about = (workloads(runs) == "query-cost") | runs["asked_expected"].notna()
    return runs[about & (runs["discovery"] == "sample")].reindex(columns=LAW_COLUMNS)


def lawful_runs(results: Results) -> pd.DataFrame:
    """The runs that have both a measured and an expected cost."""
    runs = _sampled(results)
    return runs[runs["asked_mean"].notna() & (runs["asked_expected"] > 0)]


def law_answer(results: Results) -> str:
    """How query cost compares with nr/p; empty if no run can say."""
    runs = lawful_runs(results)
    if runs.empty:
        return ""
    cells = runs.groupby(level=0).mean()
    worst = (cells["asked_mean"] / cells["asked_expected"] - 1).abs().max()
    bound = math.ceil(round(worst * 1000, 6)) / 1000  # Rounded up, so that "within" is true.
    total = len(results.study.cells)
    where = "every setting" if len(cells) == total else f"{len(cells)} of {total} settings"
    text = (f"With discovery by sample, the mean number of peers asked is within {bound:.1%} of"
            f" nr/p, as asked_expected gives it, in {where}.")
    if left_out := len(_sampled(results)) - len(runs):
        text += f" That leaves out {counted(left_out, 'run')} with no expected or measured value."
    if censored := (cells["lookups_censored"] > 0).sum():
        text += (f" In {counted(censored, 'setting')}, some lookups ended with too few witnesses,"
                 " so the mean is a lower bound.")
    return text


def law_curve(runs: pd.DataFrame, weights: Any, asked: Any) -> tuple[Any, Any] | None:
    """Peers and their probabilities: the runs' negative binomials, mixed as their lookups are.

    None unless every run's mean and variance are those of such a law.
    """
    mean, variance = (runs[name].to_numpy() for name in ("asked_expected", "asked_var_expected"))
    if not (variance >= 0).all():
        return None
    p = mean / (mean + variance)  # From nr/p and nr(1-p)/p^2.
    wanted = np.maximum(1, np.round(mean * p))
    if not np.allclose(mean * p, wanted, rtol=1e-4):
        return None
    last = math.ceil(max(asked[-1], (mean + 4 * variance ** 0.5).max()))
    first = int(min(asked[0], wanted.min()))
    x = np.arange(first, last + 1, max(1, (last - first) // 2000))
    each = [stats.nbinom.pmf(x - r, r, q) if q < 1 else x == r for r, q in zip(wanted, p)]
    return x, np.average(each, axis=0, weights=weights)
