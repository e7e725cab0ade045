"""Warnings of a study's keys that do nothing, as far as the study alone shows it."""

from collections import Counter
from collections.abc import Sequence

from .run_warnings import Warnings, concerning
from .study import Study, describe


def plain(texts: Sequence[str]) -> Warnings:
    return {f"warning: {text}": f"warning: {text}" for text in texts}


def idle_keys(study: Study, identities: Sequence[str]) -> Warnings:
    """Cells of one identity share their runs."""
    texts = [f"{key} in [fixed] has no effect: every case sets its own" for key in study.overridden]
    used = {metric.partition("@")[2] for metric in study.report.named}
    texts += [f"the window {name} is in no table or figure: name it in metric or also, as in"
              f" column@{name}" for name in study.report.windows if name not in used]
    first: dict[str, int] = {}
    for cell, identity in enumerate(identities):
        if first.setdefault(identity, cell) != cell:
            one, other = (study.cells[each].levels for each in (first[identity], cell))
            keys = [key for key in one if one[key] != other[key]]
            names = [describe({key: levels[key] for key in keys}) for levels in (one, other)]
            texts.append(f"“{names[0]}” and “{names[1]}” are the same setting")
    return plain(texts)


def late_windows(study: Study, rounds: Sequence[tuple[int, int]], by_run: bool) -> Warnings:
    """`rounds` has a cell and its number of rounds, for each run or each setting."""
    lines: Warnings = {}
    for name, (_, last) in study.report.windows.items():
        if cells := Counter(cell for cell, count in rounds if count < last):
            lines |= concerning(study, f"warning: the window {name} has no value: it ends in round"
                                f" {last}, after the run does", cells, by_run)
    return lines
