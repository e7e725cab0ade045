"""Chooses the settings that a study repeats to check itself, and the flags that they get."""

import re
from dataclasses import replace
from pathlib import Path

from .errors import StudyError
from .program import check_flags, is_trust_sim
from .study import Cell, Confirm, Study, conditions_of
from .wording import listing

REFUSED = re.compile(r"^--(\S+) has no effect here", re.MULTILINE)
BY_NETWORK = ("nodes", "rounds", "load")  # trust-sim's defaults for these depend on the network.


def confirming_study(study: Study, confirm: Confirm) -> Study:
    """Conditions are spread evenly along the numeric parameters, from the highest values down."""
    axes = study.axes
    conditions = sorted(conditions_of(study).values(), key=lambda cells: [
        float(study.cells[cells[0]].levels[key]) for key in axes])
    last = len(conditions) - 1
    chosen = sorted(cell for step in range(confirm.conditions) for cell in
                    conditions[last - round(step * last / max(1, confirm.conditions - 1))])
    cells = [Cell(study.cells[i].levels, study.cells[i].flags | confirm.flags) for i in chosen]
    return replace(study, cells=cells, seeds=study.seeds[:confirm.runs], overridden=[],
                   confirm=None)


def _has_wifi_defaults(flags: dict[str, str]) -> bool:
    if "network" not in flags:
        return flags.get("workload", "").partition("[")[0] == "forward"
    return flags["network"] == "wifi" or "routing" in flags


def check_same_world(own: dict[str, str], confirming: dict[str, str], folder: Path) -> None:
    """Refuses a pair of trust-sim's settings that would take different defaults."""
    given = {*own, *confirming}
    if "ns3::trust::Workload::Rounds" in given:
        given.add("rounds")
    for flag, decided in (("topology", ["nodes"]), ("mobility", ["nodes", "rounds"]),
                          ("ratings", ["nodes", "rounds"])):
        if (folder / confirming.get(flag, "")).is_file():
            given.update(decided)
    loose = [flag for flag in BY_NETWORK if flag not in given]
    if loose and _has_wifi_defaults(own) != _has_wifi_defaults(confirming):
        hint = " (or load in confirm, since an overlay has none)" * (
            "load" in loose and own.get("network", "overlay") == "overlay")
        raise StudyError(f"the two networks have different defaults; set {listing(loose)} in"
                         f" [fixed]{hint}")


def applicable_flags(program: Path, flags: dict[str, str], overrides: dict[str, str],
                     folder: Path) -> tuple[dict[str, str], list[str]]:
    """The flags without those of the study that trust-sim refuses as not applying; its notes."""
    while True:
        try:
            return flags, check_flags(program, flags, folder)
        except StudyError as error:
            refused = REFUSED.search(str(error)) if is_trust_sim(program) else None
            if not refused or refused[1] in overrides or refused[1] not in flags:
                raise
            flags = {flag: value for flag, value in flags.items() if flag != refused[1]}
