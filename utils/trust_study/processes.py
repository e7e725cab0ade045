"""Starts programs that cannot outlive us. Like job.py, it needs only the standard library."""

import contextlib
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from pathlib import Path
from typing import IO, Any

# ns-3 reads these, and they would change results without a trace in a run's key.
IGNORED_VARIABLES = ("NS_ATTRIBUTE_DEFAULT", "NS_GLOBAL_VALUE")
# It is told a process group, and kills that when its input ends, as it does however we die.
GUARD = 'read group && { read nothing; kill -s KILL -- "-$group"; }; [ -z "$1" ] || rm -rf -- "$1"'
# A new session is second best: Linux may share out the cores by session, whatever `nice` says.
OWN_GROUP: dict[str, Any] = {"process_group": 0} if sys.version_info >= (3, 11) \
    else {"start_new_session": True}
POLL = 0.1  # Seconds.

_stopping = threading.Event()


@contextlib.contextmanager
def thread_pool(workers: int) -> Iterator[ThreadPoolExecutor]:
    """For threads that call run_program. An exception, as from Ctrl-C, ends their programs."""
    pool = ThreadPoolExecutor(workers)
    try:
        yield pool
    except BaseException:
        _stopping.set()
        raise
    finally:
        pool.shutdown(cancel_futures=True)
        _stopping.clear()


def run_program(command: Sequence[str], folder: Path, timeout: float, stdout: int,
                stderr: int | IO[bytes], scratch: str = "") -> subprocess.CompletedProcess[str]:
    """Like subprocess.run, but a program that is stopped takes its own children with it.

    The folder `scratch` is removed if we are killed meanwhile.
    """
    environment = {name: value for name, value in os.environ.items()
                   if name not in IGNORED_VARIABLES}
    with _guard(scratch) as guard, subprocess.Popen(
            command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, stdout=stdout,
            stderr=stderr, text=True, errors="replace", **OWN_GROUP) as process:
        try:
            guard.write(b"%d\n" % process.pid)
            said = _wait(process, timeout)
        except BaseException:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
            raise
    return subprocess.CompletedProcess(command, process.returncode, *said)


@contextlib.contextmanager
def _guard(scratch: str) -> Iterator[IO[bytes]]:
    # In a group of its own, it survives a signal to ours.
    with subprocess.Popen(["/bin/sh", "-c", GUARD, "trust-study-guard", scratch], bufsize=0,
                          stdin=subprocess.PIPE, stdout=subprocess.DEVNULL,
                          stderr=subprocess.DEVNULL, **OWN_GROUP) as guard:
        try:
            assert guard.stdin
            yield guard.stdin
        finally:
            guard.kill()


def _wait(process: subprocess.Popen[str], timeout: float) -> tuple[str, str]:
    deadline = time.monotonic() + timeout
    while not _stopping.is_set():
        if (left := deadline - time.monotonic()) <= 0:
            raise subprocess.TimeoutExpired(process.args, timeout)
        with contextlib.suppress(subprocess.TimeoutExpired):
            return process.communicate(timeout=min(left, POLL))
    raise CancelledError
