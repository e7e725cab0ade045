"""Reads a folder's runs back, one cell at a time."""

import csv
import io
import json
import zipfile
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from .job import JOB_RECORD
from .metrics import COST_METRICS, MAIN_METRICS, check_metrics, column_of
from .plan import Plan
from .store import Store
from .study import Study

TEXT_COLUMNS = ("model", "network", "discovery", "workload")


@dataclass
class Failure:
    cell: int
    seed: int
    cause: str
    command: str


@dataclass
class Results:
    study: Study
    summaries: pd.DataFrame  # By (cell, seed).
    metrics: list[str]  # The reported ones; the first decides who leads.
    rounds: dict[int, pd.DataFrame] = field(default_factory=dict)  # By (seed, round), for a cell.
    histograms: dict[tuple[int, str], Counter[float]] = field(default_factory=dict)
    seconds: dict[tuple[int, int], float] = field(default_factory=dict)
    versions: set[str] = field(default_factory=set)
    failures: list[Failure] = field(default_factory=list)

    def samples(self, metric: str, cells: list[int]) -> pd.Series:
        """By seed, the mean over the cells. A seed that lacks any of them is left out."""
        if metric not in self.summaries:
            return pd.Series(index=self.study.seeds, dtype=float)
        wanted = pd.MultiIndex.from_product([cells, self.study.seeds])
        values = self.summaries[metric].reindex(wanted).to_numpy(float)
        return pd.Series(values.reshape(len(cells), -1).mean(axis=0), index=self.study.seeds)


def _rows(archive: zipfile.ZipFile, name: str) -> list[dict[str, str]]:
    if name not in archive.namelist():
        return []
    return list(csv.DictReader(io.StringIO(archive.read(name).decode(errors="replace"))))


def _number(text: str | None) -> float:
    try:
        return float(text or "nan")
    except ValueError:
        return float("nan")


def load_results(plan: Plan, store: Store, keep_rounds: set[int]) -> Results:
    """Results by round are kept only for the cells given."""
    results = Results(plan.study, pd.DataFrame(), [])
    summaries = {}
    for index, cell in enumerate(plan.cells):
        rounds = {}
        for seed in plan.study.seeds:
            job = plan.job(cell, seed)
            if not store.has(job):
                failed = store.failure_path(job)
                cause = failed.read_text() if failed.exists() else "not run yet"
                results.failures.append(Failure(index, seed, cause, job.repeat_command()))
                continue
            with zipfile.ZipFile(store.archive_path(job)) as archive:
                summaries[index, seed], rounds[seed] = _read_run(results, archive, index, seed)
        if rounds and index in keep_rounds:
            results.rounds[index] = pd.concat(rounds)
    if summaries:
        results.summaries = pd.DataFrame(summaries.values(), pd.MultiIndex.from_tuples(summaries))
    return results


def _read_run(results: Results, archive: zipfile.ZipFile, cell: int,
              seed: int) -> tuple[dict[str, Any], pd.DataFrame]:
    summary: dict[str, Any] = {name: text if name in TEXT_COLUMNS else _number(text)
                               for name, text in _rows(archive, "summary.csv")[0].items()}
    results.metrics = results.metrics or _choose_metrics(results.study, summary)
    columns = dict.fromkeys(map(column_of, results.metrics))
    rows = _rows(archive, "rounds.csv")
    rounds = pd.DataFrame({name: [_number(row.get(name)) for row in rows] for name in columns},
                          index=range(1, len(rows) + 1), dtype=float)
    for window, (first, last) in results.study.report.windows.items():
        for name, mean in rounds.loc[first:last].mean().items():
            summary[f"{name}@{window}"] = mean if last <= len(rows) else float("nan")

    for row in _rows(archive, "histograms.csv"):
        # Four digits keep the pooled latencies few; counts of peers stay exact.
        value = float(row["value"])
        value = round(value) if row["metric"] == "asked" else float(f"{value:.4g}")
        results.histograms.setdefault((cell, row["metric"]), Counter())[value] += int(row["count"])
    results.seconds[cell, seed] = json.loads(archive.read(JOB_RECORD))["wall_time_s"]
    if "run.json" in archive.namelist():
        record = json.loads(archive.read("run.json"))
        results.versions.add(f"trust {record['trust_version']}, ns-{record['ns3_version']}")
    return summary, rounds


def _choose_metrics(study: Study, summary: dict[str, Any]) -> list[str]:
    numeric = [name for name in summary if name not in TEXT_COLUMNS]
    check_metrics(study.report, numeric)
    main = study.report.metric or MAIN_METRICS.get(summary.get("workload", ""), "success_rate")
    usual = ["asked_expected", "lookups_censored"] if main == "asked_mean" else ["trust_mae"]
    also = study.report.also or [name for name in usual + COST_METRICS if name in numeric]
    return list(dict.fromkeys([main if column_of(main) in numeric else numeric[0], *also]))
