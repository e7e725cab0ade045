"""Joins the runs' trust.csv, turns.csv and features.csv, and reads them for the figures."""

import csv
import io
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

import pandas as pd

from .csv_files import parameter_values, safe_cell
from .plan import Plan
from .results import Results, Run
from .store import DETAILS, Store, open_atomically, require_no_other

NAMES = ("observer", "target", "truth_provider")  # Text, even where it looks like a number.


class Details:
    def __init__(self, plan: Plan, store: Store, results: Results) -> None:
        self._plan, self._store, self._results = plan, store, results
        self._runs: dict[str, list[Run]] = {name: [] for name in DETAILS}
        for run in results.seconds:
            with zipfile.ZipFile(self._archive(run)) as archive:
                for name in DETAILS.keys() & archive.namelist():
                    with archive.open(name) as file:
                        # A program may have a file of its own with this name.
                        if file.readline().startswith(DETAILS[name].encode()):
                            self._runs[name].append(run)

    def _archive(self, run: Run) -> str:
        return str(self._store.archive_path(self._plan.job(self._plan.cells[run[0]], run[1])))

    @contextmanager
    def _open(self, run: Run, name: str) -> Iterator[IO[str]]:
        with zipfile.ZipFile(self._archive(run)) as archive, archive.open(name) as file:
            yield io.TextIOWrapper(file, "utf-8", "replace", newline="")

    def runs_with(self, name: str) -> list[Run]:
        return self._runs[name]

    def read(self, run: Run, name: str) -> pd.DataFrame:
        with self._open(run, name) as file:
            frame = pd.read_csv(file, dtype=dict.fromkeys(NAMES, str), keep_default_na=False,
                                na_values=[""])
        return frame.fillna(dict.fromkeys(NAMES, ""))

    def join(self) -> list[str]:
        """Returns the names of the files that it wrote."""
        names = [name for name in DETAILS if self._runs[name]]
        for name in names:
            with open_atomically(require_no_other(self._store.folder / name)) as file:
                text = io.TextIOWrapper(file, "utf-8", newline="")
                csv.writer(text, lineterminator="\n").writerows(self._rows(name))
                text.detach()
        return names

    def _rows(self, name: str) -> Iterator[list[str]]:
        parameters = self._results.study.parameters
        for run in self._runs[name]:
            setting = [*map(safe_cell, parameter_values(self._results, parameters, run[0])),
                       str(run[1])]
            with self._open(run, name) as file:
                rows = csv.reader(file)
                header = next(rows)
                if run == self._runs[name][0]:
                    yield [*(f"flag_{each}" if each in header else each for each in parameters),
                           "run", *header]
                yield from (setting + row for row in rows)
