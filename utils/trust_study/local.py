"""Runs jobs on this machine."""

import itertools
from collections.abc import Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, wait

from .job import Job, Outcome, execute
from .processes import thread_pool


def run_locally(jobs: Iterable[Job], workers: int) -> Generator[Outcome, None, None]:
    """Each job is a process of its own; the threads only wait for them."""
    waiting = iter(jobs)
    running: set[Future[Outcome]] = set()
    with thread_pool(workers) as pool:
        while True:
            running |= {pool.submit(execute, job)
                        for job in itertools.islice(waiting, workers - len(running))}
            if not running:
                return
            done, running = wait(running, return_when=FIRST_COMPLETED)
            yield from (future.result() for future in done)
