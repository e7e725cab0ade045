"""What a study is: the cells to run, and how to report them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

CASE = "case"
EVERYTHING = "all runs"


@dataclass
class Cell:
    """One combination of parameters, which is run once for each seed."""

    levels: dict[str, str]  # By dimension: each varied key, and CASE.
    flags: dict[str, str]


@dataclass
class ReportSettings:
    title: str = ""
    metric: str = ""  # Empty for the workload's own.
    also: list[str] = field(default_factory=list)
    compare: str = ""  # The dimension whose levels are compared; empty if there is none.
    windows: dict[str, list[int]] = field(default_factory=dict)  # First and last round.
    better: dict[str, str] = field(default_factory=dict)  # By column: "higher" or "lower".

    @property
    def named(self) -> list[str]:
        """The metrics that the study file asks for."""
        return list(filter(None, [self.metric, *self.also]))


@dataclass
class Confirm:
    """Which part of a study is repeated, and with what flags in place of its own."""

    flags: dict[str, str]
    runs: int
    conditions: int


@dataclass
class Study:
    cells: list[Cell]
    seeds: list[int]
    report: ReportSettings
    program: str = ""  # Empty for trust-sim.
    timeout: float = 3600  # Seconds a run.
    overridden: list[str] = field(default_factory=list)  # Fixed flags that every case sets too.
    confirm: Confirm | None = None

    @property
    def dimensions(self) -> list[str]:
        return list(self.cells[0].levels)

    @property
    def parameters(self) -> list[str]:
        """The dimensions, and the flags in which cases differ."""
        flags = dict.fromkeys(flag for cell in self.cells for flag in cell.flags)
        differing = [flag for flag in flags if len({c.flags.get(flag) for c in self.cells}) > 1]
        return list(dict.fromkeys(self.dimensions + differing))

    @property
    def axes(self) -> list[str]:
        """The dimensions that are not compared, and have several values that are all numbers."""
        levels = {key: {cell.levels[key] for cell in self.cells} for key in self.dimensions}
        return [key for key, values in levels.items()
                if key != self.report.compare and len(values) > 1 and are_numbers(values)]


def are_numbers(values: Iterable[str]) -> bool:
    return all(re.fullmatch(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", value) for value in values)


def short_name(key: str) -> str:
    return key.removeprefix("ns3::").removeprefix("trust::")


def describe(levels: dict[str, str]) -> str:
    return ", ".join(
        value if key == CASE else f"{short_name(key)} = {value}" for key, value in levels.items())


def group_cells(study: Study, cells: list[int], dimensions: list[str]) -> dict[str, list[int]]:
    """The cells, in the study's order, by a description of their levels in those dimensions."""
    groups: dict[str, list[int]] = {}
    for cell in cells:
        levels = {key: study.cells[cell].levels[key] for key in dimensions}
        groups.setdefault(describe(levels), []).append(cell)
    return groups


def by_level(study: Study, cells: list[int], dimension: str) -> dict[str, list[int]]:
    groups: dict[str, list[int]] = {}
    for cell in cells:
        groups.setdefault(study.cells[cell].levels.get(dimension, EVERYTHING), []).append(cell)
    return groups


def conditions_of(study: Study, without: str = "") -> dict[str, list[int]]:
    """The cells by all that is varied and not compared."""
    dimensions = [key for key in study.dimensions if key not in (study.report.compare, without)]
    return group_cells(study, list(range(len(study.cells))), dimensions)
