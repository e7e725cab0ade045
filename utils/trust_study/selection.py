"""Chooses the metrics to report, from all the runs."""

from dataclasses import dataclass

import pandas as pd

from .columns import COLUMNS, TEXT_COLUMNS
from .meanings import Meanings, workloads
from .metrics import check_metrics, column_of
from .study import Study

DEALS = "success_rate"
USUAL = {"forward": "delivery_ratio", "survey": "trust_mae", "replay": "trust_rmse",
         "query-cost": "asked_mean"}
WITHOUT_WORKLOAD = [DEALS, "droppers_detected"]
PREFERRED = [*WITHOUT_WORKLOAD, *USUAL.values()]
COSTS = ["bytes_per_lookup", "latency_p50_ms", "lookups_timed_out"]


@dataclass
class Selection:
    metrics: list[str]  # The first decides who leads.
    by_round: list[str]  # The columns whose windows go into the CSV files.
    note: str = ""


def select(study: Study, meanings: Meanings, declared: list[str]) -> Selection:
    """`declared` has the columns that metrics added."""
    settings, values = study.report, meanings.values
    numeric = [name for name in values if name not in TEXT_COLUMNS]
    check_metrics(settings, numeric)
    mains, note = ([settings.metric], "") if settings.metric else _defaults(values, numeric)
    beside = [name for main in mains for name in (
        ["asked_expected", "lookups_censored"] if main == "asked_mean" else ["trust_mae"])]
    unrated = values.reindex(columns=["deals_no_offer", "deals_lost"]).sum().any()
    if DEALS in mains and (unrated or "speed" in study.parameters):
        beside.insert(0, "success_rate_rated")
    usual = [name for name in declared + beside + COSTS if name in numeric]
    also = list(filter(None, settings.also)) or usual
    by_round = [column_of(metric) for metric in mains + also]
    if not settings.metric and DEALS in numeric and (workloads(values) == "").any():
        by_round.append(DEALS)
    metrics = [each for metric in mains + also for each in meanings.both(metric)]
    return Selection(list(dict.fromkeys(metrics)), list(dict.fromkeys(by_round)), note)


def _defaults(values: pd.DataFrame, numeric: list[str]) -> tuple[list[str], str]:
    """Each workload's usual metric, the one that most runs have first; and a note on the choice."""
    choose = "; set metric in [report] to choose another."
    counts = values[numeric].count()
    usual = {_usual(workload, runs) for workload, runs in values.groupby(workloads(values))}
    mains = sorted(usual & set(numeric), key=lambda name: (-counts[name], PREFERRED.index(name)))
    if len(mains) > 1:
        return mains, (f"The runs differ in their usual metric ({', '.join(mains)}). The answer is"
                       f" of {mains[0]}, which no fewer runs have than any other{choose}")
    if mains:
        unusual = mains == WITHOUT_WORKLOAD[1:]
        return mains, unusual * f"With no workload and no deals, the metric is {mains[0]}{choose}"
    filled = sorted((name for name in numeric if counts[name]), key=lambda name: name in COLUMNS)
    if filled:
        return filled[:1], f"The runs have no usual metric, so {filled[0]} stands in{choose}"
    return [DEALS], ""


def _usual(workload: str, runs: pd.DataFrame) -> str:
    if workload:
        return USUAL.get(workload, DEALS)
    return next((name for name in WITHOUT_WORKLOAD if name in runs and runs[name].count()), DEALS)
