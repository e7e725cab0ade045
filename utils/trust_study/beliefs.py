"""Reduces each run's trust.csv to what the report shows: curves of trust, and detection."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .csv_files import parameter_values, write_csv
from .details import Details
from .results import Results, Run
from .store import require_no_other

MOST_CHOSEN = 8  # Peers with a curve of their own.
FALSE_RATES = np.linspace(0, 1, 201)  # Where the seeds' ROC curves are averaged.


@dataclass
class Detection:
    """Of bad targets, by low trust, over all thresholds."""

    beliefs: int
    bad: int
    auc: float
    true_rates: Any  # At FALSE_RATES.


@dataclass
class PeerCurves:
    """Of one run."""

    seed: int
    observers: list[str]
    curves: dict[tuple[str, str], pd.Series]  # By peer and role: its trust by time.
    turns: pd.DataFrame
    is_sample: bool  # The run has other targets too.


@dataclass
class Beliefs:
    """By cell."""

    by_role: dict[int, dict[int, pd.DataFrame]] = field(default_factory=dict)  # Roles by rounds.
    turns: dict[int, set[tuple[str, float]]] = field(default_factory=dict)  # Role and time.
    peers: dict[int, PeerCurves] = field(default_factory=dict)
    detection: dict[Run, Detection] = field(default_factory=dict)


def role_order(role: str) -> tuple[bool, bool, str]:
    return role != "good", role != "bad", role


def _counted(rows: pd.DataFrame) -> pd.DataFrame:
    """Good peers' beliefs, if there are any. A watchdog's verdict supersedes its lookup."""
    for preferred in ("truth_observer_good == 1", "source == 'watchdog'"):
        if len(chosen := rows.query(preferred)):
            rows = chosen
    return rows


def detect(trust: pd.Series, bad: pd.Series) -> Detection | None:
    """Equal trust is one step, so that a tie counts half. None without both kinds of target."""
    counts = bad.groupby(trust).agg(["sum", "count"])
    hits = np.r_[0, counts["sum"].cumsum()]
    alarms = np.r_[0, (counts["count"] - counts["sum"]).cumsum()]
    if not (hits[-1] and alarms[-1]):
        return None
    true, false = hits / hits[-1], alarms / alarms[-1]
    auc = float(np.diff(false) @ (true[1:] + true[:-1]) / 2)
    return Detection(int(hits[-1] + alarms[-1]), int(hits[-1]), auc,
                     np.interp(FALSE_RATES, false, true))


def _peer_curves(rows: pd.DataFrame, turns: pd.DataFrame, seed: int) -> PeerCurves:
    """Of all targets if they are few; otherwise of the most often judged one of each role."""
    targets = rows.groupby(["target", "truth_provider"], sort=False).size()
    is_sample = len(targets) > MOST_CHOSEN
    chosen = targets.groupby(level=1).idxmax()[:MOST_CHOSEN] if is_sample else targets.index
    observers = list(rows["observer"].unique())
    curves = {}
    for target, role in sorted(chosen, key=lambda each: role_order(each[1])):
        own = rows[rows["target"] == target]
        curves[target, role] = own.set_index("time")["trust"] if len(observers) == 1 \
            else own.groupby(own["round"] - 0.5)["trust"].mean()
    return PeerCurves(seed, observers, curves, turns, is_sample)


def load_beliefs(details: Details, drawn: set[int]) -> Beliefs:
    """Curves are kept only for the cells given."""
    beliefs = Beliefs()
    for run in details.runs_with("trust.csv"):
        cell, seed = run
        rows = _counted(details.read(run, "trust.csv"))
        if detection := detect(rows["trust"], rows["truth_bad"]):
            beliefs.detection[run] = detection
        if cell in drawn and len(rows):
            turns = details.read(run, "turns.csv")
            beliefs.by_role.setdefault(cell, {})[seed] = rows.pivot_table(
                "trust", "truth_provider", "round")
            beliefs.turns.setdefault(cell, set()).update(
                zip(turns["truth_provider"], turns["time"]))
            if cell not in beliefs.peers:
                beliefs.peers[cell] = _peer_curves(rows, turns, seed)
    return beliefs


def write_detection(beliefs: Beliefs, results: Results, folder: Path) -> None:
    parameters = results.study.parameters
    write_csv(require_no_other(folder / "detection.csv"), [
        [*parameters, "run", "beliefs", "beliefs_of_bad", "auc"],
        *([*parameter_values(results, parameters, cell), seed, each.beliefs, each.bad, each.auc]
          for (cell, seed), each in beliefs.detection.items())])
