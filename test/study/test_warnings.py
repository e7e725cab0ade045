"""Warnings of the runs, and of study keys that do nothing."""

import json
import subprocess
import zipfile

import pytest
from conftest import BIN

from trust_study.cli import main

ROW = "\nrow['success_rate'] = seed / 10 + len(model) / 100 + int(load or 0) / 1000"
GRID = "runs = 2\n[vary]\nmodel = ['direct', 'cerep']\nload = [1, 2]\n"


def warnings_of(done):
    return [line for line in done.stderr.splitlines() if line.startswith("warning: ")]


def test_each_warning_is_kept_and_shown_once_with_what_it_concerns(desk):
    program = desk.stand_in("""
warn("<all>"); warn("<all>"); print("chatter\\n" * 999, file=sys.stderr)
if load == "2" and seed == 1: warn("some")""" + ROW)
    lines = ["warning: <all> (every run)", "warning: some (2 of 8 runs: load = 2)"]
    assert warnings_of(desk.run(program + GRID)) == lines
    assert [desk.page().count(line) for line in lines] == [1, 1]
    assert "<all>" not in (desk.out / "report.html").read_text()
    assert warnings_of(subprocess.run([BIN / "trust-study", "report", desk.out], text=True,
                                      capture_output=True)) == lines


def test_what_the_check_said_is_not_repeated(desk):
    program = desk.stand_in("""
if "PrintColumns" in flags: sys.exit(print("success_rate"))
warn("early")
if model == "direct": idle("--raters")
if "out" in flags: warn("late")""" + ROW, name="own-trust-sim")
    assert warnings_of(desk.run(program + GRID)) == [
        "warning: early (every setting)", "warning: late (every run)"]
    assert "warning: early (every run)" in desk.page()


@pytest.mark.parametrize("body, status, lines", [
    ("if model == 'direct': idle('--raters')", 0, []),
    ("if model == 'direct': idle('the advice role a')", 0, []),
    ("if model == 'direct': warn('it is odd')", 0, ["it is odd (4 of 8 runs: model = direct)"]),
    ("if model == 'direct' or load == '2': idle('--raters')", 0,
     ["--raters has no effect: x (4 of 8 runs: load = 2)"]),
    ("idle('--raters', model)", 0,
     [f"--raters has no effect: {m} (4 of 8 runs: model = {m})" for m in ("direct", "cerep")]),
    ("idle('--raters') if model == 'direct' else sys.exit(1)", 1,
     ["--raters has no effect: x (4 of 8 runs: model = direct)"]),
])
def test_a_flag_that_another_model_uses_is_not_warned_of(desk, body, status, lines):
    done = desk.run(desk.stand_in(body + ROW) + GRID, status=status)
    assert warnings_of(done) == ["warning: " + line for line in lines]
    assert sum(map(desk.page().count, ["has no effect", "it is odd"])) == len(lines)


@pytest.mark.parametrize("name", ["own", "own-trust-sim"])  # The second is also checked first.
def test_the_code_counts_and_not_the_wording(desk, name):
    program = desk.stand_in("""
if "PrintColumns" in flags: sys.exit(print("success_rate"))
if model == "direct":
    warn("nobody asks [for advice] [no-effect: the role a[B=1]]")
    warn("--x has no effect: y [general]")
    warn("--z has no effect: y [ms]")""" + ROW, name=name)
    said = [line.rpartition(" (")[0] for line in warnings_of(desk.run(program + GRID))]
    assert said == ["warning: --x has no effect: y", "warning: --z has no effect: y [ms]"]


def test_warnings_that_were_stored_without_codes_are_known_by_their_words(desk):
    desk.run(desk.stand_in("""
if model == "direct": warn("--raters has no effect: x"); warn("it is odd")""" + ROW) + GRID)
    for path in desk.archives():
        with zipfile.ZipFile(path) as archive:
            files = {name: archive.read(name) for name in archive.namelist()}
        record = json.loads(files["job.json"])
        del record["format"]
        with zipfile.ZipFile(path, "w") as archive:
            for name, content in (files | {"job.json": json.dumps(record)}).items():
                archive.writestr(name, content)
    done = subprocess.run([BIN / "trust-study", "report", desk.out], text=True, capture_output=True)
    assert warnings_of(done) == ["warning: it is odd (4 of 8 runs: model = direct)"]


def test_the_codes_of_trust_sim_are_read(desk):
    done = desk.run("runs = 1\nvary.model = ['direct', 'cerep']\n[fixed]\nnodes = 4\nrounds = 2\n"
                    "raters = 'honest:0.5,invert:0.5'\nproviders = 'good:0.99,bad[Duty=0.2]:0.01'")
    said = warnings_of(done)
    assert "warning: the share of bad[Duty=0.2] rounds to no peer (every setting)" in said
    assert not [line for line in said if "raters" in line or "] (" in line]


def test_keys_that_do_nothing_are_warned_of(desk):
    program = desk.stand_in("""
        row |= dict(success_rate=len(model) / 10, droppers=2, deals="", nodes=3)
        rounds = [dict(success_rate=0.5, droppers="")] * 2""")
    done = desk.run(program + """
        runs = 1
        fixed.model = "z"
        vary.load = [1, 2]
        case = [{ model = "a" }, { model = "bb" }, { name = "again", model = "a" }]
        [report]
        also = ["success_rate@late", "droppers@early", "deals"]
        windows = { early = [1, 2], late = [2, 3], spare = [1, 1] }
        better = { nodes = "higher" }""")
    expected = ["model in [fixed] has no effect", "the window spare is in no table",
                "“model = a” and “again” are the same setting",
                "the window late has no value: it ends in round 3, after the run does (every run)",
                "droppers@early has no value: droppers is empty in every round",
                "deals has no value in any run", "nodes in better has no effect",
                "the values of load give the same results"]
    for line, start in zip(warnings_of(done), expected, strict=True):
        assert line.startswith("warning: " + start) and line in desk.page()


def test_a_window_beyond_the_rounds_is_found_before_the_runs(desk):
    desk.command("runs = 1\nvary.rounds = [3, 9]\n[report]\nalso = ['bytes@w']\nwindows.w = [2, 5]")
    done = subprocess.run([BIN / "trust-study", "check", desk.folder / "study.toml"], text=True,
                          capture_output=True, check=True)
    assert ("warning: the window w has no value: it ends in round 5, after the run does"
            " (1 of 2 settings: rounds = 3)") in warnings_of(done)


@pytest.mark.parametrize("name", ["NS_ATTRIBUTE_DEFAULT", "NS_GLOBAL_VALUE"])
def test_ns3s_variables_reach_neither_a_check_nor_a_run(desk, report, capsys, monkeypatch, name):
    monkeypatch.setenv(name, "RngSeed=2")
    program = desk.stand_in(f"import os\nassert '{name}' not in os.environ\n"
                            "row['success_rate'] = 1", name="own-trust-sim")
    assert main(list(map(str, desk.command(program + "runs = 1")[1:]))) == 0
    assert f"warning: the environment's {name} has no effect" in capsys.readouterr().err


ROUND = "ns3::trust::TrustApplication::RoundLength"
RECORD = f"""
import json
ROUND = "{ROUND}"
if "out" in flags:
    with open(flags["out"] + "/run.json", "w") as file:
        json.dump(dict(trust_version="", ns3_version="", flags=dict(nodes="9"),
                       attributes={{ROUND: "1000ms"}}, derived=(DERIVED) or ""), file)
"""


@pytest.mark.parametrize("derived, lines", [
    ("load == '2' and seed == 2 and {ROUND: '5s'}",
     ["differ in TrustApplication::RoundLength, which trust-sim derived: 1000ms (load = 1) and 5s"
      " (load = 2). Churn and the models' time are in rounds, so they differ too. To keep them"
      f' alike, give "{ROUND}" in the study file']),
    ("dict.fromkeys(['a::b', 'x', 'y', 'z', 'c::d'], str(len(model)))",
     [*(f"differ in {name}, which trust-sim derived: 6 (model = direct) and 5 (model = cerep). To"
        f" keep them alike, give {name} in the study file" for name in "xyz"),
      "also differ in the derived a::b and c::d; each run's run.json has the values"]),
    # The same time; a value that only some have; one that differs by seed alone; a varied one.
    ("dict(nodes=str(seed), load=load) | (model == 'cerep' and {ROUND: '1s', 'area': '5'} or {})",
     []),
])
def test_settings_that_differ_in_a_derived_value_are_warned_of(desk, report, capsys, derived,
                                                               lines):
    text = desk.stand_in(RECORD.replace("DERIVED", derived) + ROW) + GRID
    assert main(list(map(str, desk.command(text)[1:]))) == 0
    said = [line for line in capsys.readouterr().err.splitlines() if line.startswith("warning")]
    assert said == [f"warning: the settings {line}" for line in lines]
    assert all(line in desk.page() for line in said)
