"""The models that a search attacks, and the runs of any of them under any attack."""

import dataclasses
from collections.abc import Sequence
from pathlib import Path

from .attack_file import AttackSettings
from .attack_space import Attack, command_line
from .columns import COLUMNS
from .errors import StudyError
from .metrics import column_of
from .plan import Plan, Planner, check_cells, make_plan
from .program import check_flags
from .study import CASE, Cell, Study

NO_ATTACK = "no attack"

Bout = tuple[str, str, Attack]  # A model's name, the attack's name, and its flags.


class Arena:
    def __init__(self, study: Study, settings: AttackSettings, folder: Path, workers: int) -> None:
        """Refuses what is wrong before any run. Paths are relative to the folder."""
        self.study, self.settings = study, settings
        varied = next(iter(study.dimensions), "model")
        self.dimension = "model" if varied == CASE else varied
        self.flags = {cell.levels.get(varied, cell.flags.get("model", "the default")): cell.flags
                      for cell in study.cells}
        self.searched = list(self.flags)
        self.baseline = self._add_baseline(settings.baseline)
        self._planner = Planner(study, folder)

        named = study.report.metric
        if column_of(named) in COLUMNS.keys() - study.report.better.keys():
            require_direction(named, COLUMNS[column_of(named)][1])
        self.peace: list[Bout] = [(name, NO_ATTACK, settings.space.no_attack())
                                  for name in self.flags]
        corners = list(settings.space.corners())
        bouts = [*((name, command_line(corners[0]), corners[0]) for name in self.flags),
                 *((self.searched[0], command_line(attack), attack) for attack in corners[1:])]
        check_cells(self._study(bouts, []),
                    lambda cell: check_flags(self._planner.program, cell.flags, folder), workers)
        self.first_plan, self.notes = make_plan(self._study(self.peace, study.seeds), folder,
                                                workers)

    def _add_baseline(self, model: str) -> str:
        """Its name. It has the flags that all the others share."""
        for name, flags in self.flags.items():
            if flags.get("model") == model:
                return name
        if model in self.flags:
            raise StudyError(f"a case is named {model}, like the baseline, but has another model")
        if model:
            first, *others = self.flags.values()
            self.flags[model] = {
                flag: value for flag, value in first.items()
                if flag != "discovery" and all(each.get(flag) == value for each in others)
            } | {"model": model}
        return model

    def _study(self, bouts: Sequence[Bout], seeds: list[int]) -> Study:
        cells = [Cell({CASE: label, self.dimension: name}, self.flags[name] | attack)
                 for name, label, attack in bouts]
        return dataclasses.replace(
            self.study, cells=cells, seeds=seeds,
            report=dataclasses.replace(self.study.report, compare=self.dimension))

    def plan(self, bouts: Sequence[Bout], seeds: list[int]) -> Plan:
        study = self._study(bouts, seeds)
        return Plan(study, [self._planner.plan(cell) for cell in study.cells])


def require_direction(metric: str, sign: int) -> None:
    if not sign:
        raise StudyError(f"neither way of {metric} is known to be worse; say which in [report], as"
                         f' in better = {{ {column_of(metric)} = "lower" }}')
