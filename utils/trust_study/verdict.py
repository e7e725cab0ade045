"""The sentences that say whether the confirming runs bore the study out."""

from typing import Any

import pandas as pd

from .confirmation import Confirmation
from .results import Results
from .statistics import ALPHA
from .study import conditions_of, describe
from .wording import counted, estimate, listing

MOST_NAMED = 4


def verdict(results: Results, confirmation: Confirmation) -> str:
    other = confirmation.results
    repeated, seeds = len(conditions_of(other.study)), len(other.study.seeds)
    sentences = [f"Confirmation with {confirmation.name}, on {repeated} of"
                 f" {counted(len(conditions_of(results.study)), 'condition')} and"
                 f" {counted(seeds, 'seed')}."]
    if other.failures:
        sentences.append(f"{len(other.failures)} of its"
                         f" {counted(seeds * len(other.study.cells), 'run')} have no result.")
    sides = confirmation.sides[confirmation.sides["n"] > 0]
    name = results.glossary.name(results.metrics[0])
    main = sides[sides["metric"] == results.metrics[0]]
    if main.empty:
        return " ".join([*sentences, f"Nothing is confirmed: no seed has a value of {name} on both"
                         " sides."])
    if not sides["difference"].any() and not other.failures:
        return " ".join([*sentences, "The two sides agree exactly in every metric: check that"
                         " those flags change something."])
    sentences += _ranking(results, confirmation)
    gap = main.loc[main["difference"].abs().idxmax()]
    where = describe(results.study.cells[gap["cell"]].levels)
    size = estimate(gap["difference"], gap["half"], True)
    sentences.append(f"The largest gap in {name} is {size}, from {estimate(gap['study'])} to"
                     f" {estimate(gap['confirming'])}" + (f" ({where})." if where else "."))
    # A network brings its own transport and attributes, and flags that the other lacks.
    flags = [flag for flag, pairs in confirmation.differences.items()
             if "::" not in flag and flag != "transport" and any(map(all, pairs))]
    if flags:
        sentences.append(f"The two sides also differ in"
                         f" {listing(confirmation.other_differences(flags))}.")
    if confirmation.idle:
        sentences.append(f"In the confirming runs, {listing(confirmation.idle)} had no effect.")
    return " ".join(sentences)


def _ranking(results: Results, confirmation: Confirmation) -> list[str]:
    claims = confirmation.claims
    if not results.study.report.compare:
        return ["The study compares nothing, so there is no ranking to confirm."]
    if claims.empty:
        return ["There is no ranking to confirm: " + (
            "the study found no significant difference there." if confirmation.tested else
            "the study has too few seeds to tell a difference from chance.")]
    agreement = claims["study"] * claims["difference"]
    kept, turned, gone = claims[agreement > 0], claims[agreement < 0], claims[agreement == 0]
    of_all = f"of the study's {counted(len(claims), 'significant difference')} there"
    sentences = []
    if len(turned):
        sentences += [f"The ranking was reversed in {len(turned)} {of_all}: {_named(turned)}.",
                      _certainty(turned, "reversal")]
    if len(gone):
        sentences.append(f"The ranking did not hold in {len(gone)} {of_all}, which vanished:"
                         f" {_named(gone)}.")
    if len(kept) == len(claims) and (kept["p_holm"] < ALPHA).any():
        sentences += [f"The ranking held: the sign is the same in {len(kept)} {of_all}.",
                      _certainty(kept, "difference")]
    elif len(kept) == len(claims):
        sentences.append(f"The seeds are too few to tell whether the ranking held: the sign is the"
                         f" same in {len(kept)} {of_all}, but no such difference is significant in"
                         " the confirming runs.")
    elif len(kept):
        sentences.append(f"The sign is the same in {len(kept)} {of_all}.")
    if unknown := agreement.isna().sum():
        sentences.append(f"For lack of values, {unknown} {of_all} could not be checked.")
    return sentences


def _certainty(claims: pd.DataFrame, noun: str) -> str:
    sure = (claims["p_holm"] < ALPHA).sum()
    if sure == len(claims):
        return f"Each such {noun} is significant in the confirming runs."
    if sure == 0:
        return f"The seeds are too few to tell such a {noun} from chance."
    return (f"In the confirming runs it is significant in {sure}; for the other"
            f" {len(claims) - sure} the seeds are too few to tell.")


def _named(claims: pd.DataFrame) -> str:
    def name(claim: Any) -> str:
        where = f" under {claim.condition}" if claim.condition else ""
        return (f"{claim.winner} against {claim.loser}{where} ({estimate(claim.study, signed=True)}"
                f" became {estimate(claim.difference, claim.half, True)})")

    return listing([name(claim) for claim in claims.sort_values("p_holm").itertuples()], MOST_NAMED)
