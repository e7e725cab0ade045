"""Keeps apart the two meanings of a column that measures something else in some workloads."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from .columns import COLUMNS
from .metrics import Glossary, column_of, with_column

DELIVERY = "delivery_ratio"
# By column: the name and label of its second meaning.
SECOND = {
    DELIVERY: ("trust_delivery_ratio", COLUMNS["trust_delivery_ratio"][0]),
    "trust_mae": ("replay_trust_mae", "mean absolute error against the next rating (0 to 1)"),
    "trust_rmse": ("replay_trust_rmse", "RMS error against the next rating (0 to 1)"),
    "prediction_accuracy": ("replay_prediction_accuracy",
                            "prediction accuracy in a replay (share of ratings)"),
    "prediction_auc": ("replay_prediction_auc", "prediction AUC in a replay (0 to 1)"),
}
ON_TRUSTS_SCALE = ("trust_mae", "trust_rmse", "trust_in_good", "trust_in_bad", "trust_in_others")


@dataclass
class Meanings:
    values: pd.DataFrame  # As the summaries, but finite, and with one meaning to a column.
    glossary: Glossary = field(default_factory=Glossary)
    split: dict[str, pd.Series] = field(default_factory=dict)  # By column: the runs moved out.
    notes: dict[str, str] = field(default_factory=dict)  # By column.

    def both(self, metric: str) -> list[str]:
        """The metric, and its second meaning if the study has both."""
        column = column_of(metric)
        return [metric, with_column(metric, SECOND[column][0])] if column in self.split \
            else [metric]


def workloads(runs: pd.DataFrame) -> pd.Series:
    """Empty for a program that makes its own traffic."""
    return runs["workload"].fillna("") if "workload" in runs else pd.Series("", runs.index)


def _has_second_meaning(runs: pd.DataFrame, column: str) -> pd.Series:
    workload = workloads(runs)
    if column != DELIVERY:
        return workload == "replay"
    second = workload != "forward"
    if "trust_delivery_ratio" in runs:  # Where the two differ, the program has flows to count.
        second &= runs[DELIVERY].isna() | (runs[DELIVERY] == runs["trust_delivery_ratio"])
    if "flow_packets" in runs and "flow_delivery_ratio" not in runs:  # A user's own column.
        second &= runs["flow_packets"].isna() | (workload == "")
    return second


def separate(runs: pd.DataFrame) -> Meanings:
    meanings = Meanings(runs.replace([np.inf, -np.inf], np.nan))
    values, columns = meanings.values, meanings.glossary.columns
    if "workload" not in runs:  # Not the monitor's summary.
        columns[DELIVERY] = ("delivery ratio (as the program gives it)", COLUMNS[DELIVERY][1])
        return meanings
    for column, (name, label) in SECOND.items():
        if column not in runs:
            continue
        second = _has_second_meaning(runs, column)
        counted = second[values[column].notna()] if values[column].count() else second
        if not counted.any():
            continue
        mixed = not counted.all()
        columns[name if mixed else column] = (label, COLUMNS[column][1])
        if mixed:
            meanings.split[column] = second
            for metric in [metric for metric in runs if column_of(metric) == column]:
                if with_column(metric, name) not in values:
                    values[with_column(metric, name)] = values[metric].where(second)
                values[metric] = values[metric].mask(second)
        if note := _note(column, mixed, (workloads(runs)[second] == "").any()):
            meanings.notes[column] = note
    if "model" in runs:
        ranks = runs["model"].fillna("").str.split("+").map(lambda models: "eigentrust" in models)
        for column in ON_TRUSTS_SCALE:
            if column in runs and runs[column][ranks].count():
                meanings.notes.setdefault(column, (
                    "The scores of eigentrust are not probabilities, so its error and mean trust"
                    " are not on the other models' scale; rank_correlation compares them fairly."))
    return meanings


def _note(column: str, mixed: bool, own_traffic: bool) -> str:
    apart = "; the two are shown apart, and not compared."
    if column != DELIVERY:
        return mixed * f"In a replay, {column} is measured against the ratings that followed{apart}"
    note = (f"{column} is of the flows in the forward workload, and of trust packets in the other"
            f" runs{apart}" if mixed else
            f"Here {column} is of trust packets; it is of flows only in the forward workload.")
    return note + bool(own_traffic) * (" Your program's own flows are not measured by it: call"
                                       " TrustMonitor::WatchFlows, and use flow_delivery_ratio.")
