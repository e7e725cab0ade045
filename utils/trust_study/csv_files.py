"""The result folder's CSV files."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from .columns import TEXT_COLUMNS
from .comparison import Standing
from .confirmation import Confirmation
from .results import Results
from .statistics import intervals
from .store import write_atomically
from .study import CASE


def safe_cell(value: Any) -> str:
    if not isinstance(value, str):
        return "" if math.isnan(value) else f"{value:.{16 if float(value).is_integer() else 10}g}"
    try:
        float(value)
        return value
    except ValueError:  # Text must not run as a spreadsheet's formula.
        return "'" + value if value.lstrip().startswith(("=", "+", "-", "@")) else value


def write_csv(path: Path, rows: Iterable[Sequence[Any]]) -> None:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(safe_cell, row) for row in rows)
    write_atomically(path, text.getvalue())


def parameter_values(results: Results, parameters: list[str], cell: int) -> list[Any]:
    """Where a case leaves a flag to its default, a result column of that name says what it was."""
    given = results.study.cells[cell]
    values: dict[str, Any] = given.flags | given.levels | {CASE: given.levels.get(CASE, "")}
    if cell in results.summaries.index:
        values = results.summaries.loc[cell].iloc[0].to_dict() | values
    return [values.get(name, "") for name in parameters]


def write_runs(results: Results, folder: Path) -> None:
    """Wall times have a file of their own, so that runs.csv repeats byte for byte."""
    parameters = results.study.parameters
    columns = [name for name in results.summaries if name not in parameters]
    rows = dict(zip(results.summaries.index, results.summaries[columns].values.tolist()))
    runs: list[list[Any]] = [[*parameters, "run", "status", *columns]]
    timings: list[list[Any]] = [[*parameters, "run", "wall_time_s"]]
    for cell in range(len(results.study.cells)):
        values = parameter_values(results, parameters, cell)
        for seed in results.study.seeds:
            row = rows.get((cell, seed))
            runs.append([*values, seed, "ok" if row else "failed", *(row or [""] * len(columns))])
            timings.append([*values, seed, results.seconds.get((cell, seed), math.nan)])
    write_csv(folder / "runs.csv", runs)
    write_csv(folder / "timings.csv", timings)


def write_means(results: Results, folder: Path) -> None:
    parameters = results.study.parameters
    columns = [name for name in results.summaries if name not in (*parameters, *TEXT_COLUMNS)]
    limits = np.reshape([results.glossary.limits(name) for name in columns], (-1, 2))
    rows: list[list[Any]] = [[*parameters, "runs", *(
        f"{name}_{part}" for name in columns for part in ("mean", "ci_low", "ci_high")),
        *(f"{name}_runs" for name in columns)]]
    for cell in range(len(results.study.cells)):
        row = parameter_values(results, parameters, cell)
        if cell in results.summaries.index:
            runs = results.summaries.loc[cell, columns]
            row.append(len(runs))
            row += intervals(runs, limits)[["mean", "low", "high"]].to_numpy().ravel().tolist()
            row += runs.count().tolist()
        else:
            row += [0, *[""] * (3 * len(columns)), *[0] * len(columns)]
        rows.append(row)
    write_csv(folder / "results.csv", rows)


def write_comparisons(standings: dict[str, dict[str, Standing]], folder: Path) -> None:
    """`standings` is by metric, then by condition."""
    rows: list[list[Any]] = [["metric", "condition", "first", "second", "runs", "difference",
                              "ci_low", "ci_high", "p", "p_holm"]]
    for metric, conditions in standings.items():
        for condition, standing in conditions.items():
            for first, second, n, mean, half, p, adjusted in standing.pairs.itertuples(index=False):
                rows.append([metric, condition, first, second, n, mean, mean - half, mean + half,
                             p, adjusted])
    write_csv(folder / "comparisons.csv", rows)


def write_confirmation(confirmation: Confirmation, folder: Path) -> None:
    rows: list[list[Any]] = [["condition", "series", "metric", "runs", "study_mean",
                              "confirming_mean", "difference", "ci_low", "ci_high"]]
    rows += [[row.condition, row.series, row.metric, row.n, row.study, row.confirming,
              row.difference, row.difference - row.half, row.difference + row.half]
             for row in confirmation.sides.itertuples()]
    write_csv(folder / "confirmation.csv", rows)
