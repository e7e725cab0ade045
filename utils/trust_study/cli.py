"""The command line."""

import argparse
import functools
import os
import sys
from collections.abc import Collection
from pathlib import Path

from .errors import StudyError
from .local import run_locally
from .plan import Plan, make_plan
from .store import MANIFEST, Store, load_plan
from .study_file import read_study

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
    check = commands.add_parser("check", help="check a study file, and run nothing")
    for command in (run, check):
        command.add_argument("study", type=Path, metavar="STUDY.toml")
        command.add_argument("--program", type=Path, help="in place of the study's program")
    run.add_argument("--out", type=Path, required=True, metavar="DIR", help="the result folder")
    where = run.add_mutually_exclusive_group()
    where.add_argument("--jobs", type=_positive, metavar="N", help="runs at once (all cores)")
    where.add_argument("--scheduler", metavar="ADDRESS", help="a Dask scheduler (trusted network)")
    report = commands.add_parser("report", help="report again on a result folder; needs no build")
    report.add_argument("folder", type=Path, metavar="DIR", help="or one of its study-*.json")
    return parser


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _prepare(path: Path, program: Path | None, workers: int) -> tuple[Plan, Collection[str]]:
    """Also returns the warnings that it has shown."""
    study = read_study(path)
    if program:
        study.program = str(program.absolute())
    try:
        plan, notes = make_plan(study, path.absolute().parent, workers)
    except StudyError as error:
        raise StudyError(f"{path}: {error}") from error
    for note in notes.values():
        print(note, file=sys.stderr)
    return plan, notes


def _run(plan: Plan, store: Store, workers: int, scheduler: str | None) -> None:
    # Imported late, so that a missing package gets a message, and checking needs none.
    from .cluster import run_on_cluster
    from .runner import run_missing
    if unused := store.save_plan(plan):
        print(f"note: {unused} settings in {store.folder} have other parameters, input files or"
              " another build; their runs are kept, and not used", file=sys.stderr)
    if scheduler:
        run_missing(plan, store, functools.partial(run_on_cluster, address=scheduler))
    else:
        run_missing(plan, store, functools.partial(run_locally, workers=workers))


def _report(plan: Plan, store: Store, shown: Collection[str] = ()) -> int:
    from .report import write_report
    answer, warnings, missing = write_report(plan, store)
    lines = [line for text, line in warnings.items() if text not in shown]
    for line in lines[:MOST_WARNINGS]:
        print(line, file=sys.stderr)
    if len(lines) > MOST_WARNINGS:
        print(f"the report has {len(lines) - MOST_WARNINGS} more warnings", file=sys.stderr)
    print(f"{answer}\nThe report is {store.folder / 'report.html'}")
    if missing:
        print(f"{missing} runs have no result; run the study again to retry them", file=sys.stderr)
    return 1 if missing else 0


def _dispatch(arguments: argparse.Namespace) -> int:
    if arguments.command == "check":
        plan, _ = _prepare(arguments.study, arguments.program, _cores())
        print(f"{len(plan.cells)} settings, {len(plan.study.seeds)} seeds each")
        if again := plan.confirming:
            print(f"to confirm: {len(again.cells)} settings, {len(again.study.seeds)} seeds each")
        return 0
    if arguments.command == "report":
        manifest = arguments.folder if arguments.folder.is_file() else arguments.folder / MANIFEST
        plan, store = load_plan(manifest), Store(manifest.parent)
        with store.locked():
            return _report(plan, store)
    workers = arguments.jobs or _cores()
    plan, shown = _prepare(arguments.study, arguments.program, workers)
    store = Store(arguments.out)
    with store.locked():
        _run(plan, store, workers, arguments.scheduler)
        return _report(plan, store, shown)


def main(argv: list[str]) -> int:
    """Returns 1 if some runs have no result, and 2 for bad input."""
    try:
        return _dispatch(_parser().parse_args(argv))
    except (StudyError, OSError) as error:
        print(f"trust-study: {error}", file=sys.stderr)
    except ModuleNotFoundError as error:
        print(f"trust-study: needs the Python package {error.name} (on Debian,"
              f" python3-{error.name})", file=sys.stderr)
    except KeyboardInterrupt:
        print("trust-study: interrupted; the same command resumes", file=sys.stderr)
        return 130
    return 2
