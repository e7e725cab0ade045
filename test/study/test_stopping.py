"""No run outlives its study, or its timeout."""

import os
import select
import signal
import subprocess

import pytest

# The program and its child hold a pipe open, so its end shows that both have gone.
HANG = """
import subprocess
if {when!r} in flags:
    with open({pipe!r}, "w") as pipe:
        child = subprocess.Popen(["sleep", "100"], stdout=pipe)
        print("begun", file=pipe, flush=True)
        child.wait()
"""


@pytest.fixture
def pipe(desk):
    os.mkfifo(desk.folder / "pipe")
    with open(os.open(desk.folder / "pipe", os.O_RDONLY | os.O_NONBLOCK), "rb", 0) as file:
        yield file


def read(pipe):
    assert select.select([pipe], [], [], 30)[0]
    return pipe.read(1000)


def hanging(desk, when):
    body = HANG.format(when=when, pipe=str(desk.folder / "pipe"))
    return desk.stand_in(body, name="own-trust-sim") + "runs = 1\n"


@pytest.mark.parametrize("when, stop", [
    ("out", signal.SIGINT), ("out", signal.SIGTERM), ("out", signal.SIGHUP),
    ("out", signal.SIGKILL), ("check", signal.SIGINT), ("check", signal.SIGKILL)])
def test_a_signal_to_the_study_alone_ends_all_that_it_started(desk, rendered, pipe, when, stop):
    def heed_signals():
        for each in (signal.SIGINT, signal.SIGHUP):
            signal.signal(each, signal.SIG_DFL)

    study = subprocess.Popen(desk.command(hanging(desk, when)), preexec_fn=heed_signals)
    assert read(pipe)
    study.send_signal(stop)
    assert read(pipe) == b""
    assert study.wait(30) == (130 if stop == signal.SIGINT else -stop)


def test_a_timeout_ends_all_that_the_run_started(desk, pipe):
    assert "stopped after 2 s" in desk.run(hanging(desk, "out") + "timeout = 2", status=1).stderr
    pipe.read(1000)
    assert read(pipe) == b""
