"""A study's runs beside those that confirm them."""

import json
import zipfile
from dataclasses import dataclass

import numpy as np
import pandas as pd

from .comparison import Standing, compare
from .derived import in_force
from .plan import ConfirmingPlan, Plan
from .results import Results, load_results
from .statistics import ALPHA, holm, intervals
from .store import Store
from .study import EVERYTHING, conditions_of, short_name
from .warning_codes import NO_EFFECT
from .wording import listing

MOST_VALUES = 3
TOGETHER = "the repeated conditions together"


@dataclass
class Confirmation:
    overrides: dict[str, str]
    results: Results  # Of the confirming runs alone.
    # A row for each setting and metric: the study's cell, and over the n seeds that both sides
    # have, their means (study, confirming) and the difference with its half width.
    sides: pd.DataFrame
    # The study's significant differences in the main metric, in the repeated conditions: winner,
    # loser, study, and the confirming runs' n, difference, half and p_holm.
    claims: pd.DataFrame
    tested: bool  # Whether the study had the seeds to test any pair there.
    differences: dict[str, set[tuple[str, str]]]  # By flag or attribute; "" where a side has none.
    idle: list[str]  # The settings that have no effect in the confirming runs alone.

    @property
    def name(self) -> str:
        return ", ".join(f"{short_name(key)} = {value}" for key, value in self.overrides.items())

    def other_differences(self, names: list[str]) -> list[str]:
        return [f"{short_name(name)} (" + listing(
            [f"{own or 'none'} against {other or 'none'}"
             for own, other in sorted(self.differences[name])], MOST_VALUES) + ")"
            for name in names]


def load_confirmation(plan: Plan, confirming: ConfirmingPlan, store: Store, results: Results,
                      standings: dict[str, Standing]) -> Confirmation:
    """`standings` are the study's in its main metric, by condition, if it has tested them."""
    other = load_results(confirming, store, set())
    places = {tuple(cell.levels.values()): index for index, cell in enumerate(plan.study.cells)}
    originals = [places[tuple(cell.levels.values())] for cell in other.study.cells]
    conditions = conditions_of(other.study)
    main = results.metrics[0]
    standings = standings or compare(results, main, {
        name: [originals[cell] for cell in cells] for name, cells in conditions.items()})
    for metric in results.metrics:
        if other.glossary.label(metric) != results.glossary.label(metric):
            other.values[metric] = np.nan  # Another workload gave the column its other meaning.
    again = compare(other, main, conditions)
    if len(conditions) > 1:  # The answer's ranking is of such a mean.
        standings = standings | compare(results, main, {TOGETHER: originals})
        again |= compare(other, main, {TOGETHER: list(range(len(originals)))})
    own_idle = {warning.subject for warning in results.warnings if warning.code == NO_EFFECT}
    idle = [warning.subject.removeprefix("--") for warning in other.warnings
            if warning.code == NO_EFFECT and warning.subject not in own_idle]
    return Confirmation(
        confirming.overrides, other, _sides(results, other, originals),
        _claims(standings, again, results.glossary.sign(main) or 1),
        any(standings[name].pairs["p_holm"].count() for name in again),
        _differences(plan, confirming, store, originals),
        list(dict.fromkeys(confirming.left_out + idle)))


def _sides(results: Results, other: Results, originals: list[int]) -> pd.DataFrame:
    rows = []
    for condition, cells in conditions_of(other.study).items():
        for cell in cells:
            series = other.study.cells[cell].levels.get(other.study.report.compare, EVERYTHING)
            for metric in results.metrics:
                pair = pd.DataFrame({"study": results.samples(metric, [originals[cell]]),
                                     "confirming": other.samples(metric, [cell])}).dropna()
                means = intervals(pair.assign(difference=pair["confirming"] - pair["study"]))
                rows.append({"condition": condition, "series": series, "metric": metric,
                             "cell": originals[cell], "n": len(pair), **means["mean"],
                             "half": means["half"]["difference"]})
    return pd.DataFrame(rows)


def _claims(own: dict[str, Standing], other: dict[str, Standing], sign: int) -> pd.DataFrame:
    rows = []
    for condition, standing in other.items():
        again = standing.pairs.set_index(["first", "second"])
        for pair in own[condition].pairs.query(f"p_holm < {ALPHA}").itertuples():
            n, difference, half, p = again.loc[(pair.first, pair.second),
                                               ["n", "difference", "half", "p"]]
            turn = 1 if pair.difference * sign > 0 else -1
            rows.append((condition, *(pair.first, pair.second)[::turn], pair.difference * turn, n,
                         difference * turn, half, p))
    claims = pd.DataFrame(rows, columns=["condition", "winner", "loser", "study", "n",
                                         "difference", "half", "p"])
    # The study chose these pairs, so they alone are the family.
    return claims.assign(p_holm=holm(claims["p"]))


def _taken(plan: Plan, store: Store, cell: int) -> dict[str, str]:
    """The flags and attributes that a setting ran with; empty if no run.json says."""
    for seed in plan.study.seeds:
        if store.has(job := plan.job(plan.cells[cell], seed)):
            with zipfile.ZipFile(store.archive_path(job)) as archive:
                if "run.json" not in archive.namelist():
                    break
                record = json.loads(archive.read("run.json"))
            taken = dict(in_force(record), RngRun="")
            if taken.get("network") == "disc":  # It has these as wifi does, but not as flags.
                usual = taken.get("ns3::trust::DiscChannel::Range", "")
                taken = {"propagation": "range", "range": usual} | taken
            return taken
    return {}


def _differences(plan: Plan, confirming: ConfirmingPlan, store: Store,
                 originals: list[int]) -> dict[str, set[tuple[str, str]]]:
    found: dict[str, set[tuple[str, str]]] = {}
    for cell, original in enumerate(originals):
        own, other = _taken(plan, store, original), _taken(confirming, store, cell)
        for name in own | other if own and other else ():
            if name not in confirming.overrides and own.get(name) != other.get(name):
                found.setdefault(name, set()).add((own.get(name, ""), other.get(name, "")))
    return found
