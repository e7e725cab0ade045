"""The report's tables, and those as CSV and LaTeX."""

from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from .comparison import Standing, series_means
from .confirmation import Confirmation
from .csv_files import write_csv
from .results import Results
from .statistics import intervals
from .store import write_atomically
from .study import EVERYTHING, by_level, describe, short_name
from .wording import DASH, counted, estimate, mean_text, p_text

BEHIND = " ▿"
EMPTY = "A dash stands for no value."
LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
         "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}",
         "±": r"$\pm$", DASH: "--", "▿": r"$\downarrow$", "→": r"$\rightarrow$", "\n": " ",
         **{character: "\\" + character for character in "&%$#_{}"}}


@dataclass
class Table:
    caption: str
    header: list[str]
    rows: list[list[str]] = field(default_factory=list)
    bold: set[tuple[int, int]] = field(default_factory=set)  # (row, column)
    name: str = ""


def cell_text(results: Results, row: pd.Series) -> str:
    """A mean or a paired difference, with the number of seeds if some lack a value."""
    text = mean_text(row) if "mean" in row else estimate(row["difference"], row["half"], True)
    seeds = int(row["n"])
    return f"{text} ({counted(seeds, 'seed')})" if 0 < seeds < len(results.study.seeds) else text


def overall_table(results: Results, overall: Standing) -> Table:
    main, *others = results.metrics
    study, label = results.study, results.glossary.label
    cells = list(range(len(study.cells)))
    extra = [series_means(results, metric, cells) for metric in others]
    base = "the leader" if len(overall.leaders) == 1 else overall.first
    table = Table("Means with 95% intervals over the seeds. Differences are paired by seed, and p"
                  f" is adjusted by Holm's method. {EMPTY}",
                  [short_name(study.report.compare), label(main), f"against {base}", "p",
                   *map(label, others)])
    for series, row in overall.means.iterrows():
        against = [DASH, DASH]
        if series != overall.first:
            gap = overall.against_first(series)
            against = [cell_text(results, gap), p_text(gap["p_holm"])]
        if series in overall.leaders:
            table.bold |= {(len(table.rows), 0), (len(table.rows), 1)}
        table.rows.append([series, cell_text(results, row), *against,
                           *(cell_text(results, frame.loc[series]) for frame in extra)])
    return table


def settings_table(results: Results, conditions: dict[str, list[int]]) -> Table:
    """For a study that compares nothing."""
    table = Table(f"Means with 95% intervals over the seeds. {EMPTY}",
                  ["setting", *map(results.glossary.label, results.metrics)])
    for name, cells in conditions.items():
        means = intervals(pd.DataFrame({m: results.samples(m, cells) for m in results.metrics}),
                          list(map(results.glossary.limits, results.metrics)))
        table.rows.append([name, *(cell_text(results, row) for _, row in means.iterrows())])
    return table


def condition_table(results: Results, metric: str, conditions: dict[str, Standing]) -> Table:
    study = results.study
    series = list(by_level(study, list(range(len(study.cells))), study.report.compare))
    marks = (f"The best is bold;{BEHIND} marks those significantly behind it, by Holm's method over"
             " all pairs in the table." if results.glossary.sign(metric) else
             "Neither way is known to be better; better in [report] can say which.")
    table = Table(f"{results.glossary.label(metric)}. {marks}", ["condition", *series])
    for condition, standing in conditions.items():
        table.bold |= {(len(table.rows), 1 + series.index(name)) for name in standing.leaders}
        table.rows.append([condition, *(cell_text(results, standing.means.loc[name])
                                        + BEHIND * standing.is_behind(name) for name in series)])
    return table


def confirmation_table(results: Results, confirmation: Confirmation) -> Table:
    metrics = results.metrics
    table = Table(f"The study → the confirming runs, with {confirmation.name}: means over the seeds"
                  " that both have, and the main metric's paired difference with its 95% interval."
                  f" {EMPTY}", ["setting", results.glossary.label(metrics[0]), "difference",
                                *map(results.glossary.label, metrics[1:])])
    for cell, rows in confirmation.sides.groupby("cell", sort=False):
        main, *others = (f"{estimate(row.study)} → {estimate(row.confirming)}" if row.n else DASH
                         for row in rows.itertuples())
        table.rows.append([describe(results.study.cells[cell].levels) or EVERYTHING, main,
                           cell_text(confirmation.results, rows.iloc[0]), *others])
    return table


def write_table(table: Table, folder: Path) -> None:
    def line(cells: list[str], row: int) -> str:
        texts = ["".join(LATEX.get(character, character) for character in cell) for cell in cells]
        return " & ".join(rf"\textbf{{{text}}}" if (row, column) in table.bold else text
                          for column, text in enumerate(texts)) + r" \\"

    write_csv(folder / f"{table.name}.csv", [table.header, *table.rows])
    write_atomically(folder / f"{table.name}.tex", "\n".join([
        rf"\begin{{tabular}}{{l{'r' * (len(table.header) - 1)}}}", r"\hline",
        line(table.header, -1), r"\hline", *map(line, table.rows, range(len(table.rows))),
        r"\hline", r"\end{tabular}", ""]))
