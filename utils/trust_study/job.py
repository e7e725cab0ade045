"""One run of the simulator. Cluster workers import this, so it needs only the standard library."""

import functools
import hashlib
import io
import json
import os
import shlex
import subprocess
import tempfile
import time
import zipfile
from dataclasses import dataclass
from pathlib import Path

from .processes import run_program

JOB_RECORD = "job.json"
JOB_FORMAT = 2  # Format 1 had no number, and its warnings had no codes.
WARNING = "warning: "
MOST_WARNINGS = 1000  # Distinct ones, of one run.
MOST_SAID = 20_000  # Bytes of a failed run's errors that are read.
RAISED = " raised an exception:\n"


@dataclass(frozen=True)
class Job:
    key: str
    command: tuple[str, ...]
    digests: tuple[tuple[str, str], ...]  # The program, its libraries and its inputs.
    timeout: float  # Seconds.

    def repeat_command(self) -> str:
        return shlex.join(self.command)


@dataclass(frozen=True)
class Outcome:
    job: Job
    archive: bytes = b""  # A zip of the result files; empty if the run failed.
    failure: str = ""


@functools.lru_cache(maxsize=1024)
def _digest(path: str, version: tuple[int, ...]) -> str:
    digest = hashlib.sha256()
    with open(path, "rb") as file:
        while block := file.read(1 << 20):
            digest.update(block)
    return digest.hexdigest()


def file_digest(path: str) -> str:
    status = os.stat(path)
    return _digest(path, (status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns))


def execute(job: Job) -> Outcome:
    try:
        with tempfile.TemporaryDirectory(prefix="trust-run-") as scratch:
            started = time.monotonic()
            failure = _changed_file(job) or _simulate(job, Path(scratch)) or _changed_file(job)
            if failure:
                return Outcome(job, failure=failure)
            return Outcome(job, _pack(job, Path(scratch), time.monotonic() - started))
    except OSError as error:
        return Outcome(job, failure=str(error))


def _changed_file(job: Job) -> str:
    for path, digest in job.digests:
        if file_digest(path) != digest:
            return f"{path} is not the file that the study started with"
    return ""


def _last_words(errors: str) -> str:
    """A Python plugin's traceback with the line before it, or else the last three lines."""
    if (raised := errors.rfind(RAISED)) >= 0:
        return errors[errors.rfind("\n", 0, raised) + 1:].rstrip()
    return " ".join(errors[-1000:].splitlines()[-3:])


def _simulate(job: Job, scratch: Path) -> str:
    """Why the run failed; empty if it did not."""
    out = scratch / "out"
    out.mkdir()
    with (scratch / "errors").open("w+b") as errors:
        try:
            status = run_program([*job.command, f"--out={out}"], out, job.timeout,
                                 subprocess.DEVNULL, errors, str(scratch)).returncode
        except subprocess.TimeoutExpired:
            return f"stopped after {job.timeout:g} s; the study's timeout key allows more"
        errors.seek(max(0, errors.seek(0, os.SEEK_END) - MOST_SAID))
        said = _last_words(errors.read().decode(errors="replace"))
    if status != 0:
        how = f"killed by signal {-status}" if status < 0 else f"exit status {status}"
        return f"{how}: {said}" if said else how
    summary = out / "summary.csv"
    if not summary.is_file() or len(summary.read_bytes().splitlines()) != 2:
        return "it wrote no one-row summary.csv; the program must call monitor->Write(out)"
    return ""


def _warnings(errors: Path) -> list[str]:
    found: dict[str, None] = {}
    with errors.open(encoding="utf-8", errors="replace") as lines:
        for line in lines:
            if line.startswith(WARNING):
                found[line.rstrip()] = None
            if len(found) > MOST_WARNINGS:
                return [*list(found)[:-1], f"{WARNING}a run's first {MOST_WARNINGS} warnings are"
                        " kept, and it gave more"]
    return list(found)


def _pack(job: Job, scratch: Path, seconds: float) -> bytes:
    out = scratch / "out"
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(out.rglob("*")):
            archive.write(path, path.relative_to(out))
        archive.writestr(JOB_RECORD, json.dumps(
            {"format": JOB_FORMAT, "command": job.command, "sha256": dict(job.digests),
             "wall_time_s": seconds, "warnings": _warnings(scratch / "errors")}))
    return buffer.getvalue()
