"""The program's warnings: which of them matter, and which settings each concerns."""

from collections import Counter
from collections.abc import Collection, Mapping

from .job import WARNING
from .study import Study, describe
from .warning_codes import NO_EFFECT, RunWarning
from .wording import counted, listing

MOST_SETTINGS = 4

# By a warning's text, the line that is shown: that text and what it concerns.
Warnings = dict[str, str]


def program_warnings(study: Study, given: Mapping[RunWarning, Counter[int]],
                     heard: Collection[int], by_run: bool) -> Warnings:
    """`given` counts by warning and cell, and `heard` are the cells that could have given any."""
    family = {cell: frozenset(item for item in study.cells[cell].flags.items()
                              if item[0] != "model") for cell in heard}
    idle: dict[str, set[int]] = {}
    for (text, code, subject), cells in given.items():
        if code == NO_EFFECT:
            idle.setdefault(subject, set()).update(cells)
    # A baseline ignores by design what another model uses. Their reasons may differ in wording.
    used = {flag: {family[cell] for cell in heard if cell not in cells}
            for flag, cells in idle.items()}
    lines: Warnings = {}
    for (text, code, subject), cells in given.items():
        if code == NO_EFFECT:
            cells = Counter({c: n for c, n in cells.items() if family[c] not in used[subject]})
        if cells:
            lines |= concerning(study, text, cells, by_run)
    return lines


def confirming_warnings(said: Warnings, known: Collection[str], left_out: list[str]) -> Warnings:
    """Those of the confirming runs that the study does not have too, marked as theirs."""
    start = f"{WARNING}in the confirming runs, "
    texts = [f"{start}{flag} does not apply, and is left out" for flag in left_out]
    return dict(zip(texts, texts)) | {
        start + text.removeprefix(WARNING): start + line.removeprefix(WARNING)
        for text, line in said.items() if text not in known}


def concerning(study: Study, text: str, cells: Counter[int], by_run: bool) -> Warnings:
    """`cells` counts runs if `by_run`, and else settings."""
    noun, total = ("run", len(study.seeds)) if by_run else ("setting", 1)
    total *= len(study.cells)
    scope = f"every {noun}" if cells.total() == total else \
        f"{cells.total():,} of {counted(total, noun)}"
    if len(cells) < len(study.cells):
        scope += f": {describe_cells(study, sorted(cells))}"
    return {text: f"{text} ({scope})"}


def describe_cells(study: Study, cells: list[int]) -> str:
    """By what the cells share, if no other has that too."""
    levels = [study.cells[cell].levels for cell in cells]
    shared = {key: value for key, value in levels[0].items()
              if all(each[key] == value for each in levels)}
    if sum(shared.items() <= cell.levels.items() for cell in study.cells) == len(cells):
        return describe(shared)
    return listing([describe(each) for each in levels], MOST_SETTINGS)
