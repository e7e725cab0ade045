"""What a study is: the cells to run, and how to report them."""

from dataclasses import dataclass, field

CASE = "case"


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
class Study:
    cells: list[Cell]
    seeds: list[int]
    report: ReportSettings
    program: str = ""  # Empty for trust-sim.
    timeout: float = 3600  # Seconds a run.
    overridden: list[str] = field(default_factory=list)  # Fixed flags that every case sets too.

    @property
    def dimensions(self) -> list[str]:
        return list(self.cells[0].levels)


def short_name(key: str) -> str:
    return key.removeprefix("ns3::").removeprefix("trust::")


def describe(levels: dict[str, str]) -> str:
    return ", ".join(
        value if key == CASE else f"{short_name(key)} = {value}" for key, value in levels.items())
