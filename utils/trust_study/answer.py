"""The sentences at the head of the report."""

import math

import numpy as np
import pandas as pd

from .columns import COLUMNS, TEXT_COLUMNS
from .comparison import Standing
from .metrics import column_of
from .results import Results
from .statistics import ALPHA
from .study import by_level, conditions_of, short_name
from .wording import counted, estimate, listing, mean_text, p_text

MOST_VALUES = 6  # Beyond this, the answer gives their range.
SUGGESTED = ["success_rate", "success_rate_all", "droppers_detected", "trust_mae",
             "rank_correlation", "honest_shunned", "bytes_per_lookup"]


def answer(results: Results, overall: Standing, by_condition: dict[str, Standing]) -> str:
    metric = results.metrics[0]
    name = results.glossary.name(metric)
    if metric not in results.values or not results.values[metric].count():
        return f"No run has a value of {name}. {_what_to_set(results)}"
    conditions = conditions_of(results.study)
    scope = f", averaged over {len(conditions)} conditions" if len(conditions) > 1 else ""
    means = overall.means.dropna(subset=["mean"])
    if means.empty:
        empty = [condition for condition, cells in conditions.items()
                 if np.isnan(results.table(metric, cells)).all()]
        text = (f"No seed has a value of {name} under every condition, so there is no overall mean;"
                " see each condition's own.")
        if empty:
            text += f" There is no value under {listing(empty, MOST_VALUES)}."
    elif len(means) == 1:
        whose = f" for {_series(results, overall.first)}" if len(overall.means) > 1 else ""
        text = f"The {name} is {_value(overall, overall.first)}{whose}{scope}."
    elif overall.sign:
        text = _lead(results, overall, scope, by_condition)
    else:
        text = _values(results, overall, scope)
    return " ".join([text, *_gaps(results, overall)])


def _series(results: Results, level: str) -> str:
    compared = results.study.report.compare
    return level if compared in ("model", "case") else f"{short_name(compared)} = {level}"


def _value(standing: Standing, series: str) -> str:
    return mean_text(standing.means.loc[series])


def _what_to_set(results: Results) -> str:
    filled = [name for name in results.values
              if name not in TEXT_COLUMNS and results.values[name].count()]
    own = [name for name in filled if column_of(name) not in COLUMNS]
    choices = own + [name for name in SUGGESTED if name in filled] or filled
    return ("Set metric in [report] to a column that has values"
            + (f", such as {' or '.join(choices[:3])}." if choices else "."))


def _verdict(gap: pd.Series) -> str:
    if gap["n"] == 0:
        return "no seed has a value of both, so there is no test"
    if math.isnan(gap["p_holm"]):
        return "one seed cannot say whether that is significant"
    if gap["half"] == 0:
        return f"the difference is the same in each of {gap['n']} seeds"
    p = p_text(gap["p_holm"])
    return (f"the paired difference is {'' if gap['p_holm'] < ALPHA else 'not '}significant"
            f" (p {p if p[0] == '<' else '= ' + p}, {gap['n']} seeds)")


def _lead(results: Results, overall: Standing, scope: str,
          by_condition: dict[str, Standing]) -> str:
    name = results.glossary.name(results.metrics[0])
    best = f"the {'highest' if overall.sign > 0 else 'lowest'} {name}"
    if len(overall.best) > 1:
        tied = listing([_series(results, level) for level in overall.best])
        mean = estimate(overall.means["mean"].iloc[0])
        which = best if overall.leaders else f"the same {name}"
        return f"{tied} have {which}, {mean}{scope}."

    first, other = (_series(results, level) for level in overall.means.index[:2])
    gap = overall.against_first(overall.means.index[1])
    size = estimate(abs(gap["difference"]), gap["half"])
    text = f"{first} has {best}, {_value(overall, overall.first)}{scope}. "
    if gap["n"] == 0:
        text += f"Next is {other}, but {_verdict(gap)}."
    elif gap["difference"] * overall.sign > 0:
        text += f"But in the seeds that both have, it trails {other} by {size}, and" \
                f" {_verdict(gap)}."
    else:
        shared = gap["n"] < overall.means["n"].iloc[:2].max()
        text += f"It leads {other} by {size}{' in the seeds that both have' if shared else ''}," \
                f" and {_verdict(gap)}."
    if upsets := sum(standing.is_behind(overall.first) for standing in by_condition.values()):
        text += f" It is significantly behind in {upsets} of the conditions."
    return text


def _values(results: Results, overall: Standing, scope: str) -> str:
    """For a metric with no direction."""
    metric = results.metrics[0]
    means = overall.means["mean"].dropna()
    values = {level: f"{_value(overall, level)} for {_series(results, level)}"
              for level in means.index}
    told = (f"is {listing(list(values.values()))}" if len(means) <= MOST_VALUES else
            f"ranges from {values[means.idxmin()]} to {values[means.idxmax()]}")
    tests = overall.pairs["p_holm"].dropna()
    if len(means) == 2:
        gap = overall.against_first(means.index[1])
        verdict = _verdict(gap).capitalize() if gap["n"] == 0 else \
            f"They differ by {estimate(abs(gap['difference']), gap['half'])}, and {_verdict(gap)}"
    elif tests.empty:
        verdict = "There are too few seeds to say whether the differences are significant"
    else:
        verdict = (f"The difference is significant in {(tests < ALPHA).sum()} of"
                   f" {counted(len(tests), 'pair')} tested (see comparisons.csv)")
    column = column_of(metric)
    key = column if column.isascii() and column.isidentifier() else f'"{column}"'
    return (f"The {results.glossary.name(metric)} {told}{scope}. {verdict}. Nobody leads, since"
            f' neither way is known to be better: set better = {{ {key} = "higher" }}, or "lower",'
            " in [report].")


def _gaps(results: Results, overall: Standing) -> list[str]:
    """Which series have no mean, and which means lack seeds."""
    study = results.study
    absent, patchy, thin = [], [], []
    for level, cells in by_level(study, list(range(len(study.cells))),
                                 study.report.compare).items():
        series = _series(results, level) if study.report.compare else "the study"
        seeds = overall.means["n"][level]
        if np.isnan(results.table(results.metrics[0], cells)).all():
            absent.append(series)
        elif seeds == 0:
            patchy.append(series)
        elif seeds < len(study.seeds):
            thin.append(f"{seeds} of {len(study.seeds)} seeds for {series}")
    sentences = []
    if absent:
        sentences.append(f"There is no value for {listing(absent)}.")
    if patchy and overall.means["n"].any():
        sentences.append(f"There is no mean for {listing(patchy)}, where no seed has a value under"
                         " every condition.")
    if thin:
        sentences.append(f"The mean rests on {listing(thin)}; the other seeds lack a value.")
    return sentences
