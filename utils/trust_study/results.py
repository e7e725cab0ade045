"""Reads a folder's runs back."""

import csv
import io
import json
import math
import zipfile
from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from .columns import TEXT_COLUMNS
from .derived import Derived
from .errors import StudyError
from .job import JOB_RECORD
from .meanings import Meanings, separate
from .metrics import Glossary, column_of
from .plan import Plan
from .selection import select
from .store import Store
from .study import Study
from .warning_codes import RunWarning, stored_warnings

Run = tuple[int, int]  # Cell and seed.


@dataclass
class Failure:
    cell: int
    seed: int
    cause: str
    command: str


@dataclass
class Results:
    study: Study
    summaries: pd.DataFrame = field(default_factory=pd.DataFrame)  # By run, for the CSV files.
    values: pd.DataFrame = field(default_factory=pd.DataFrame)  # By run; see Meanings.
    metrics: list[str] = field(default_factory=list)  # The first decides who leads.
    glossary: Glossary = field(default_factory=Glossary)
    notes: list[str] = field(default_factory=list)  # On what the metrics are.
    rounds: dict[int, pd.DataFrame] = field(default_factory=dict)  # By (seed, round), for a cell.
    round_counts: dict[Run, int] = field(default_factory=dict)  # If the study has windows.
    by_round: set[str] = field(default_factory=set)  # Columns that have a value in some round.
    histograms: dict[tuple[int, str], Counter[float]] = field(default_factory=dict)
    lawful_lookups: Counter[Run] = field(default_factory=Counter)  # In the "asked" histograms.
    by_model: dict[Run, dict[str, dict[str, Any]]] = field(default_factory=dict)  # If it is mixed.
    declared: dict[str, set[tuple[str, str]]] = field(default_factory=dict)  # See columns.csv.
    seconds: dict[Run, float] = field(default_factory=dict)
    versions: set[str] = field(default_factory=set)
    derived: Derived = field(default_factory=Derived)
    warnings: dict[RunWarning, Counter[int]] = field(default_factory=dict)  # Runs, by cell.
    failures: list[Failure] = field(default_factory=list)

    def table(self, metric: str, cells: list[int]) -> Any:
        """An array of cells by seeds."""
        wanted = pd.MultiIndex.from_product([cells, self.study.seeds])
        column = self.values[metric].reindex(wanted) if metric in self.values \
            else pd.Series(index=wanted, dtype=float)
        return column.to_numpy(float).reshape(len(cells), -1)

    def samples(self, metric: str, cells: list[int]) -> pd.Series:
        """By seed, the mean over the cells. A seed that lacks any of them is left out."""
        return pd.Series(self.table(metric, cells).mean(axis=0), index=self.study.seeds)


def _rows(archive: zipfile.ZipFile, name: str) -> list[dict[str, str]]:
    if name not in archive.namelist():
        return []
    return list(csv.DictReader(io.StringIO(archive.read(name).decode(errors="replace"))))


def _number(text: str | None) -> float:
    try:
        return float(text or "nan")
    except ValueError:
        return math.nan


def load_results(plan: Plan, store: Store, keep_rounds: set[int]) -> Results:
    """Results by round are kept only for the cells given."""
    results = Results(plan.study)
    summaries = {}
    for index, cell in enumerate(plan.cells):
        for seed in plan.study.seeds:
            job = plan.job(cell, seed)
            if not store.has(job):
                failed = store.failure_path(job)
                cause = failed.read_text() if failed.exists() else "not run yet"
                results.failures.append(Failure(index, seed, cause, job.repeat_command()))
                continue
            with zipfile.ZipFile(store.archive_path(job)) as archive:
                summaries[index, seed] = _read_run(results, archive, index, seed)
    if not summaries:
        return results

    results.summaries = pd.DataFrame(summaries.values(), pd.MultiIndex.from_tuples(summaries))
    meanings = separate(results.summaries)
    selection = select(plan.study, meanings, list(results.declared))
    if plan.study.report.windows:
        _add_windows(results, plan, store, selection.by_round)
        meanings = separate(results.summaries)
    results.values, results.metrics = meanings.values, selection.metrics
    results.glossary = meanings.glossary
    for name, accounts in results.declared.items():
        if len(accounts) > 1:
            raise StudyError(f"the runs give {name} different units or directions, so they cannot"
                             " be compared; give each metric a column of its own")
        results.glossary.declare(name, *min(accounts))
    results.glossary.direct({each: direction for name, direction in plan.study.report.better.items()
                             for each in meanings.both(name)} | plan.study.report.better)
    columns = dict.fromkeys(map(column_of, results.metrics))
    results.notes = list(dict.fromkeys(
        filter(None, [selection.note, *map(meanings.notes.get, columns)])))
    _keep_rounds(results, plan, store, keep_rounds, meanings)
    return results


def _cells(row: dict[str, str]) -> dict[str, Any]:
    return {name: text if name in TEXT_COLUMNS else _number(text) for name, text in row.items()}


def _read_run(results: Results, archive: zipfile.ZipFile, cell: int, seed: int) -> dict[str, Any]:
    summary = _cells(_rows(archive, "summary.csv")[0])
    # A program may have files of its own with these names.
    if models := {row["model"]: _cells(row) for row in _rows(archive, "by-model.csv")
                  if list(row)[:len(TEXT_COLUMNS)] == list(TEXT_COLUMNS)}:
        results.by_model[cell, seed] = models
    for row in _rows(archive, "columns.csv"):
        if list(row) == ["column", "unit", "better"] and row["column"] in summary:
            results.declared.setdefault(row["column"], set()).add((row["unit"], row["better"]))
    for row in _rows(archive, "histograms.csv"):
        value, count = float(row["value"]), int(row["count"])
        if row["metric"] != "asked":
            value = float(f"{value:.4g}")  # Four digits keep the pooled latencies few.
        elif 0 < summary.get("asked_expected", math.nan) < math.inf:
            value = round(value)
            results.lawful_lookups[cell, seed] += count
        else:
            continue  # The peers asked are drawn only against their own runs' law.
        results.histograms.setdefault((cell, row["metric"]), Counter())[value] += count
    record = json.loads(archive.read(JOB_RECORD))
    results.seconds[cell, seed] = record["wall_time_s"]
    for warning in stored_warnings(record):
        results.warnings.setdefault(warning, Counter())[cell] += 1
    if "run.json" in archive.namelist():
        record = json.loads(archive.read("run.json"))
        results.versions.add(f"trust {record['trust_version']}, ns-{record['ns3_version']}")
        results.derived.add(cell, seed, record)
    return summary


def _read_rounds(plan: Plan, store: Store, run: Run, columns: list[str]) -> pd.DataFrame:
    with zipfile.ZipFile(store.archive_path(plan.job(plan.cells[run[0]], run[1]))) as archive:
        rows = _rows(archive, "rounds.csv")
    return pd.DataFrame({name: [_number(row.get(name)) for row in rows] for name in columns},
                        index=range(1, len(rows) + 1), dtype=float)


def _add_windows(results: Results, plan: Plan, store: Store, columns: list[str]) -> None:
    means = []
    for run in results.summaries.index:
        rounds = _read_rounds(plan, store, run, columns)
        results.round_counts[run] = len(rounds)
        results.by_round.update(rounds.columns[rounds.count() > 0])
        means.append({f"{name}@{window}": mean if last <= len(rounds) else math.nan
                      for window, (first, last) in plan.study.report.windows.items()
                      for name, mean in rounds.loc[first:last].mean().items()})
    windows = pd.DataFrame(means, results.summaries.index)
    results.summaries = results.summaries.drop(columns=windows.columns, errors="ignore") \
        .join(windows)


def _keep_rounds(results: Results, plan: Plan, store: Store, cells: set[int],
                 meanings: Meanings) -> None:
    column = column_of(results.metrics[0])
    moved = meanings.split.get(column, pd.Series(False, results.summaries.index))
    for cell in cells:
        rounds = {seed: _read_rounds(plan, store, (cell, seed), [column])
                  for seed in plan.study.seeds if not moved.get((cell, seed), True)}
        if rounds := {seed: frame for seed, frame in rounds.items() if len(frame)}:
            results.rounds[cell] = pd.concat(rounds).replace([math.inf, -math.inf], math.nan)
