"""Runs what a result folder still lacks."""

import contextlib
import sys
from collections.abc import Callable, Generator, Iterable
from typing import Any

from tqdm import tqdm

from .job import Job, Outcome
from .plan import Plan
from .store import Store

Outcomes = Generator[Outcome, None, None]  # To close it ends the runs.
Run = Callable[[Iterable[Job]], Outcomes]


def make_progress(total: int, done: int = 0) -> Any:
    return tqdm(total=total, initial=done, unit="run", smoothing=0.05,
                mininterval=0.2 if sys.stderr.isatty() else 30)


def run_missing(plan: Plan, store: Store, run: Run) -> None:
    stored = {job.key for job in plan.jobs() if store.has(job)}
    total = sum(1 for _ in plan.jobs())
    print(f"{total} runs, {len(stored)} of them already done", file=sys.stderr)
    if len(stored) < total:
        with make_progress(total, len(stored)) as progress:
            _store_all(run(job for job in plan.jobs() if job.key not in stored), store, progress)


def run_jobs(plan: Plan, store: Store, run: Run, progress: Any) -> None:
    """For a plan that is one part of what the progress counts."""
    missing = [job for job in plan.jobs() if not store.has(job)]
    progress.update(len(plan.cells) * len(plan.study.seeds) - len(missing))
    if missing:
        _store_all(run(missing), store, progress)


def _store_all(outcomes: Outcomes, store: Store, progress: Any) -> None:
    with contextlib.closing(outcomes):
        for outcome in outcomes:
            store.save_outcome(outcome)
            if outcome.failure:
                progress.write(f"failed: {outcome.failure}\n"
                               f"  repeat it: {outcome.job.repeat_command()}", file=sys.stderr)
            progress.update()
