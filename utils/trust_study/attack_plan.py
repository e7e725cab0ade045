"""The models that a search attacks, and the runs of any of them under any attack."""

import dataclasses
import re
from collections.abc import Sequence
from pathlib import Path

from .attack_file import AttackSettings
from .attack_space import Attack, command_line
from .columns import COLUMNS
from .errors import StudyError
from .metrics import column_of
from .plan import Plan, Planner, check_cells, make_plan
from .program import check_flags, is_trust_sim
from .study import CASE, Cell, Study
from .wording import listing

NO_ATTACK = "no attack"
# What belongs to a model and the way it asks, and not to the scenario that it is tried in.
MODEL_FLAG = re.compile(r"model|discovery|plugin|wanted|defence"
                        r"|ns3::trust::\w+(?<!Workload)(?<!Provider)(?<!Rater)(?<!Behaviour)::\w+")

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
        self._planner = Planner(study, folder, workers)
        if is_trust_sim(self._planner.program):  # A workload's usual liars would break the budget.
            self.flags = {name: {"raters": "honest"} | flags for name, flags in self.flags.items()}

        named = study.report.metric
        if column_of(named) in COLUMNS.keys() - study.report.better.keys():
            require_direction(named, COLUMNS[column_of(named)][1])
        self.peace: list[Bout] = [(name, NO_ATTACK, settings.space.no_attack())
                                  for name in self.flags]
        corners = list({command_line(each): each for each in settings.space.corners()}.values())
        bouts = [*((name, command_line(corners[0]), corners[0]) for name in self.flags),
                 *((self.searched[0], command_line(attack), attack) for attack in corners[1:])]
        check_cells(self._study(bouts, []),
                    lambda cell: check_flags(self._planner.program, cell.flags, folder), workers)
        self.first_plan, self.notes = make_plan(self._study(self.peace, study.seeds), folder,
                                                workers)

    def _add_baseline(self, model: str) -> str:
        """Its name. It has the flags that all the others share."""
        first, *others = self.flags.values()
        differing = {flag for each in others for flag, _ in first.items() ^ each.items()}
        if model and (scenario := sorted(each for each in differing
                                         if not MODEL_FLAG.fullmatch(each))):
            raise StudyError(
                f"the models differ in {listing(scenario)}, so one baseline would not share the"
                " scenario of each; search each scenario apart, or set baseline = \"\"")
        for name, flags in self.flags.items():
            if flags.get("model") == model:
                return name
        if model in self.flags:
            raise StudyError(f"a case is named {model}, like the baseline, but has another model")
        if model:
            self.flags[model] = {flag: value for flag, value in first.items()
                                 if flag not in {"discovery", *differing}} | {"model": model}
        return model

    def _study(self, bouts: Sequence[Bout], seeds: list[int]) -> Study:
        cells = [Cell({CASE: label, self.dimension: name}, self.flags[name] | attack)
                 for name, label, attack in bouts]
        return dataclasses.replace(
            self.study, cells=cells, seeds=seeds,
            report=dataclasses.replace(self.study.report, compare=self.dimension))

    def plan(self, bouts: Sequence[Bout], seeds: list[int]) -> Plan:
        study = self._study(bouts, seeds)
        return Plan(study, self._planner.plan(study))


def require_direction(metric: str, sign: int) -> None:
    if not sign:
        raise StudyError(f"neither way of {metric} is known to be worse; say which in [report], as"
                         f' in better = {{ {column_of(metric)} = "lower" }}')
