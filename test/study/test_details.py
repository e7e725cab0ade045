import contextlib
import shutil
import sqlite3

import pandas as pd
import pytest
from conftest import BIN, ROOT
from sklearn.metrics import roc_auc_score

TURNCOATS = """
runs = 2
[fixed]
nodes = 16
rounds = 8
raters = "honest"
providers = "good:0.5,turncoat[Turn=4]:0.5"
details = "trust,features"
[vary]
model = ["none", "cerep"]
"""
SCRIPTED = """
runs = 1
[fixed]
nodes = 12
rounds = 3
plugin = "own.py"
model = "own[File=data/trust.txt]"
"""
OWN = """
from median import Median
class Own(Median):
    def __init__(self, file=""):
        super().__init__()
        self.trust = float(open(file).read())
    def evaluate(self, targets, evidence):
        return [1 / self.trust for _ in targets]
"""

needs_python = pytest.mark.skipif(not (BIN.parent / "lib/libns3-trust-python.so").exists(),
                                  reason="built without Python")


def test_details_are_joined_and_drawn(desk, report):
    report(TURNCOATS)
    features = pd.read_csv(desk.out / "features.csv")
    assert list(features)[:3] == ["model", "run", "window"]
    assert len(features.groupby(["model", "run"])) == 4

    rows = pd.read_csv(desk.out / "trust.csv").query("truth_observer_good == 1")
    aucs = pd.read_csv(desk.out / "detection.csv").set_index(["model", "run"])["auc"]
    for run, own in rows.groupby(["model", "run"]):
        assert aucs[run] == pytest.approx(roc_auc_score(own["truth_bad"], -own["trust"]))
    assert aucs["none", 1] == 0.5

    axes = report.figures["roles"].axes[0]
    last = rows.query("model == 'cerep' and round == 8 and truth_provider == 'good'")
    assert axes.lines[0].get_ydata()[-1] == pytest.approx(
        last.groupby("run")["trust"].mean().mean())
    assert [4, 4] in [list(line.get_xdata()) for line in axes.lines]
    assert {"peers", "detection"} <= set(report.figures)


def test_only_its_own_joined_files_are_replaced(desk, report, capsys):
    small = TURNCOATS.replace("runs = 2", "runs = 1")
    report(small)
    (desk.out / "features.csv").write_text("mine\n")
    report(small.replace('details = "trust,features"', ""))
    assert not (desk.out / "trust.csv").exists()
    report(small, status=2)
    assert (desk.out / "features.csv").read_text() == "mine\n"


def write_script(desk, trust):
    shutil.copy(ROOT / "contrib/my-python-model/median.py", desk.folder)
    (desk.folder / "own.py").write_text(OWN)
    (desk.folder / "data").mkdir(exist_ok=True)
    (desk.folder / "data/trust.txt").write_text(trust)


@needs_python
def test_a_script_and_what_it_reads_are_part_of_a_run(desk, report):
    write_script(desk, "2")
    report(SCRIPTED)
    report(SCRIPTED)
    assert len(desk.archives()) == 1
    for count, name in enumerate(("own.py", "median.py", "data/trust.txt"), 2):
        with (desk.folder / name).open("a") as file:
            file.write("\n")
        report(SCRIPTED)
        assert len(desk.archives()) == count, name


@needs_python
def test_a_scripts_databases_are_part_of_a_run(desk, report):
    def fill(**values):
        for name, value in values.items():
            with contextlib.closing(sqlite3.connect(desk.folder / name)) as database:
                database.execute(f"pragma user_version = {value}")

    write_script(desk, "2")
    (desk.folder / "own.py").write_text(OWN + """
import os, sqlite3
for name in ("one", "two"):
    sqlite3.connect(os.path.join(os.path.dirname(__file__), name)).execute("pragma user_version")
sqlite3.connect("scratch").execute("create table if not exists log (line)")
""")
    fill(one=1, two=2)
    report(SCRIPTED)
    report(SCRIPTED)
    assert len(desk.archives()) == 1
    fill(one=2, two=1)
    report(SCRIPTED)
    fill(one=3)
    report(SCRIPTED)
    assert len(desk.archives()) == 3


@needs_python
def test_a_file_that_a_run_would_not_find_is_refused_first(desk):
    write_script(desk, "2")
    (desk.folder / "own.py").write_text(OWN.replace('""', '"data/trust.txt"'))
    done = desk.run(SCRIPTED.replace("[File=data/trust.txt]", ""), status=2)
    assert "name the file in a setting" in done.stderr


@needs_python
def test_the_report_has_the_traceback(desk, report):
    write_script(desk, "0")
    report(SCRIPTED.replace("model =", "[vary]\nmodel = ['direct',") + "]", status=1)
    assert "Own.evaluate raised an exception:\nTraceback" in desk.page()
    assert "ZeroDivisionError" in desk.page()


@needs_python
def test_a_search_attacks_a_script(desk, report):
    pytest.importorskip("optuna")
    write_script(desk, "2")
    desk.verb = "attack"
    answer = report(SCRIPTED + '[attack]\ntrials = 2\nsearch_runs = 1\nfinalists = 1\n'
                    '[attack.space]\nliar = ["invert"]')
    assert "After 2 attacks" in answer
    assert desk.rows("search.csv")[0]["model"] == "own[File=data/trust.txt]"
