"""Warnings of a study's keys that do nothing, where only the results show it."""

import pandas as pd

from .columns import TEXT_COLUMNS
from .idle_keys import late_windows, plain
from .metrics import column_of
from .results import Results
from .run_warnings import Warnings
from .study import CASE, group_cells


def idle_in_results(results: Results) -> Warnings:
    study = results.study
    texts = []
    for metric in study.report.named:
        column = column_of(metric)
        if metric != column and column not in results.by_round:
            texts.append(f"{metric} has no value: {column} is empty in every round")
        elif not results.summaries[metric].count() and not _always_late(results, metric):
            texts.append(f"{metric} has no value in any run")
    reported = set(map(column_of, results.metrics))
    ranked = reported if study.report.compare else set()
    for column in study.report.better:
        if column not in ranked:
            cause = "nothing is compared" if column in reported else "it is not in metric or also"
            texts.append(f"{column} in better has no effect: {cause}")
    numbers = results.summaries.drop(columns=list(TEXT_COLUMNS), errors="ignore")
    if numbers.count().any():
        prints = pd.util.hash_pandas_object(numbers, index=False).to_dict()
        texts += [f"{'the cases give' if key == CASE else f'the values of {key} give'} the same"
                  " results in every column and seed"
                  for key in study.dimensions if _changes_nothing(results, prints, key)]
    rounds = [(cell, count) for (cell, _), count in results.round_counts.items()]
    return late_windows(study, rounds, by_run=True) | plain(texts)


def _always_late(results: Results, metric: str) -> bool:
    window = results.study.report.windows.get(metric.partition("@")[2])
    return window is not None and window[1] > max(results.round_counts.values())


def _changes_nothing(results: Results, prints: dict[tuple[int, int], int], key: str) -> bool:
    """`prints` has a hash of each run's numbers. A missing run might have differed."""
    study = results.study
    others = [other for other in study.dimensions if other != key]
    groups = group_cells(study, list(range(len(study.cells))), others).values()
    return not results.failures and all(
        len(cells) > 1 and len({prints[cell, seed] for cell in cells}) == 1
        for cells in groups for seed in study.seeds)
