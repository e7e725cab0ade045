import json
import os
import signal
import subprocess
import sys
import time

import pytest
from conftest import BIN, ROOT, SMALL

pytest.importorskip("distributed")
pytest.importorskip("optuna")


@pytest.fixture
def cluster(tmp_path):
    """A scheduler's address, and its two workers. All listen on loopback alone."""
    processes = []

    def start(role, *arguments):
        processes.append(subprocess.Popen(
            [sys.executable, "-m", f"distributed.cli.dask_{role}", "--host", "127.0.0.1",
             "--no-dashboard", "--dashboard-address", "127.0.0.1:0", *arguments],
            cwd=tmp_path, start_new_session=True, stderr=subprocess.DEVNULL))

    try:
        record = tmp_path / "scheduler.json"
        start("scheduler", "--port", "0", "--scheduler-file", record)
        deadline = time.monotonic() + 60
        while not record.exists() or not record.read_text().endswith("}"):
            assert time.monotonic() < deadline
            time.sleep(0.1)
        address = json.loads(record.read_text())["address"]
        for _ in range(2):
            start("worker", address, "--nthreads", "1", "--no-nanny", "--local-directory", tmp_path)
        yield address, processes[1:]
    finally:
        for process in processes:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def test_a_cluster_that_loses_a_worker_gives_the_local_results(desk, cluster):
    address, workers = cluster
    parents = desk.folder / "parents"
    note_parent = f'case "$*" in *Run=3*) echo $PPID >>{parents};; esac'
    text = desk.wrapper(f"{note_parent}; {desk.holding()}") + SMALL
    study = subprocess.Popen(desk.command(text, "--scheduler", address))
    deadline = time.monotonic() + 100
    while not parents.exists() or not parents.read_text():
        assert time.monotonic() < deadline
        time.sleep(0.1)
    busy = int(parents.read_text().split()[0])
    assert busy in [worker.pid for worker in workers]
    os.killpg(busy, signal.SIGKILL)
    desk.release()
    assert study.wait(timeout=120) == 0

    desk.run(text, out="local")
    for name in ("runs.csv", "results.csv", "comparisons.csv"):
        assert (desk.out / name).read_bytes() == (desk.folder / "local" / name).read_bytes()

    desk.verb = "attack"
    search = ("runs = 1\n[attack]\ntrials = 3\nsearch_runs = 1\nfinalists = 1\n"
              "[fixed]\nnodes = 12\nrounds = 3\n")
    desk.run(search, "--scheduler", address, out="far")
    desk.run(search, out="near")
    far, near = ((desk.folder / each / "search.csv").read_bytes() for each in ("far", "near"))
    assert far == near


def test_a_slurm_job_ends_only_when_all_its_workers_fail(tmp_path):
    script = ROOT / "contrib/slurm/trust-study.sbatch"
    srun = tmp_path / "srun"
    srun.write_text('#!/bin/sh\necho "$@" >arguments\nexit 1\n')
    srun.chmod(0o755)
    (tmp_path / "study.toml").write_text(SMALL)
    done = subprocess.run(
        [script, "study.toml", "out"], cwd=tmp_path,
        capture_output=True, text=True, timeout=100,
        env=os.environ | {"PATH": f"{tmp_path}:{BIN}:{os.environ['PATH']}", "DASK_INTERFACE": "lo",
                          "PYTHON": sys.executable})
    assert done.returncode == 1 and "no worker is left" in done.stderr
    assert "--no-kill" in (tmp_path / "arguments").read_text().partition(sys.executable)[0].split()
    assert "#SBATCH --no-kill" in script.read_text().partition("\nset ")[0].splitlines()
