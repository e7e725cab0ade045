"""Whatever stops a run, its folder does not look complete."""

import os
import resource
import signal
import subprocess
import time

import pytest
from conftest import BIN, SMALL

from trust_study.cli import main

SHORT = ["--nodes=10", "--rounds=3"]
FILES = ["run.json", "lookups.csv", "peers.csv", "rounds.csv", "histograms.csv",
         "credibility.csv", "summary.csv"]


def simulate(out, *flags, **options):
    options.setdefault("stdout", subprocess.DEVNULL)
    return subprocess.run([BIN / "trust-sim", f"--out={out}", *flags], stderr=subprocess.PIPE,
                          text=True, timeout=100, **options)


@pytest.fixture
def used(tmp_path):
    """A folder with an earlier run's results."""
    assert simulate(tmp_path / "out", *SHORT).returncode == 0
    return tmp_path / "out"


@pytest.mark.parametrize("name", FILES)
def test_a_full_disk_leaves_no_summary_and_loses_no_earlier_one(used, name):
    earlier = (used / "summary.csv").read_bytes()
    (used / f"{name}.partial").symlink_to("/dev/full")
    done = simulate(used, *SHORT, "--RngRun=2", "--details=lookups,peers")
    assert done.returncode == 1
    assert done.stderr == f"trust-sim: cannot write {used / name}: No space left on device\n"
    assert not (used / "summary.csv").exists()
    assert (used / "summary.previous.csv").read_bytes() == earlier
    assert not list(used.glob("*.partial"))


def test_a_long_run_with_no_room_for_its_rounds_says_so(used):
    def limit_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (50000, 50000))

    done = simulate(used, "--nodes=4", "--rounds=500", preexec_fn=limit_files)
    assert done.returncode == 1
    assert "temporary file (see TMPDIR): File too large" in done.stderr
    assert not (used / "summary.csv").exists()


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_an_interrupt_leaves_no_summary(used, stop):
    with subprocess.Popen([BIN / "trust-sim", f"--out={used}", "--rounds=1000000"],
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
        deadline = time.monotonic() + 60
        while not (used / "summary.previous.csv").exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        run.send_signal(stop)
        assert run.wait() == -stop
    assert not (used / "summary.csv").exists()
    assert simulate(used, *SHORT).returncode == 0
    assert {path.name for path in used.iterdir()} == set(FILES) - {"lookups.csv", "peers.csv"}


def test_a_folder_that_cannot_be_written_is_refused_before_the_run(used):
    (used / "run.json.partial").mkdir()  # Even root cannot write through this.
    (used / "run.json.partial/file").touch()
    done = simulate(used, "--rounds=1000000")
    assert done.returncode == 2
    assert done.stderr.startswith("trust-sim: --out: cannot write")


@pytest.mark.parametrize("flag", ["pcap", "netanim"])
def test_a_trace_file_that_is_not_whole_fails_the_run(tmp_path, flag):
    for name in ("full", "full.pcap"):
        (tmp_path / name).symlink_to("/dev/full")
    done = simulate(tmp_path / "out", *SHORT, f"--{flag}={tmp_path}/full")
    if "utils/pcap-file.cc" in done.stderr:  # An ns-3 with assertions ends the run itself.
        assert (flag, done.returncode) == ("pcap", -signal.SIGABRT)
    else:
        assert done.returncode == 1
        assert f"--{flag}: a write to {tmp_path}/full" in done.stderr


def test_a_summary_that_cannot_be_printed_fails_the_run(tmp_path):
    with open("/dev/full", "w") as full:
        done = simulate(tmp_path, *SHORT, stdout=full)
    assert (done.returncode, done.stderr) == (1, "trust-sim: cannot write to standard output\n")


def test_a_run_that_cannot_fit_in_memory_is_refused(tmp_path):
    done = simulate(tmp_path, "--nodes=1000000",
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9,) * 2))
    assert done.returncode == 2
    assert "GB of memory, and can have 2; lower --nodes" in done.stderr


def test_a_file_that_cannot_fit_in_memory_is_refused_before_it_is_parsed(tmp_path):
    log = tmp_path / "log.txt"
    log.write_text("1 2 x\n" * 6_000_000)
    done = simulate(tmp_path, f"--ratings={log}",
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (5 * 10**8,) * 2))
    assert done.returncode == 2
    assert "its 6000000 rows need" in done.stderr


def test_a_study_on_a_full_disk_leaves_no_results_and_resumes(desk):
    desk.run(SMALL)
    results = desk.rows("results.csv")
    os.symlink("/dev/full", desk.out / "results.csv.partial")
    assert desk.run(SMALL, status=1).stderr.endswith(
        f"trust-study: cannot write {desk.out}/results.csv: No space left on device\n")
    assert not (desk.out / "results.csv").exists()
    assert not (desk.out / "report.html").exists()
    desk.run(SMALL)
    assert desk.rows("results.csv") == results


def test_each_file_that_a_study_cannot_write_is_named(desk, report, capsys):
    text = desk.stand_in("row['success_rate'] = seed / 10") + "runs = 1"
    report(text)
    arguments = list(map(str, desk.command(text)[1:]))
    files = sorted(path for path in desk.out.rglob("*") if path.is_file())
    assert {".zip", ".json", ".csv", ".tex", ".html"} <= {path.suffix for path in files}
    for path in files:
        # Even root can neither write a folder as a file, nor remove it as one.
        obstacle = path.with_name(path.name + ".partial") if path.suffix else path
        if path.suffix in ("", ".zip"):
            path.unlink()
        obstacle.mkdir()
        assert main(arguments) == 1
        assert f"trust-study: cannot write {path}" in capsys.readouterr().err
        obstacle.rmdir()


def test_a_study_whose_answer_cannot_be_printed_fails(desk):
    desk.command("runs = 1")
    with open("/dev/full", "w") as full:
        done = subprocess.run([BIN / "trust-study", "check", desk.folder / "study.toml"],
                              stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (
        1, "trust-study: cannot write to standard output: No space left on device\n")
