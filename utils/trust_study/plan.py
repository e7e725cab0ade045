"""Turns a study into jobs, each with a key that stands for all that decides its result."""

import hashlib
import json
import os
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from .errors import StudyError
from .idle_keys import idle_keys, late_windows
from .job import WARNING, Job, file_digest
from .metrics import check_metrics
from .program import check_flags, find_columns, find_libraries, find_program
from .run_warnings import Warnings, program_warnings
from .study import Cell, Study, describe

FILE_FLAGS = ("topology", "mobility", "ratings", "plugin")


@dataclass
class PlannedCell:
    key: str
    command: list[str]  # Without the seed.
    digests: dict[str, str]


@dataclass
class Plan:
    study: Study
    cells: list[PlannedCell]  # As in the study.

    def job(self, cell: PlannedCell, seed: int) -> Job:
        return Job(f"{cell.key}-{seed}", (*cell.command, f"--RngRun={seed}"),
                   tuple(cell.digests.items()), self.study.timeout)

    def jobs(self) -> Iterator[Job]:
        """Seed by seed, so that a study stopped early has whole comparisons. Equal cells share."""
        distinct = {cell.key: cell for cell in self.cells}.values()
        return (self.job(cell, seed) for seed in self.study.seeds for cell in distinct)


def make_plan(study: Study, folder: Path, workers: int) -> tuple[Plan, Warnings]:
    """Also returns what there is to say before the runs. Paths are relative to the folder."""
    program = find_program(study.program, folder)
    build = {str(path): file_digest(str(path)) for path in [program, *find_libraries(program)]}

    if columns := find_columns(program, folder):
        check_metrics(study.report, columns)

    def check(cell: Cell) -> list[str]:
        try:
            return check_flags(program, cell.flags, folder)
        except StudyError as error:
            raise StudyError(f"{describe(cell.levels)}: {error}".removeprefix(": ")) from error

    said: dict[str, Counter[int]] = {}
    with ThreadPoolExecutor(workers) as pool:
        for index, lines in enumerate(pool.map(check, study.cells)):
            for line in lines:
                said.setdefault(line.rstrip(), Counter())[index] = 1
    cells = [_plan_cell(cell, program, build, folder) for cell in study.cells]
    notes = {line: line for line in said if not line.startswith(WARNING)}
    warned = {line: where for line, where in said.items() if line not in notes}
    notes |= program_warnings(study, warned, range(len(cells)), by_run=False)
    notes |= idle_keys(study, [cell.key for cell in cells])
    if columns:  # Only trust-sim's --rounds is known.
        rounds = [(index, int(cell.flags["rounds"])) for index, cell in enumerate(study.cells)
                  if cell.flags.get("rounds", "").isdecimal()]
        notes |= late_windows(study, rounds, by_run=False)
    return Plan(study, cells), notes


def _plan_cell(cell: Cell, program: Path, build: dict[str, str], folder: Path) -> PlannedCell:
    command = [str(program)]
    digests = dict(build)
    identity = {}
    for flag, value in cell.flags.items():
        paths = [folder / name for name in (value.split(",") if flag == "plugin" else [value])]
        identity[flag] = value
        if (flag in FILE_FLAGS or "." in value or "/" in value) and all(map(os.path.isfile, paths)):
            files = {str(path.resolve()): file_digest(str(path)) for path in paths}
            digests |= files
            value = ",".join(files)
            identity[flag] = ",".join(files.values())  # A file is its content, wherever it lies.
        command.append(f"--{flag}={value}")
    text = json.dumps([sorted(build.values()), identity], sort_keys=True)
    return PlannedCell(hashlib.sha256(text.encode()).hexdigest()[:24], command, digests)
