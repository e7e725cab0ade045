"""The report's answer and tables, and those tables as CSV and LaTeX."""

import math
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from .comparison import Standing, by_level, series_samples
from .csv_files import write_csv
from .metrics import label, plain_name, sign
from .results import Results
from .statistics import ALPHA, intervals
from .store import write_atomically
from .study import short_name

DASH = "–"
BEHIND = " ▿"
LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
         "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}",
         "±": r"$\pm$", DASH: "--", "▿": r"$\downarrow$", "\n": " ",
         **{character: "\\" + character for character in "&%$#_{}"}}


@dataclass
class Table:
    caption: str
    header: list[str]
    rows: list[list[str]] = field(default_factory=list)
    bold: set[tuple[int, int]] = field(default_factory=set)  # (row, column)
    name: str = ""


def estimate(mean: float, half: float, signed: bool = False) -> str:
    """With as many decimals as the size of the numbers deserves."""
    if math.isnan(mean):
        return DASH
    size = max(abs(mean), 0 if math.isnan(half) else half)
    decimals = 0 if size >= 1000 or size == 0 else 1 if size >= 10 else 3 if size >= 0.1 else 4
    text = f"{mean:{'+' if signed else ''},.{decimals}f}"
    return text if math.isnan(half) or half == 0 else f"{text} ± {half:,.{decimals}f}"


def _p_text(p: float) -> str:
    return DASH if math.isnan(p) else "< 0.001" if p < 0.001 else f"{p:.3f}"


def answer(results: Results, overall: Standing, conditions: int,
           by_condition: dict[str, Standing]) -> str:
    metric = results.metrics[0]
    means = overall.means.dropna(subset=["mean"])
    if means.empty:
        return f"No seed has a value of {plain_name(metric)} under every condition."
    best = estimate(means["mean"].iloc[0], means["half"].iloc[0])
    scope = f", averaged over {conditions} conditions" if conditions > 1 else ""
    if len(means) == 1:
        return f"The {plain_name(metric)} is {best}{scope}."

    second = str(means.index[1])
    gap = overall.against_leader(second)
    compared = results.study.report.compare
    first, other = (name if compared in ("model", "case") else f"{short_name(compared)} = {name}"
                    for name in (overall.leader, second))
    if math.isnan(gap["p_holm"]):
        verdict = "one seed cannot say whether that is significant"
    elif gap["half"] == 0:
        verdict = "the difference is the same in every seed"
    else:
        p = _p_text(gap["p_holm"])
        verdict = (f"the paired difference is {'' if gap['p_holm'] < ALPHA else 'not '}significant"
                   f" (p {p if p[0] == '<' else '= ' + p}, {gap['n']} seeds)")
    text = (f"{first} has the {'highest' if sign(metric) > 0 else 'lowest'} {plain_name(metric)},"
            f" {best}{scope}. It leads {other} by"
            f" {estimate(abs(gap['difference']), gap['half'])}, and {verdict}.")
    upsets = sum(standing.is_behind(overall.leader) for standing in by_condition.values())
    if upsets:
        text += f" It is significantly behind in {upsets} of the conditions."
    return text


def law_answer(results: Results) -> str:
    """How query cost compares with nr/p; empty for other workloads."""
    if "asked_expected" not in results.summaries:
        return ""
    runs = results.summaries[results.summaries["discovery"] == "sample"]
    cells = runs[["asked_mean", "asked_expected", "lookups_censored"]].groupby(level=0).mean()
    cells = cells.dropna()
    if cells.empty:
        return ""
    worst = (cells["asked_mean"] / cells["asked_expected"] - 1).abs().max()
    censored = (cells["lookups_censored"] > 0).sum()
    return (f"With discovery by sample, the mean number of peers asked is within {worst:.1%} of"
            " nr/p, allowing for an overlay's loss, in every setting."
            + (f" In {censored}, some lookups ran out of peers." if censored else ""))


def overall_table(results: Results, overall: Standing) -> Table:
    main, *others = results.metrics
    study = results.study
    cells = list(range(len(study.cells)))
    extra = [intervals(series_samples(results, metric, cells)) for metric in others]
    table = Table("Means with 95% intervals over the seeds. Differences are paired by seed, and p"
                  " is adjusted by Holm's method.",
                  [short_name(study.report.compare), label(main), "against the leader", "p",
                   *map(label, others)], bold={(0, 0), (0, 1)})
    for series, (_, mean, half) in overall.means.iterrows():
        against = [DASH, DASH]
        if series != overall.leader:
            gap = overall.against_leader(series)
            against = [estimate(gap["difference"], gap["half"], True), _p_text(gap["p_holm"])]
        table.rows.append([series, estimate(mean, half), *against,
                           *(estimate(*frame.loc[series, ["mean", "half"]]) for frame in extra)])
    return table


def settings_table(results: Results, conditions: dict[str, list[int]]) -> Table:
    """For a study that compares nothing."""
    table = Table("Means with 95% intervals over the seeds.",
                  ["setting", *map(label, results.metrics)])
    for name, cells in conditions.items():
        means = intervals(pd.DataFrame({m: results.samples(m, cells) for m in results.metrics}))
        table.rows.append([name, *map(estimate, means["mean"], means["half"])])
    return table


def condition_table(results: Results, metric: str, conditions: dict[str, Standing]) -> Table:
    study = results.study
    series = list(by_level(study, list(range(len(study.cells))), study.report.compare))
    table = Table(f"{label(metric)}. The best is bold;{BEHIND} marks those significantly behind it,"
                  " by Holm's method over all pairs in the table.", ["condition", *series])
    for condition, standing in conditions.items():
        if standing.means["mean"].nunique() > 1:
            table.bold.add((len(table.rows), 1 + series.index(standing.leader)))
        table.rows.append([condition, *(estimate(*standing.means.loc[name, ["mean", "half"]])
                                        + BEHIND * standing.is_behind(name) for name in series)])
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
