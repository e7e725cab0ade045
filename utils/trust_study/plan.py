"""Turns a study into jobs, each with a key that stands for all that decides its result."""

import hashlib
import json
import os
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from .confirm_plan import applicable_flags, check_same_world, confirming_study
from .errors import StudyError
from .idle_keys import idle_keys, late_windows
from .job import WARNING, Job, file_digest
from .metrics import check_metrics
from .processes import thread_pool
from .program import (check_flags, find_columns, find_libraries, find_program, find_script_inputs,
                      is_trust_sim)
from .run_warnings import Warnings, confirming_warnings, program_warnings
from .study import Cell, Study, describe
from .warning_codes import parse_warning

FILE_FLAGS = ("topology", "mobility", "ratings", "plugin")
SETTING = re.compile(r"(?<==)[^][;|=]*[./][^][;|=]*(?=[];|])")  # A value in brackets, like a path.


@dataclass
class PlannedCell:
    key: str
    command: list[str]  # Without the seed.
    digests: dict[str, str]


@dataclass
class Trial:
    """One model under one attack."""

    stage: str  # "search" or "shortlist".
    model: str
    attack: str  # Its flags, as on a command line.
    value: float | None  # The metric's mean over the stage's seeds.
    cause: str  # Why it has none.


@dataclass
class SearchRecord:
    """How the attacks of a plan were found."""

    budget: float
    baseline: str
    search_seeds: list[int]
    shortlist_seeds: list[int]
    metric: str = ""
    trials: list[Trial] = field(default_factory=list)
    worst: dict[str, str] = field(default_factory=dict)  # By model, the name of a case.
    attacks: dict[str, str] = field(default_factory=dict)  # By that name, the command line.
    optuna: str = ""  # The version that drew the attacks. Folders of 0.2.0 do not say.


@dataclass
class Plan:
    study: Study
    cells: list[PlannedCell]  # As in the study.
    confirming: "ConfirmingPlan | None" = None
    search: SearchRecord | None = None

    def job(self, cell: PlannedCell, seed: int) -> Job:
        return Job(f"{cell.key}-{seed}", (*cell.command, f"--RngRun={seed}"),
                   tuple(cell.digests.items()), self.study.timeout)

    def jobs(self) -> Iterator[Job]:
        """Seed by seed, so that a study stopped early has whole comparisons. Equal cells share."""
        distinct = {cell.key: cell for cell in self.cells}.values()
        yield from (self.job(cell, seed) for seed in self.study.seeds for cell in distinct)
        if self.confirming:
            yield from self.confirming.jobs()

    def keys(self) -> set[str]:
        own = {cell.key for cell in self.cells}
        return own | self.confirming.keys() if self.confirming else own


@dataclass
class ConfirmingPlan(Plan):
    """The settings that are repeated, as a study of their own, so that the two never mix."""

    overrides: dict[str, str] = field(default_factory=dict)
    left_out: list[str] = field(default_factory=list)  # The study's flags that do not apply.


def make_plan(study: Study, folder: Path, workers: int) -> tuple[Plan, Warnings]:
    """Also returns what there is to say before the runs. Paths are relative to the folder."""
    planner = Planner(study, folder, workers)
    program = planner.program
    if columns := find_columns(program, [cell.flags for cell in study.cells], folder):
        check_metrics(study.report, columns)

    notes = check_cells(study, lambda cell: check_flags(program, cell.flags, folder), workers)
    cells = planner.plan(study)
    notes |= idle_keys(study, [cell.key for cell in cells])
    if columns:  # Only trust-sim's --rounds is known.
        rounds = [(index, int(cell.flags["rounds"])) for index, cell in enumerate(study.cells)
                  if cell.flags.get("rounds", "").isdecimal()]
        notes |= late_windows(study, rounds, by_run=False)
    plan = Plan(study, cells)
    if not study.confirm:
        return plan, notes

    overrides, again = study.confirm.flags, confirming_study(study, study.confirm)
    own = {describe(cell.levels): cell.flags for cell in study.cells}

    def check(cell: Cell) -> list[str]:
        cell.flags, said = applicable_flags(program, cell.flags, overrides, folder)
        if is_trust_sim(program):
            check_same_world(own[describe(cell.levels)], cell.flags, folder)
        return said

    try:
        more = check_cells(again, check, workers)
    except StudyError as error:
        raise StudyError(f"confirm: {error}") from error
    left_out = {flag for cell in again.cells for flag in own[describe(cell.levels)]
                if flag not in cell.flags}
    plan.confirming = ConfirmingPlan(again, planner.plan(again), overrides=overrides,
                                     left_out=sorted(left_out))
    return plan, notes | confirming_warnings(more, notes, plan.confirming.left_out)


def check_cells(study: Study, check: Callable[[Cell], list[str]], workers: int) -> Warnings:
    """`check` refuses a cell, or returns the program's notes on it."""
    def named(cell: Cell) -> list[str]:
        try:
            return check(cell)
        except StudyError as error:
            raise StudyError(f"{describe(cell.levels)}: {error}".removeprefix(": ")) from error

    said: dict[str, Counter[int]] = {}
    with thread_pool(workers) as pool:
        for index, lines in enumerate(pool.map(named, study.cells)):
            for line in lines:
                said.setdefault(line.rstrip(), Counter())[index] = 1
    notes = {line: line for line in said if not line.startswith(WARNING)}
    warned = {parse_warning(line): where for line, where in said.items() if line not in notes}
    return notes | program_warnings(study, warned, range(len(study.cells)), by_run=False)


class Planner:
    """For one build of the program. Paths are relative to the folder."""

    def __init__(self, study: Study, folder: Path, workers: int) -> None:
        self.program, self._folder = find_program(study.program, folder), folder
        self._workers = workers
        self._build = {str(path): file_digest(str(path))
                       for path in [self.program, *find_libraries(self.program)]}

    def plan(self, study: Study) -> list[PlannedCell]:
        with thread_pool(self._workers) as pool:
            return list(pool.map(self._plan, study.cells))

    def _resolve_settings(self, value: str, digests: dict[str, str]) -> tuple[str, str]:
        """For a value such as name[File=a.txt]: with each file's full path, and with its digest."""
        paths = {name: str((self._folder / name).resolve()) for name in SETTING.findall(value)
                 if os.path.isfile(self._folder / name)}
        own = {name: digests.setdefault(path, file_digest(path)) for name, path in paths.items()}
        return (SETTING.sub(lambda name: paths.get(name[0], name[0]), value),
                SETTING.sub(lambda name: own.get(name[0], name[0]), value))

    def _resolve(self, flag: str, value: str, digests: dict[str, str]) -> tuple[str, str]:
        """The value for the command, and for the key, where a file is its content alone."""
        path = self._folder / value
        if (flag in FILE_FLAGS or "." in value or "/" in value) and os.path.isfile(path):
            full = str(path.resolve())
            return full, digests.setdefault(full, file_digest(full))
        return self._resolve_settings(value, digests)

    def _split_plugins(self, value: str) -> list[str]:
        """As trust-sim does: a comma stays where the pieces that it joins name a file."""
        pieces, names = value.split(","), []
        while pieces:
            joined = [",".join(pieces[:end + 1]).strip() for end in range(len(pieces))]
            end = next((end for end, name in enumerate(joined)
                        if os.path.isfile(self._folder / name)), 0)
            names.append(joined[end])
            del pieces[:end + 1]
        return names

    def _plan(self, cell: Cell) -> PlannedCell:
        digests = dict(self._build)
        flags: dict[str, str] = {}
        identity: dict[str, str] = {}
        for flag, value in cell.flags.items():
            names = self._split_plugins(value) if flag == "plugin" else [value]
            parts = [self._resolve(flag, name, digests) for name in names]
            flags[flag], identity[flag] = map(",".join, zip(*parts))
        command = [str(self.program), *(f"--{flag}={value}" for flag, value in flags.items())]
        inputs = {str(path): file_digest(str(path))
                  for path in find_script_inputs(self.program, flags)}
        digests |= inputs
        # With their names, or two files could swap their contents unnoticed.
        contents = [*self._build.values(),
                    *(f"{Path(path).name} {digest}" for path, digest in inputs.items())]
        text = json.dumps([sorted(contents), identity], sort_keys=True)
        return PlannedCell(hashlib.sha256(text.encode()).hexdigest()[:24], command, digests)
