"""The results of each model within mixed populations."""

from pathlib import Path
from typing import Any

import pandas as pd

from .columns import TEXT_COLUMNS
from .csv_files import write_csv
from .results import Results
from .statistics import intervals, paired_differences
from .study import EVERYTHING, describe
from .tables import EMPTY, Table, cell_text
from .wording import DASH

MOST_SETTINGS = 200  # Beyond this, the table is for by-model.csv alone.


def write_by_model(results: Results, folder: Path) -> None:
    columns = list(dict.fromkeys(name for models in results.by_model.values()
                                 for row in models.values() for name in row
                                 if name not in TEXT_COLUMNS))
    rows: list[list[Any]] = [["setting", "run", "model", *columns]]
    for (cell, seed), models in results.by_model.items():
        rows += [[_setting(results, cell), seed, model, *(row.get(name, "") for name in columns)]
                 for model, row in models.items()]
    write_csv(folder / "by-model.csv", rows)


def by_model_table(results: Results) -> Table | None:
    cells = list(dict.fromkeys(cell for cell, _ in results.by_model))
    known = {name for models in results.by_model.values() for row in models.values()
             for name in row}
    metrics = [metric for metric in results.metrics if _column(metric) in known]
    if not metrics or len(cells) > MOST_SETTINGS:
        return None
    label = results.glossary.label
    table = Table("Each model's own peers: means with 95% intervals over the seeds. The difference"
                  f" is from the setting's first model, paired by seed. {EMPTY}",
                  ["setting", "model", label(metrics[0]), "difference", *map(label, metrics[1:])])
    for cell in cells:
        samples = [_samples(results, cell, metric) for metric in metrics]
        means = [intervals(each, results.glossary.limits(metric))
                 for each, metric in zip(samples, metrics)]
        first = samples[0].columns[0]
        for model in samples[0]:
            gap = DASH if model == first else \
                cell_text(results, paired_differences(samples[0][[model, first]]).iloc[0])
            main, *others = (cell_text(results, each.loc[model]) for each in means)
            table.rows.append([_setting(results, cell), model, main, gap, *others])
    return table


def _setting(results: Results, cell: int) -> str:
    return describe(results.study.cells[cell].levels) or EVERYTHING


def _column(metric: str) -> str:
    return metric.removeprefix("replay_")


def _samples(results: Results, cell: int, metric: str) -> pd.DataFrame:
    """Seeds by models. Empty where the run as a whole has no value in the metric's meaning."""
    whole = results.samples(metric, [cell])
    by_seed = {seed: {model: row.get(_column(metric)) if pd.notna(whole[seed]) else None
                      for model, row in results.by_model[cell, seed].items()}
               for seed in results.study.seeds if (cell, seed) in results.by_model}
    return pd.DataFrame.from_dict(by_seed, orient="index", dtype=float)
