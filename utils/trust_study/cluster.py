"""Runs jobs on a Dask cluster. Results come back over its connections, not through a disk."""

import itertools
import sys
import zipfile
from collections.abc import Generator, Iterable
from concurrent.futures import CancelledError
from pathlib import Path
from typing import Any

from .errors import StudyError, StudyFailure, temporary_folder, writing
from .job import Job, Outcome, execute

CONNECT_TIMEOUT = 15  # Seconds.
QUEUED_JOBS = 10_000  # Enough to keep a large cluster busy, and little for its scheduler.


def run_on_cluster(jobs: Iterable[Job], address: str) -> Generator[Outcome, None, None]:
    import distributed
    try:
        client = distributed.Client(address, timeout=CONNECT_TIMEOUT)
    except (OSError, ValueError) as error:
        raise StudyError(f"--scheduler: cannot reach {address}: {error}") from error

    with client:
        if not client.nthreads():
            print(f"waiting for a worker to join {address}", file=sys.stderr)
            client.wait_for_workers(1)
        _send_job_module(client)
        waiting = iter(jobs)
        running: dict[Any, Job] = {}
        finished = distributed.as_completed()

        def submit(count: int) -> None:
            for job in itertools.islice(waiting, count):
                future = client.submit(execute, job, pure=False)
                running[future] = job
                finished.add(future)

        submit(QUEUED_JOBS)
        for future in finished:
            job = running.pop(future)
            try:
                outcome = future.result()
            except CancelledError:
                raise StudyFailure(f"lost the scheduler at {address}; finished runs are kept") \
                    from None
            except Exception as error:  # Whatever went wrong there costs only this run.
                outcome = Outcome(job, failure=f"on the cluster: {error!r}")
            yield outcome
            submit(1)


def _send_job_module(client: Any) -> None:
    """Workers, those that join later too, then need no copy of this package."""
    with temporary_folder() as scratch:
        path = scratch / "trust_study.zip"
        with writing(path), zipfile.ZipFile(path, "w") as archive:
            for name in ("__init__.py", "job.py", "processes.py"):
                archive.write(Path(__file__).with_name(name), f"trust_study/{name}")
        client.upload_file(str(path))
