"""Writes all that is derived from a finished search."""

from collections import Counter

import numpy as np

from .attack_plan import NO_ATTACK
from .canvas import Canvas, Picture
from .comparison import Standing, compare, series_samples
from .csv_files import write_comparisons, write_csv, write_means, write_runs
from .details import Details
from .errors import StudyError, StudyFailure
from .idle_results import idle_in_results
from .plan import Plan, SearchRecord
from .report import MOST_FAILURES, render, run_warnings
from .results import Results, load_results
from .run_warnings import Warnings
from .statistics import ALPHA, intervals, paired_differences
from .store import Store
from .study import CASE, by_level, short_name
from .styles import BLACK, BLUE, GREY, assign_styles
from .tables import Table, cell_text, condition_table, write_table
from .wording import DASH, budget_text, counted, estimate, listing, mean_text, p_text

WORST = "each under its worst attack"


class Verdict:
    """The runs of every model under every worst attack."""

    def __init__(self, results: Results, record: SearchRecord) -> None:
        self.results, self.record, self.metric = results, record, record.metric
        study = results.study
        self.cell = {(cell.levels[study.report.compare], cell.levels[CASE]): index
                     for index, cell in enumerate(study.cells)}
        self.attacks = by_level(study, list(self.cell.values()), CASE)
        own = [self.cell[pair] for pair in record.worst.items()]
        self.standing: Standing = compare(results, self.metric, {WORST: own})[WORST]

    def mean(self, name: str, attack: str) -> dict[str, float]:
        samples = self.results.samples(self.metric, [self.cell[name, attack]]).to_frame()
        return dict(intervals(samples, self.results.glossary.limits(self.metric)).iloc[0])

    def against_baseline(self, name: str) -> str:
        if self.record.baseline in ("", name):
            return DASH
        frame = series_samples(self.results, self.metric, self.attacks[self.record.worst[name]])
        frame = frame[[name, self.record.baseline]]
        return cell_text(self.results, paired_differences(frame).iloc[0])

    def table(self) -> Table:
        results, baseline = self.results, self.record.baseline
        table = Table(
            f"{results.glossary.label(self.metric)}: means with 95% intervals, on seeds that had no"
            " part in choosing the attacks. Differences are paired by seed.",
            [short_name(results.study.report.compare), NO_ATTACK, "its worst attack",
             *[f"{baseline} under that attack", f"against {baseline}"] * bool(baseline)])
        for name, row in self.standing.means.iterrows():
            if name in self.standing.leaders:
                table.bold |= {(len(table.rows), 0), (len(table.rows), 2)}
            table.rows.append([name, mean_text(self.mean(name, NO_ATTACK)),
                               cell_text(results, row)])
            if baseline:
                table.rows[-1] += [mean_text(self.mean(baseline, self.record.worst[name])),
                                   self.against_baseline(name)]
        return table

    def answer(self) -> str:
        standing, record = self.standing, self.record
        first, *others = standing.means.index
        tried = Counter(trial.model for trial in record.trials if trial.stage == "search").values()
        metric = self.results.glossary.name(self.metric)
        lead = (f"{first} has the best worst case: its {metric} is" if standing.leaders == [first]
                else f"{first}'s {metric} under its worst attack is")
        text = (f"After {'at least ' * (len(set(tried)) > 1)}{counted(min(tried), 'attack')} on"
                f" each model, by up to {budget_text(record.budget)}, {lead}"
                f" {mean_text(standing.means.iloc[0])}.")
        if (against := self.against_baseline(first)) != DASH:
            text += f" That is {against} against {record.baseline} under the same attack."
        if others:
            gap = standing.against_first(others[0])
            text += (f" Next is {others[0]}, which differs from it by"
                     f" {estimate(gap['difference'], gap['half'], True)}; that is"
                     f" {'' if gap['p_holm'] < ALPHA else 'not '}significant (p ="
                     f" {p_text(gap['p_holm'])}, corrected for the pairs of worst cases)."
                     ).replace("= <", "<")
        return text

    def notes(self) -> list[str]:
        """Where the last seeds favour another attack than the one that was chosen."""
        sign = self.standing.sign
        notes = []
        for name, chosen in self.record.worst.items():
            means = {attack: self.mean(name, attack)["mean"] for attack in self.attacks}
            if worse := [f"“{attack}” ({estimate(mean)})" for attack, mean in means.items()
                         if sign * mean < sign * means[chosen] - 1e-12]:
                notes.append(f"On these seeds {name} did worse still under {listing(worse)}.")
        return notes

    def draw(self, canvas: Canvas) -> list[Picture]:
        label, names = self.results.glossary.label(self.metric), list(self.standing.means.index)
        axes = canvas.axes("Each model's worst case", label, "")
        marks = {NO_ATTACK: ([self.mean(name, NO_ATTACK) for name in names], GREY, "o"),
                 "its worst attack": ([self.mean(name, self.record.worst[name]) for name in names],
                                      BLUE, "D")}
        if baseline := self.record.baseline:
            marks[f"{baseline} under that attack"] = (
                [self.mean(baseline, self.record.worst[name]) for name in names], BLACK, "|")
        legend = {}
        for shift, (title, (rows, colour, marker)) in enumerate(marks.items()):
            legend[title] = axes.errorbar(
                [row["mean"] for row in rows], np.arange(len(names)) + 0.2 * (shift - 1),
                xerr=np.nan_to_num([[row["mean"] - row["low"] for row in rows],
                                    [row["high"] - row["mean"] for row in rows]]),
                color=colour, marker=marker, linestyle="", elinewidth=1)
        axes.set_yticks(range(len(names)), names)
        axes.invert_yaxis()
        return [canvas.save(axes, "worst", "Means with 95% intervals.", legend),
                self._draw_search(canvas, label, names)]

    def _draw_search(self, canvas: Canvas, label: str, names: list[str]) -> Picture:
        axes = canvas.axes("The worst so far, in the search", "attacks tried", label)
        sign, legend = self.standing.sign, {}
        for name, style in assign_styles(names).items():
            values = np.array([trial.value for trial in self.record.trials
                               if (trial.model, trial.stage) == (name, "search")], float)
            legend[name], = axes.step(range(1, len(values) + 1),
                                      sign * np.fmin.accumulate(sign * values), where="post",
                                      **style | {"markevery": 0.15})
        return canvas.save(axes, "search", "On the search's own seeds, so these overstate the"
                           " harm. A line that still moves at the end calls for more trials.",
                           legend)


def write_attack_report(plan: Plan, record: SearchRecord,
                        store: Store) -> tuple[str, Warnings, int]:
    """Returns the answer with its notes, the warnings, and how many results are missing."""
    if not record.worst:
        raise StudyError(f"the search in {store.folder} has not ended; its command resumes it")
    results = load_results(plan, store, set())
    store.remove_outputs()
    write_runs(results, store.folder)
    if not results.seconds:
        raise StudyFailure(f"no run has finished; the first says: {results.failures[0].cause}")
    write_means(results, store.folder)
    Details(plan, store, results).join()
    write_csv(store.folder / "search.csv", [
        ["stage", "model", "attack", record.metric, "failure"],
        *([trial.stage, trial.model, trial.attack, "" if trial.value is None else trial.value,
           trial.cause] for trial in record.trials)])

    verdict = Verdict(results, record)
    standings = {metric: compare(results, metric, verdict.attacks)
                 for metric in dict.fromkeys([record.metric, *results.metrics])}
    tables = [verdict.table(), *(condition_table(results, *each) for each in standings.items())]
    standings[record.metric][WORST] = verdict.standing
    write_comparisons(standings, store.folder)
    for number, table in enumerate(tables, 1):
        table.name = f"table-{number:02d}"
        write_table(table, store.folder / "tables")

    commands = {name: plan.job(plan.cells[verdict.cell[name, record.worst[name]]],
                               plan.study.seeds[0]).repeat_command()
                for name in verdict.standing.means.index}
    failures = [f"{trial.model} under {trial.attack}: {trial.cause}"
                for trial in record.trials if trial.cause]
    failures += [f"{each.cause}; repeat it: {each.command}" for each in results.failures]
    answer, notes = verdict.answer(), results.notes + verdict.notes()
    warnings = run_warnings(results) | idle_in_results(results)
    render("attack.html", store, study=plan.study, record=record, answer=answer, notes=notes,
           warnings=list(warnings.values()), tables=tables, commands=commands, results=results,
           pictures=verdict.draw(Canvas(store.folder / "figures")),
           failures=failures[:MOST_FAILURES], failure_count=len(failures))
    return "\n".join([answer, *notes]), warnings, len(failures)
