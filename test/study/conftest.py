import csv
import html
import os
import subprocess
import sys
import textwrap
import time
from pathlib import Path

import pytest

from trust_study.canvas import Canvas, Picture
from trust_study.cli import main

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("TRUST_BIN", ROOT / "build/bin"))
CONTRIB = BIN.parent / "lib/libtrust-contrib.so"

SMALL = """
runs = 3
[fixed]
nodes = 30
rounds = 8
raters = "honest"
[vary]
model = ["none", "cerep"]
loss = [0, 0.1]
"""

STAND_IN = """#!{python} -S
import sys
if "--PrintHelp" in sys.argv:
    sys.exit(print("--out --model --load --kind --raters"))
flags = dict(word[2:].partition("=")[::2] for word in sys.argv[1:])
model, load, kind = (flags.get(name) for name in ("model", "load", "kind"))
seed = int(flags.get("RngRun", 0))
row, rounds, asked = dict(workload=""), [], dict()
def warn(text):
    print("warning: " + text, file=sys.stderr)
def idle(subject, reason="x"):
    warn(subject + " has no effect: " + reason + " [no-effect: " + subject + "]")
def write(name, rows):
    lines = [rows[0], *(each.values() for each in rows)] if rows else []
    with open(flags["out"] + "/" + name, "w") as file:
        file.writelines(",".join(map(str, line)) + "\\n" for line in lines)
{body}
if "out" in flags:
    write("summary.csv", [row])
    write("rounds.csv", rounds)
    write("histograms.csv", [dict(metric="asked", value=v, count=n) for v, n in asked.items()])
"""


class Desk:
    """A folder with a study file in it, and trust-study to run there."""

    def __init__(self, folder):
        self.folder = folder
        self.out = folder / "out"
        self.renders = False
        self.verb = "run"

    def command(self, text, *more, out="out"):
        (self.folder / "study.toml").write_text(text)
        wrapper = [] if self.renders else [sys.executable, ROOT / "test/study/unrendered.py"]
        return [*wrapper, BIN / "trust-study", self.verb, self.folder / "study.toml", "--out",
                self.folder / out, *more]

    def run(self, text, *more, out="out", status=0):
        done = subprocess.run(self.command(text, *more, out=out), capture_output=True, text=True,
                              timeout=200)
        assert done.returncode == status, done.stderr
        assert "Warning" not in done.stderr  # Python's own.
        return done

    def rows(self, name):
        with (self.out / name).open() as file:
            return list(csv.DictReader(file))

    def page(self):
        return html.unescape((self.out / "report.html").read_text())

    def stand_in(self, body, name="own"):
        """A user's program. The Python in `body` fills `row`, `rounds` and `asked`."""
        path = self.folder / name
        path.write_text(STAND_IN.format(python=sys.executable, body=textwrap.dedent(body)))
        path.chmod(0o755)
        return f'program = "{name}"\n'

    def archives(self):
        return {path: path.stat().st_mtime_ns for path in self.out.glob("runs/*/*.zip")}

    def wrapper(self, before):
        """A trust-sim that runs some shell first, except when it is only asked."""
        path = self.folder / "wrapped-trust-sim"
        path.write_text(f'#!/bin/sh\ncase "$*" in *--out=*) {before};; esac\n'
                        f'exec "{BIN}/trust-sim" "$@"\n')
        path.chmod(0o755)
        return f'program = "{path.name}"\n'

    def holding(self):
        """Shell that keeps the third seed's runs waiting until release()."""
        (self.folder / "hold").touch()
        return f'case "$*" in *Run=3*) while [ -e {self.folder}/hold ]; do sleep 0.1; done;; esac'

    def release(self):
        (self.folder / "hold").unlink()

    def wait_for_archives(self, count):
        deadline = time.monotonic() + 60
        while len(self.archives()) < count:
            assert time.monotonic() < deadline
            time.sleep(0.02)


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


@pytest.fixture
def rendered(desk):
    """The test runs the real command, which writes the figures' files."""
    desk.renders = True


@pytest.fixture
def report(desk, rendered, capsys, monkeypatch):
    """Runs a study in this process, which is quick, and keeps its figures by kind, unsaved."""
    def save(_, axes, kind, caption, *legends):
        run.figures[kind] = axes.figure
        return Picture(f"figure-{len(run.figures):02d}-{kind}", caption, "", False)

    def run(text, status=0):
        assert main(list(map(str, desk.command(text)[1:]))) == status
        return capsys.readouterr().out

    run.figures = {}
    monkeypatch.setattr(Canvas, "save", save)
    monkeypatch.setattr("sys.argv", [str(BIN / "trust-study")])
    return run
