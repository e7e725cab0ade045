"""Searches for each model's worst attack. Stored runs make it take the same course again."""

import itertools
import math
import sys
from collections.abc import Sequence

import optuna
from optuna.trial import TrialState

from .attack_plan import Arena, Bout, require_direction
from .attack_space import Attack, Filling, Range, command_line
from .errors import StudyError, StudyFailure
from .plan import Plan, SearchRecord, Trial
from .results import Results, load_results
from .runner import Run, make_progress, run_jobs
from .store import MANIFEST, Store, load_plan
from .wording import listing

# An attack that a model has met is drawn again: by the estimator, and at last at random.
GUIDED_DRAWS, MOST_DRAWS = 10, 200


class Search:
    def __init__(self, arena: Arena, store: Store, run: Run) -> None:
        self._arena, self._store, self._run = arena, store, run
        settings, final = arena.settings, arena.study.seeds
        searching = range(final[-1] + 1, final[-1] + 1 + settings.search_runs)
        self._record = SearchRecord(
            settings.space.budget, arena.baseline, list(searching),
            list(range(searching.stop, searching.stop + len(final))), optuna=optuna.__version__)
        self._attacks: dict[str, Attack] = {}  # By command line.
        self._sign = 0
        self._begin()
        models, everyone = len(arena.searched), len(arena.flags)
        self._progress = make_progress(
            models * settings.trials * settings.search_runs
            + len(final) * (models * (settings.finalists + models - 1) + everyone * (models + 1)))

    def run(self) -> Plan:
        """The plan of every model under every worst attack, whose runs are then stored."""
        with self._progress:
            self._choose_metric()
            self._explore()
            self._shortlist()
            plan = self._cross()
            self._progress.total = self._progress.n  # Models may share an attack.
        return plan

    def _begin(self) -> None:
        """Records the search before its first run, unless the folder holds one."""
        self._arena.first_plan.search = self._record
        manifest = self._store.folder / MANIFEST
        earlier = load_plan(manifest).search if manifest.exists() else None
        if not earlier:
            self._store.save_plan(self._arena.first_plan)
        elif earlier.optuna != self._record.optuna:
            cure = f"; to resume it, stop and install Optuna {earlier.optuna}"
            print(f"warning: the search in {self._store.folder} was made with Optuna"
                  f" {earlier.optuna or 'of an unrecorded version'}, and this is"
                  f" {self._record.optuna}, which may draw other attacks and find another worst"
                  f"{cure if earlier.optuna else ''}", file=sys.stderr)

    def _load(self, plan: Plan) -> Results:
        run_jobs(plan, self._store, self._run, self._progress)
        return load_results(plan, self._store, set())

    def _choose_metric(self) -> None:
        results = self._load(self._arena.first_plan)
        if results.failures:
            raise StudyFailure(f"a run fails even with no attack: {results.failures[0].cause}")
        self._record.metric = metric = results.metrics[0]
        self._sign = results.glossary.sign(metric)
        require_direction(metric, self._sign)
        for cell, name in enumerate(self._arena.searched):
            if results.samples(metric, [cell]).isna().any():
                raise StudyError(
                    f"{name} has no value of {metric} with no attack, so there is nothing to"
                    " measure harm against; set metric in [report] to one that every model has,"
                    " with attackers and without")

    def _try(self, pairs: Sequence[tuple[str, str]], seeds: list[int], stage: str) -> list[Trial]:
        """Each pair is a model and an attack's command line."""
        plan = self._arena.plan([(name, line, self._attacks[line]) for name, line in pairs], seeds)
        plan.study.report.metric = metric = self._record.metric
        results = self._load(plan)
        causes = {failure.cell: f"{failure.cause}; repeat it: {failure.command}"
                  for failure in results.failures}
        trials = []
        for cell, (name, line) in enumerate(pairs):
            value = results.samples(metric, [cell]).mean(skipna=False)
            cause = "" if math.isfinite(value) else causes.get(cell, f"it has no value of {metric}")
            trials.append(Trial(stage, name, line, None if cause else value, cause))
        self._record.trials += trials
        return trials

    def _draw(self, trial: optuna.Trial) -> str:
        def choose(name: str, filling: Filling) -> int:
            if isinstance(filling, Range):
                places = filling.places
                return int(trial.suggest_int(name, places[0], places[-1], log=filling.log))
            return int(trial.suggest_categorical(name, list(range(len(filling)))))

        attack = self._arena.settings.space.draw(choose)
        self._attacks[command_line(attack)] = attack
        return command_line(attack)

    def _ask(self, search: optuna.Study, met: set[str]) -> tuple[optuna.Trial, str] | None:
        """An attack that is not among those met; none if the space seems to have no more."""
        guided = search.sampler
        for draws in range(MOST_DRAWS):
            if draws == GUIDED_DRAWS:
                search.sampler = optuna.samplers.RandomSampler(seed=len(met))
            trial = search.ask()
            line = self._draw(trial)
            if line not in met:
                met.add(line)
                search.sampler = guided
                return trial, line
            search.tell(trial, state=TrialState.FAIL)  # The estimator passes over these.
        return None

    def _explore(self) -> None:
        """In batches of a fixed size, so that the number of workers does not change the course."""
        settings = self._arena.settings
        optuna.logging.set_verbosity(optuna.logging.ERROR)
        # With one seed, every model meets the same random attacks at first.
        searches = {name: optuna.create_study(sampler=optuna.samplers.TPESampler(
            seed=self._record.search_seeds[0] % 2 ** 32, n_startup_trials=settings.trials // 4))
            for name in self._arena.searched}
        for search, classic in itertools.product(searches.values(),
                                                 settings.space.classics[:settings.trials // 2]):
            search.enqueue_trial(settings.space.choices_of(classic))
        met: dict[str, set[str]] = {name: set() for name in searches}
        going = dict(searches)
        for done in range(0, settings.trials, settings.batch):
            asked = []
            for name in searches:
                for _ in range(min(settings.batch, settings.trials - done)):
                    if name in going and (drawn := self._ask(going[name], met[name])):
                        asked.append((name, *drawn))
                    else:
                        going.pop(name, None)
            if not asked:
                return
            tried = self._try([(name, line) for name, _, line in asked],
                              self._record.search_seeds, "search")
            for (name, trial, _), outcome in zip(asked, tried):
                if outcome.value is None:  # The estimator takes it for harmless, and moves away.
                    searches[name].tell(trial, state=TrialState.PRUNED)
                else:
                    searches[name].tell(trial, self._sign * outcome.value)

    def _rank(self, name: str, stage: str) -> list[str]:
        """The attacks on the model that have a value, the worst first."""
        trials = [each for each in self._record.trials if (each.model, each.stage) == (name, stage)]
        values = {each.attack: each.value for each in trials if each.value is not None}
        if not values:
            raise StudyFailure(f"no attack on {name} has a result; the first says:"
                               f" {trials[0].cause}")
        return sorted(values, key=lambda line: self._sign * values[line])

    def _shortlist(self) -> None:
        """The search's worst were picked partly by luck, so other seeds choose among them."""
        names, seeds = self._arena.searched, self._record.shortlist_seeds
        own = [(name, line) for name in names
               for line in self._rank(name, "search")[:self._arena.settings.finalists]]
        self._try(own, seeds, "shortlist")
        winners = dict.fromkeys(self._rank(name, "shortlist")[0] for name in names)
        if others := [pair for pair in itertools.product(names, winners) if pair not in own]:
            self._try(others, seeds, "shortlist")

    def _cross(self) -> Plan:
        arena = self._arena
        victims: dict[str, list[str]] = {}
        for name in arena.searched:
            victims.setdefault(self._rank(name, "shortlist")[0], []).append(name)
        bouts: list[Bout] = list(arena.peace)
        for line, names in victims.items():
            label = f"worst for {listing(names)}"
            self._record.worst |= dict.fromkeys(names, label)
            self._record.attacks[label] = line
            bouts += [(name, label, self._attacks[line]) for name in arena.flags]
        plan = arena.plan(bouts, arena.study.seeds)
        plan.search = self._record
        run_jobs(plan, self._store, self._run, self._progress)
        return plan
