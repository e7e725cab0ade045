"""Runs what a result folder still lacks."""

import sys
from collections.abc import Callable, Iterable, Iterator

from tqdm import tqdm

from .job import Job, Outcome
from .plan import Plan
from .store import Store, write_atomically


def run_missing(plan: Plan, store: Store,
                run: Callable[[Iterable[Job]], Iterator[Outcome]]) -> None:
    stored = {job.key for job in plan.jobs() if store.has(job)}
    total = sum(1 for _ in plan.jobs())
    print(f"{total} runs, {len(stored)} of them already done", file=sys.stderr)
    if len(stored) == total:
        return
    with tqdm(total=total, initial=len(stored), unit="run", smoothing=0.05,
              mininterval=0.2 if sys.stderr.isatty() else 30) as progress:
        for outcome in run(job for job in plan.jobs() if job.key not in stored):
            job = outcome.job
            if outcome.failure:
                write_atomically(store.failure_path(job), outcome.failure)
                progress.write(f"failed: {outcome.failure}\n  repeat it: {job.repeat_command()}",
                               file=sys.stderr)
            else:
                write_atomically(store.archive_path(job), outcome.archive)
                store.failure_path(job).unlink(missing_ok=True)
            progress.update()
