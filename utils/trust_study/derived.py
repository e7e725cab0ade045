"""Warns where a study's settings differ in something that trust-sim worked out by itself."""

import re
from dataclasses import dataclass, field
from typing import Any

from .idle_keys import plain
from .run_warnings import Warnings, describe_cells
from .study import Study, short_name
from .wording import listing

ROUND_LENGTH = "ns3::trust::TrustApplication::RoundLength"
FLAG_OF = {"ns3::trust::Workload::Rounds": "rounds"}  # A study can vary it by either name.
SECONDS = {"": 1, "ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1, "min": 60, "h": 3600, "d": 86400}
QUANTITY = re.compile(rf"([-+]?\d+\.?\d*(?:e[-+]?\d+)?)({'|'.join(SECONDS)})")
MOST_IN_FULL, MOST_VALUES, MOST_NAMED = 3, 4, 8


def in_force(record: dict[str, Any]) -> dict[str, str]:
    """The flags and attributes of a run.json, in which an empty table is written as ""."""
    return {name: value for table in ("flags", "attributes", "derived")
            for name, value in (record.get(table) or {}).items()}


@dataclass
class Derived:
    """What is derived may differ by seed. The rest does not, so it is kept once for a cell."""

    by_seed: dict[int, dict[int, dict[str, str]]] = field(default_factory=dict)  # Then by cell.
    rest: dict[int, dict[str, str]] = field(default_factory=dict)

    def add(self, cell: int, seed: int, record: dict[str, Any]) -> None:
        own = self.by_seed.setdefault(seed, {})[cell] = record.get("derived") or {}
        self.rest.setdefault(cell, {}).update(
            (name, value) for name, value in in_force(record).items() if name not in own)

    def first_difference(self, name: str) -> dict[str, list[int]]:
        """The cells by value, for the first seed in which they differ; empty if there is none."""
        for _, cells in sorted(self.by_seed.items()):
            groups: dict[str, tuple[str, list[int]]] = {}
            for cell, own in cells.items():
                if value := own.get(name, self.rest[cell].get(name)):
                    groups.setdefault(_canonical(value), (value, []))[1].append(cell)
            if len(groups) > 1:
                return dict(groups.values())
        return {}


def _canonical(value: str) -> str:
    """1s is 1000ms."""
    match = QUANTITY.fullmatch(value)
    return f"{float(match[1]) * SECONDS[match[2]]:.9g}" if match else value


def derived_differences(study: Study, derived: Derived) -> Warnings:
    """Networks differ in a dozen values, so most are only named."""
    varied = {FLAG_OF.get(name, name) for name in study.parameters}
    names = {name for cells in derived.by_seed.values() for own in cells.values() for name in own
             if FLAG_OF.get(name, name) not in varied}
    differing = [(name, groups) for name in
                 sorted(names, key=lambda name: (name != ROUND_LENGTH, "::" in name, name))
                 if (groups := derived.first_difference(name))]
    texts = [_text(study, name, groups) for name, groups in differing[:MOST_IN_FULL]]
    if others := [short_name(name) for name, _ in differing[MOST_IN_FULL:]]:
        texts.append(f"the settings also differ in the derived {listing(others, MOST_NAMED)};"
                     " each run's run.json has the values")
    return plain(texts)


def _text(study: Study, name: str, groups: dict[str, list[int]]) -> str:
    values = [f"{value} ({describe_cells(study, cells)})" for value, cells in groups.items()]
    rounds = " Churn and the models' time are in rounds, so they differ too."
    key = f'"{name}"' if "::" in name else name
    return (f"the settings differ in {short_name(name)}, which trust-sim derived:"
            f" {listing(values, MOST_VALUES)}.{rounds * (name == ROUND_LENGTH)} To keep them alike,"
            f" give {key} in the study file")
