import csv
import gzip
import os
import signal
import subprocess
import textwrap
from pathlib import Path

import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("TRUST_BIN", ROOT / "build/bin"))
MEDIAN = ROOT / "contrib/my-python-model/median.py"
SMALL = ("--nodes=16", "--rounds=6")
IMPORTS = f"""
import sys
sys.path.append("{MEDIAN.parent}")
from ns3_trust import *
from median import Median
"""

pytestmark = pytest.mark.skipif(not (BIN.parent / "lib/libns3-trust-python.so").exists(),
                                reason="built without Python")


class Bench:
    def __init__(self, folder):
        self.folder = folder

    def script(self, text):
        (self.folder / "own.py").write_text(IMPORTS + textwrap.dedent(text))
        return "--plugin=own.py"

    def run(self, *flags, **options):
        return subprocess.run([BIN / "trust-sim", *SMALL, "--out=out", *flags], cwd=self.folder,
                              capture_output=True, text=True, timeout=100, **options)

    def read(self, *flags, name="summary.csv"):
        done = self.run(*flags)
        assert done.returncode == 0, done.stderr
        return (self.folder / "out" / name).read_text()


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


def test_a_comma_parts_two_plugins_unless_it_is_in_the_path_of_one(bench):
    (bench.folder / "runs,v2").mkdir()
    (bench.folder / "runs,v2/median.py").write_text(MEDIAN.read_text())
    (bench.folder / "mute.py").write_text("import ns3_trust\n"
                                          "class Mute(ns3_trust.AdviceBehaviour):\n"
                                          "    def distort(self, value, question): pass\n")
    flags = ["--model=median", "--raters=honest:0.5,mute:0.5"]
    assert bench.read("--plugin=runs,v2/median.py,mute.py", *flags) == bench.read(
        f"--plugin=mute.py,{MEDIAN}", *flags)


@pytest.mark.parametrize("flags", [
    ["--model=median"],
    ["--model=median[OwnVotes=5]:0.5,cerep:0.5", "--discovery=adaptive", "--loss=0.1"],
    ["--model=median", "--discovery=manager", "--providers=good:0.5,whitewash:0.5"],
])
def test_the_median_is_the_same_in_both_languages(bench, flags):
    assert len(MEDIAN.read_text().splitlines()) < 25
    assert bench.read(f"--plugin={MEDIAN}", *flags) == bench.read(
        f"--plugin={BIN.parent}/lib/libtrust-median.so", *flags)


def test_behaviours_are_the_same_in_both_languages(bench):
    plugin = bench.script("""
        class Late(ServiceBehaviour):
            def __init__(self, turn=0.0):
                self.turn = turn
            def get_good_probability(self, now, amount):
                return now < self.turn

        class NoisyHalf(AdviceBehaviour):
            def distort(self, value, question):
                return value / 2 + 0.3 * (2 * self.draw_own(question.target) - 1)
    """)
    world = ("--providers=good:0.5,{}[Turn=3]:0.5"
             " --raters=honest:0.5,sybil[Lie={}InventedCount=2]]:0.5")
    assert bench.read(plugin, *world.format("late", "noisy-half[").split()) == bench.read(
        *world.format("turncoat", "affine[Noise=0.3;").split())


def test_fields_travel_and_a_lookup_is_one_call(bench):
    plugin = bench.script("""
        import atexit
        calls = []
        atexit.register(lambda: print(f"calls: {len(calls)}"))

        class Counting(Median):
            def get_fields(self):
                return Field.COUNT | Field.TIME
            def recommend(self, target, context, now):
                return Recommendation(value=0.25, count=8, time=now, amount=7)
            def evaluate(self, targets, evidence):
                calls.append(targets)
                advice = evidence.advice
                assert len(advice) and (advice.good == 2).all() and (advice.amount == 0).all()
                assert self.get_own_id() not in advice.witness
                return super().evaluate(targets, evidence)
    """)
    done = bench.run(plugin, "--model=counting", "--raters=honest")
    summary, = csv.DictReader((bench.folder / "out/summary.csv").read_text().splitlines())
    assert f"calls: {summary['lookups']}\n" in done.stdout


def test_files_that_a_script_leaves_open_are_written(bench):
    bench.read(bench.script("""
        import gzip
        class Own(Median):
            plain, packed = open("plain", "w"), gzip.open("packed", "wt")
        Own.plain.write("all")
        Own.packed.write("all")
    """), "--model=own")
    assert (bench.folder / "plain").read_text() == "all"
    assert gzip.decompress((bench.folder / "packed").read_bytes()) == b"all"


@pytest.mark.parametrize("handler, status", [(signal.SIG_DFL, -signal.SIGINT), (signal.SIG_IGN, 0)])
def test_an_interrupt_acts_as_it_does_without_python(bench, handler, status):
    plugin = bench.script("""
        import os, signal, subprocess
        class Own(Median):
            def observe(self, *_):
                os.kill(os.getpid(), signal.SIGINT)
    """)
    done = bench.run(plugin, "--model=own",
                     preexec_fn=lambda: signal.signal(signal.SIGINT, handler))
    assert done.returncode == status and "KeyboardInterrupt" not in done.stderr


def test_a_virtual_environment_gives_its_packages_and_no_other_standard_library(bench):
    plugin = bench.script("""
        import numpy, os
        print(os.path.dirname(os.__file__), os.path.dirname(numpy.__path__[0]), sys.base_prefix)
        class Own(Median): pass
    """)
    library, packages, prefix = map(Path, bench.run(plugin, "--check").stdout.split()[:3])
    other, environment = bench.folder / "other", bench.folder / "environment"
    for folder in (other / "lib" / library.name, environment / "bin",
                   own := environment / "lib" / library.name / "site-packages"):
        folder.mkdir(parents=True)
    for path in library.iterdir():
        if path.name != "ssl.py":
            (other / "lib" / library.name / path.name).symlink_to(path)
    (own / "numpy.pth").write_text(f"{packages}\n")
    (own / "only_here.py").touch()
    plugin = bench.script("import ssl, only_here\nclass Own(Median): pass")

    def check(maker, borrows):
        (environment / "pyvenv.cfg").write_text(
            f"home = {maker}/bin\ninclude-system-site-packages = {borrows}\n")
        return bench.run(plugin, "--check", env=os.environ | {"VIRTUAL_ENV": str(environment)})

    for done in (check(other, "false"), check(prefix, "true")):
        assert done.returncode == 0, done.stderr
    done = check(other, "true")
    assert done.returncode == 2 and "make it without --system-site-packages" in done.stderr


def test_every_generator_follows_rng_run(bench):
    plugin = bench.script("""
        import random
        import numpy as np
        print(random.random(), random.Random().random(), np.random.rand(),
              np.random.default_rng().random(), file=sys.stderr)
        print(hash("text"))
        class Own(Median): pass
    """)
    first, again, other = (bench.run(plugin, "--check", f"--RngRun={run}") for run in (1, 1, 2))
    assert (first.stdout, first.stderr) == (again.stdout, again.stderr)
    assert len({*first.stderr.split(), *other.stderr.split()}) == 8


def test_a_models_draws_leave_the_providers_alone(bench):
    plugin = bench.script("""
        import random
        import numpy as np
        class Still(Median): pass
        class Drawing(Median):
            def __init__(self):
                super().__init__()
                self.unused = random.random(), np.random.rand(), np.random.default_rng()
        class Mixed(ServiceBehaviour):
            def __init__(self):
                self.p = random.random() * np.random.default_rng().random()
            def on_join(self):
                self.p = max(self.p, np.random.rand())
            def get_good_probability(self, now, amount):
                return self.p
    """)
    still, drawing = (bench.read(plugin, "--providers=mixed", "--details=trust", f"--model={model}",
                                 name="trust.csv") for model in ("still", "drawing"))
    assert still == drawing
    assert len({row["truth_expected_rating"] for row in csv.DictReader(still.splitlines())}) > 10


def method(signature, body, base="Median"):
    return f"class Own({base}):\n    def {signature}:\n        {body}\n"


EVALUATE = "evaluate(self, targets, evidence)"
SERVE = "get_good_probability(self, now, amount)"


@pytest.mark.parametrize("flag, script, causes", [
    ("model", method(EVALUATE, "return 1 / 0"),
     ["Own.evaluate raised", 'own.py", line 8, in evaluate', "ZeroDivisionError"]),
    ("model", method(EVALUATE, "sys.exit(0)"), ["Own.evaluate raised", "SystemExit"]),
    ("model", method(EVALUATE, "pass"), ["Own.evaluate gave None"]),
    ("model", method(EVALUATE, "return [0.5] * 99"), ["Own.evaluate gave", "for each of its"]),
    ("model", method(EVALUATE, "return dict.fromkeys(targets, 1)"), ["Own.evaluate gave {"]),
    ("model", method(EVALUATE, "return [float('nan')] * len(targets)"), ["Own.evaluate", "nan"]),
    ("model", method("recommend(self, *_)", "return 2"), ["Own.recommend", "2"]),
    ("model", method("recommend(self, *_)", "return False"), ["Own.recommend gave False"]),
    ("raters", method("__init__(self)", "self.draw_own(1)\n    distort = max", "AdviceBehaviour"),
     ["do this in on_join"]),
    ("model", method("__init__(self, size)", "pass"), ["needs a default for size"]),
    ("model", method("__init__(self)", "raise InputError('too big')"), ["own: too big"]),
    ("model", method("observe(self, *_)", "pass", "TrustModel"), ["lacks the method evaluate"]),
    ("model", "def (", ["SyntaxError", "line 6"]),
    ("model", "", ["defines no class"]),
    ("providers", "import random\n" + method(SERVE, "return random.random()", "ServiceBehaviour"),
     ["Own.get_good_probability draws or counts"]),
    ("raters", method("distort(self, *_)", "return 'low'", "AdviceBehaviour"),
     ["Own.distort gave 'low'"]),
])
def test_a_fault_ends_the_run_and_is_named(bench, flag, script, causes):
    done = bench.run(bench.script(script), f"--{flag}=own")
    assert done.returncode in (1, 2)
    assert all(cause in done.stderr for cause in causes), done.stderr
    assert not (bench.folder / "out/summary.csv").exists()


@pytest.mark.parametrize("script, warning", [
    (method("getCredibility(self, *_)", "return 1"), "it would call get_credibility"),
    ("class Own(Median):\n    seen = {}", "all peers share Own's seen"),
    (method("recommend(self, *_)", "return Recommendation(count=3)"), "do not travel"),
    (method(EVALUATE, "return [evidence.advice.time.sum()] * len(targets)"), "add Field.TIME"),
    (method("observe(self, *_)", "import lazy"), "lazy.py was first read during the run"),
    ("class Own(Median): pass\nclass Mute(AdviceBehaviour):\n    def distort(*_): 1", "no return"),
])
def test_what_would_do_nothing_or_cheat_gets_a_warning(bench, script, warning):
    (bench.folder / "lazy.py").touch()
    done = bench.run(bench.script(script), "--model=own")
    assert done.returncode == 0 and warning in done.stderr


@pytest.mark.parametrize("use, verdict", [
    ("sqlite3.connect(HERE / 'data/a b')", "input"),
    ("sqlite3.connect((HERE / 'data/a b').as_uri() + '?mode=ro', uri=True)", "input"),
    ("numpy.memmap(HERE / 'data/a b')", "input"),
    ("with contextlib.suppress(OSError): ctypes.CDLL(HERE / 'data/a b')", "input"),
    ("subprocess.run(['cat', input_file(HERE / 'data/a b')])", "input"),
    ("input_file('data')", "input"),
    ("subprocess.run(['/usr/bin/env', 'cat', HERE / 'data' / 'a b'])", "warning"),
    ("ctypes.CDLL(None).open(f'{HERE}/data/a b'.encode(), 0)", "warning"),
    ("NAME = HERE.joinpath(*'data,a b'.split(','))", "warning"),
    ("class Own(Own):\n    def __init__(self, file='data/a b'): pass", "warning"),
    ("class Unused(Own):\n    def __init__(self, file='data/a b'): pass", ""),
    ("open('data/a b', 'a')", ""),
    ("sqlite3.connect(output_file('data/a b'))", ""),
])
def test_a_file_that_compiled_code_reads_is_an_input_or_gets_a_warning(bench, use, verdict):
    file = bench.folder / "data/a b"
    file.parent.mkdir()
    file.write_text("1\n")
    done = bench.run(bench.script(
        "import contextlib, ctypes, numpy, pathlib, sqlite3, subprocess\n"
        f"HERE = pathlib.Path(__file__).parent\nclass Own(Median): pass\n{use}\n"),
        "--model=own", "--check")
    assert done.returncode == 0, done.stderr
    assert (f"input: {file}\n" in done.stdout) == (verdict == "input")
    assert done.stderr.count("Python has not opened") == (verdict == "warning")
    assert (f"warning: own.py names {file}," in done.stderr) == (verdict == "warning")


def test_a_model_can_work_out_the_features_from_what_it_is_given(bench):
    """So they hold no ground truth, and the example's classifier sees what it was trained on."""
    plugin = bench.script(f"""
        import json
        sys.path.append("{ROOT}/contrib/my-classifier")
        import classifier
        seen = open("seen.json", "w")

        class Own(classifier.Classifier):
            def __init__(self):
                self.ratings = {{}}
            def evaluate(self, targets, evidence):
                for target in targets:
                    row = classifier.describe(self.ratings.get((target, 0), []),
                                              evidence.about(target))
                    print(json.dumps(row | dict(observer=self.get_own_id(), target_id=target,
                                                start=int(evidence.time))), file=seen)
                return [0.5] * len(targets)
    """)
    bench.read(plugin, "--model=own", "--details=features", "--discovery=flood[Ttl=1]",
               "--ns3::trust::TrustApplication::RoundLength=1000s")
    keys = ["start", "observer", "target_id"]
    seen = pd.read_json(bench.folder / "seen.json", lines=True).set_index(keys).sort_index()
    written = pd.read_csv(bench.folder / "out/features.csv").query("lookups > 0").set_index(keys)
    assert seen.count().min() > 50
    pd.testing.assert_frame_equal(written[seen.columns], seen, check_dtype=False, atol=1e-8)
