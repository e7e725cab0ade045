"""The result folder. Every file in it appears whole or not at all."""

import contextlib
import dataclasses
import fcntl
import hashlib
import json
import os
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO, Any

from .errors import StudyError, writing
from .job import Job, Outcome
from .plan import ConfirmingPlan, Plan, PlannedCell, SearchRecord, Trial
from .study import Cell, ReportSettings, Study

FORMAT = 1
MANIFEST = "study.json"
LOCK = ".lock"
OUTPUTS = ("report.html", "results.csv", "runs.csv", "comparisons.csv", "timings.csv",
           "confirmation.csv", "by-model.csv", "search.csv")
# Files that are joined from the runs' own, and how a run's starts.
DETAILS = {"trust.csv": "round,time,seconds,observer,", "turns.csv": "time,target,truth_provider,",
           "features.csv": "window,start,end,observer,"}
# A folder from an earlier release may have a user's own file under such a name.
OWN_COLUMNS = DETAILS | {"detection.csv": "beliefs,beliefs_of_bad,"}


@contextlib.contextmanager
def open_atomically(path: Path) -> Iterator[IO[bytes]]:
    partial = path.with_name(path.name + ".partial")
    with writing(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with partial.open("wb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)


def _remove(path: Path) -> None:
    with writing(path):
        path.unlink(missing_ok=True)


def write_atomically(path: Path, data: bytes | str) -> None:
    with open_atomically(path) as file:
        file.write(data.encode() if isinstance(data, str) else data)


def holds_details(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return f"run,{OWN_COLUMNS[path.name]}".encode() in file.readline(100_000)


def require_no_other(path: Path) -> Path:
    if path.exists() and not holds_details(path):
        raise StudyError(f"{path} is not a file that trust-study wrote; move it away")
    return path


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        """The lock ends with the process, however that ends."""
        with writing(self.folder):
            try:
                self.folder.mkdir(parents=True, exist_ok=True)
            except (FileExistsError, NotADirectoryError):
                raise StudyError(f"{self.folder} cannot be a folder: a file is in the way") \
                    from None
        names = {path.name for path in self.folder.iterdir()}
        if names - {LOCK, MANIFEST + ".partial"} and MANIFEST not in names:
            raise StudyError(f"{self.folder} holds other files; give a new folder, or a study's")
        with contextlib.ExitStack() as held:
            with writing(self.folder / LOCK):
                lock = held.enter_context((self.folder / LOCK).open("w"))
                try:
                    fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    raise StudyError(f"another trust-study is using {self.folder}") from None
            yield

    def archive_path(self, job: Job) -> Path:
        cell, seed = job.key.split("-")
        return self.folder / "runs" / cell / f"{seed}.zip"

    def failure_path(self, job: Job) -> Path:
        return self.archive_path(job).with_suffix(".failed")

    def has(self, job: Job) -> bool:
        """A damaged archive counts as missing, and is run again."""
        try:
            with zipfile.ZipFile(self.archive_path(job)) as archive:
                return archive.testzip() is None
        except Exception:  # zipfile and zlib raise half a dozen kinds.
            return False

    def save_outcome(self, outcome: Outcome) -> None:
        if outcome.failure:
            write_atomically(self.failure_path(outcome.job), outcome.failure)
        else:
            write_atomically(self.archive_path(outcome.job), outcome.archive)
            _remove(self.failure_path(outcome.job))

    def save_plan(self, plan: Plan) -> int:
        """Returns how many of the folder's earlier cells the plan does not use."""
        path = self.folder / MANIFEST
        unused: set[str] = set()
        if path.exists():
            unused = load_plan(path).keys() - plan.keys()
            if unused:
                old = path.read_bytes()
                write_atomically(
                    self.folder / f"study-{hashlib.sha256(old).hexdigest()[:8]}.json", old)
        self.remove_outputs()
        write_atomically(path, json.dumps({"format": FORMAT} | _trimmed(dataclasses.asdict(plan))))
        return len(unused)

    def remove_outputs(self) -> None:
        """What is derived from the runs must not outlive the plan that it was made for."""
        derived = [self.folder / name for name in OUTPUTS]
        derived += filter(holds_details, (self.folder / name for name in OWN_COLUMNS))
        for pattern in ("figures/figure-*", "tables/table-*"):
            derived += self.folder.glob(pattern)
        for path in derived:
            _remove(path)


def _trimmed(stored: dict[str, Any]) -> dict[str, Any]:
    """Without the optional keys that are empty, so that every release opens the folder."""
    study = stored["study"]
    del study["confirm"]  # The confirming plan says all that came of it.
    for table, key in ((study, "overridden"), (study["report"], "better"), (stored, "confirming"),
                       (stored, "search")):
        if not table[key]:
            del table[key]
    if "search" in stored:  # 0.2.0 passes over an unknown key here, and not within the search.
        stored["optuna"] = stored["search"].pop("optuna")
    if "confirming" in stored:
        _trimmed(stored["confirming"])
    return stored


def _restored(stored: dict[str, Any]) -> tuple[Study, list[PlannedCell]]:
    study = stored["study"]
    study |= {"cells": [Cell(**cell) for cell in study["cells"]],
              "report": ReportSettings(**study["report"])}
    return Study(**study), [PlannedCell(**cell) for cell in stored["cells"]]


def load_plan(path: Path) -> Plan:
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] != FORMAT:
            raise StudyError(f"{path} has format {stored['format']}, which needs a newer release")
        plan = Plan(*_restored(stored))
        if again := stored.get("confirming"):
            plan.confirming = ConfirmingPlan(*_restored(again), overrides=again["overrides"],
                                             left_out=again["left_out"])
        if search := stored.get("search"):
            trials = [Trial(**trial) for trial in search["trials"]]
            plan.search = SearchRecord(**search | {"trials": trials},
                                       optuna=stored.get("optuna", ""))
        return plan
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise StudyError(f"{path} is not a study's manifest: {error}") from error
