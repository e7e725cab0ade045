"""Runs what a result folder still lacks."""

import sys
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from tqdm import tqdm

from .job import Job, Outcome
from .plan import Plan
from .store import Store, write_atomically

Run = Callable[[Iterable[Job]], Iterator[Outcome]]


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


def _store_all(outcomes: Iterable[Outcome], store: Store, progress: Any) -> None:
    for outcome in outcomes:
        job = outcome.job
        if outcome.failure:
            write_atomically(store.failure_path(job), outcome.failure)
            progress.write(f"failed: {outcome.failure}\n  repeat it: {job.repeat_command()}",
                           file=sys.stderr)
        else:
            write_atomically(store.archive_path(job), outcome.archive)
            store.failure_path(job).unlink(missing_ok=True)
        progress.update()
