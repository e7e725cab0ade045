"""The command line."""

import argparse
import functools
import os
import sys
from collections.abc import Collection
from pathlib import Path

from .attack_plan import Arena
from .errors import StudyError, StudyFailure, writing
from .idle_keys import plain
from .local import run_locally
from .plan import Plan, make_plan
from .processes import IGNORED_VARIABLES
from .store import MANIFEST, Store, load_plan
from .study_file import read_study
from .wording import budget_text, counted

MOST_WARNINGS = 50  # After the runs; report.html has them all.


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"must be a whole number from 1 up, not {text!r}")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="trust-study", description="Runs a sweep of simulations and reports on it.")
    commands = parser.add_subparsers(dest="command", required=True)
    run = commands.add_parser("run", help="run what the result folder lacks, and report")
    attack = commands.add_parser("attack", help="search for each model's worst attack, and report")
    check = commands.add_parser("check", help="check a study file, and run nothing")
    for command in (run, attack, check):
        command.add_argument("study", type=Path, metavar="STUDY.toml")
        command.add_argument("--program", type=Path, help="in place of the study's program")
    for command in (run, attack):
        command.add_argument("--out", type=Path, required=True, metavar="DIR",
                             help="the result folder")
        where = command.add_mutually_exclusive_group()
        where.add_argument("--jobs", type=_positive, metavar="N", help="runs at once (all cores)")
        where.add_argument("--scheduler", metavar="ADDRESS",
                           help="a Dask scheduler (trusted network)")
    report = commands.add_parser("report", help="report again on a result folder; needs no build")
    report.add_argument("folder", type=Path, metavar="DIR", help="or one of its study-*.json")
    return parser


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _say(text: str) -> None:
    with writing("to standard output"):
        try:
            print(text, flush=True)
        except OSError:
            sys.stdout = None  # type: ignore[assignment]  # Or Python tries again as it exits.
            raise


def _prepare(arguments: argparse.Namespace, workers: int) -> tuple[Plan | Arena, Collection[str]]:
    """Also returns the warnings that it has shown."""
    path = arguments.study
    study, attack = read_study(path, {"run": False, "attack": True}.get(arguments.command))
    if arguments.program:
        study.program = str(arguments.program.absolute())
    work: Plan | Arena
    try:
        if attack:
            work = Arena(study, attack, path.absolute().parent, workers)
            notes = work.notes
        else:
            work, notes = make_plan(study, path.absolute().parent, workers)
    except StudyError as error:
        raise StudyError(f"{path}: {error}") from error
    notes |= plain([f"the environment's {name} has no effect on a study; put its values in [fixed]"
                    for name in IGNORED_VARIABLES if os.environ.get(name)])
    for note in notes.values():
        print(note, file=sys.stderr)
    return work, notes


def _describe(work: Plan | Arena) -> str:
    if isinstance(work, Arena):
        return (f"{counted(len(work.searched), 'model')}, {work.settings.trials} attacks on each,"
                f" by up to {budget_text(work.settings.space.budget)}")
    text = f"{len(work.cells)} settings, {len(work.study.seeds)} seeds each"
    if again := work.confirming:
        text += f"\nto confirm: {len(again.cells)} settings, {len(again.study.seeds)} seeds each"
    return text


def _save(plan: Plan, store: Store) -> None:
    if unused := store.save_plan(plan):
        print(f"note: {unused} settings in {store.folder} have other parameters, input files or"
              " another build; their runs are kept, and not used", file=sys.stderr)


def _run(work: Plan | Arena, store: Store, workers: int, scheduler: str | None) -> Plan:
    # Imported late, so that a missing package gets a message, and checking needs none.
    from .cluster import run_on_cluster
    from .runner import run_missing
    run = functools.partial(run_on_cluster, address=scheduler) if scheduler \
        else functools.partial(run_locally, workers=workers)
    if isinstance(work, Plan):
        _save(work, store)
        run_missing(work, store, run)
        return work
    from .attack_search import Search
    print(_describe(work), file=sys.stderr)
    plan = Search(work, store, run).run()
    _save(plan, store)
    return plan


def _report(plan: Plan, store: Store, shown: Collection[str] = ()) -> int:
    from .attack_report import write_attack_report
    from .report import write_report
    answer, warnings, missing = write_attack_report(plan, plan.search, store) if plan.search \
        else write_report(plan, store)
    lines = [line for text, line in warnings.items() if text not in shown]
    for line in lines[:MOST_WARNINGS]:
        print(line, file=sys.stderr)
    if len(lines) > MOST_WARNINGS:
        print(f"the report has {len(lines) - MOST_WARNINGS} more warnings", file=sys.stderr)
    _say(f"{answer}\nThe report is {store.folder / 'report.html'}")
    if missing and plan.search:
        print(f"the report lists {counted(missing, 'attack')} with no result", file=sys.stderr)
    elif missing:
        print(f"{missing} runs have no result; run the study again to retry them", file=sys.stderr)
    return 1 if missing else 0


def _dispatch(arguments: argparse.Namespace) -> int:
    if arguments.command == "check":
        _say(_describe(_prepare(arguments, _cores())[0]))
        return 0
    if arguments.command == "report":
        manifest = arguments.folder if arguments.folder.is_file() else arguments.folder / MANIFEST
        plan, store = load_plan(manifest), Store(manifest.parent)
        with store.locked():
            return _report(plan, store)
    workers = arguments.jobs or _cores()
    work, shown = _prepare(arguments, workers)
    store = Store(arguments.out)
    with store.locked():
        return _report(_run(work, store, workers, arguments.scheduler), store, shown)


def main(argv: list[str]) -> int:
    """Returns 1 for a failure, such as a run with no result, and 2 for bad input."""
    try:
        return _dispatch(_parser().parse_args(argv))
    except (StudyError, StudyFailure, OSError) as error:
        print(f"trust-study: {error}", file=sys.stderr)
        return 1 if isinstance(error, StudyFailure) else 2
    except KeyboardInterrupt:
        print("trust-study: interrupted; the same command resumes", file=sys.stderr)
        return 130
