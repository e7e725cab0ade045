"""How metrics and parameters are named to readers, and which way is better."""

import math
from collections.abc import Collection
from dataclasses import dataclass, field

from .columns import COLUMNS, DIRECTIONS, NONE
from .errors import unknown
from .study import ReportSettings, short_name

QUOTE = "'"  # Before a cell that a spreadsheet would run as a formula.
PARAMETER_UNITS = {"speed": "m/s", "area": "m", "range": "m", "loss": "probability",
                   "p": "probability", "wanted": "witnesses", "nodes": "count",
                   "uptime": "rounds", "downtime": "rounds", "droppers": "share of nodes"}


def column_of(metric: str) -> str:
    """A metric is a column, or "column@window" for its mean over some rounds."""
    return metric.partition("@")[0]


def with_column(metric: str, column: str) -> str:
    """The same window, if there is one, of another column."""
    return column + metric.removeprefix(column_of(metric))


@dataclass
class Glossary:
    """What the columns are in one study."""

    columns: dict[str, tuple[str, int]] = field(default_factory=COLUMNS.copy)
    declared: set[str] = field(default_factory=set)  # Columns of metrics, whose limits are unknown.

    def _entry(self, metric: str) -> tuple[str, int]:
        return self.columns.get(column_of(metric), (column_of(metric), NONE))

    def label(self, metric: str) -> str:
        window = metric.partition("@")[2]
        return self._entry(metric)[0] + (f", {window}" if window else "")

    def name(self, metric: str) -> str:
        """The label without its unit."""
        window = metric.partition("@")[2]
        return self._entry(metric)[0].partition(" (")[0] + (f" ({window})" if window else "")

    def sign(self, metric: str) -> int:
        """1 if higher is better, -1 if lower is, and 0 if neither."""
        return self._entry(metric)[1]

    def limits(self, metric: str) -> tuple[float, float]:
        """The least and greatest value that the metric can have."""
        label = self._entry(metric)[0]
        unit = label.partition(" (")[2]
        if column_of(metric) in (label, *self.declared) or "own scale" in unit or "program" in unit:
            return -math.inf, math.inf
        if "-1 to 1" in unit:
            return -1, 1
        return 0, 1 if "share" in unit or "0 to 1" in unit else math.inf

    def declare(self, column: str, unit: str, better: str) -> None:
        """Take in a row of a run's columns.csv."""
        self.declared.add(column)
        self.columns[column] = (f"{column.replace('_', ' ')} ({unit.lstrip(QUOTE)})",
                                DIRECTIONS.get(better, NONE))

    def direct(self, better: dict[str, str]) -> None:
        for column, direction in better.items():
            self.columns[column] = (self.label(column), DIRECTIONS[direction])


def parameter_label(key: str) -> str:
    return f"{key} ({PARAMETER_UNITS[key]})" if key in PARAMETER_UNITS else short_name(key)


def check_metrics(settings: ReportSettings, columns: Collection[str]) -> None:
    for metric in settings.named:
        column, at, window = metric.partition("@")
        if column not in columns:
            raise unknown("metric in [report]", column, columns)
        if at and window not in settings.windows:
            raise unknown("window", window, settings.windows)
    for column in settings.better:
        if column not in columns:
            raise unknown("column in better", column, columns)
