import json
import re
import shlex
import subprocess

import pytest
from conftest import BIN, CONTRIB

from trust_study.cli import main

pytest.importorskip("optuna")

# `kind` a hurts model x, and b hurts y, most at a load of 7. Kind c hurts x on the search's one
# seed alone, and d crashes it.
WORLD = """
share = float(flags["raters"])
harm = {("x", "a"): 0.5, ("y", "b"): 0.25, ("x", "c"): 0.9 * (seed == 3)}.get((model, kind), 0)
if (model, kind) == ("x", "d"):
    sys.exit("it broke")
row["success_rate"] = 0.7 if model == "direct" else 0.9 - harm * share * (load == "7")
"""
SEARCH = """
runs = 2
[vary]
model = ["x", "y"]
[attack]
budget = 0.8
trials = 24
search_runs = 1
finalists = 24
[attack.flags]
raters = "{share}"
kind = "{kind}"
load = "{load}"
[attack.space]
kind = ["a", "b", "c"]
load = { from = 6, to = 7 }
"""


@pytest.fixture
def attack(desk):
    desk.verb = "attack"


def test_the_worst_is_chosen_and_measured_on_other_seeds(desk, report, attack):
    text = desk.stand_in(WORLD) + SEARCH
    answer = report(text)
    tried = desk.rows("search.csv")
    searched = [row for row in tried if (row["stage"], row["model"]) == ("search", "x")]
    assert len({row["attack"] for row in searched}) == len(searched) == 24
    assert "--kind=c" in min(searched, key=lambda row: float(row["success_rate"]))["attack"]
    assert max(float(row["attack"].split()[0].partition("=")[2]) for row in tried) <= 0.8

    cells = {(row["model"], row["case"]): row for row in desk.rows("results.csv")}
    assert len(cells) == 3 * 3
    x, y = (cells[name, f"worst for {name}"] for name in "xy")
    assert (x["kind"], x["load"], y["kind"], y["load"]) == ("a", "7", "b", "7")
    worst = 0.9 - 0.25 * float(y["raters"])
    assert float(y["success_rate_mean"]) == pytest.approx(worst)
    assert {row["run"] for row in desk.rows("runs.csv")} == {"1", "2"}
    assert f"y has the best worst case: its success rate is {worst:.3f}" in answer
    assert list(desk.rows("tables/table-01.csv")[0].values())[:4] == [
        "y", "0.900", f"{worst:.3f}", "0.700"]
    assert set(report.figures) == {"worst", "search"}

    # Resumed with other workers, it takes the same course and runs only what is lacking.
    page, archives = desk.page(), desk.archives()
    lost = min(archives)
    lost.unlink()
    assert main(list(map(str, desk.command(text, "--jobs", "1")[1:]))) == 0
    assert [path for path, time in desk.archives().items() if archives[path] != time] == [lost]
    assert desk.rows("search.csv") == tried
    (desk.out / "report.html").unlink()
    report.figures.clear()
    assert main(["report", str(desk.out)]) == 0
    assert desk.page() == page


def test_a_search_says_when_another_optuna_resumes_it(desk, report, attack, capsys, monkeypatch):
    text = desk.stand_in(WORLD) + SEARCH.replace("24", "2").replace('"x", "y"', '"x"')

    def errors_under(version):
        monkeypatch.setattr("optuna.__version__", version)
        assert main(list(map(str, desk.command(text)[1:]))) == 0
        assert f"drew its attacks with Optuna {version}," in desk.page()
        return capsys.readouterr().err

    assert "Optuna" not in errors_under("3.0") + errors_under("3.0")
    assert "made with Optuna 3.0, and this is 4.0" in errors_under("4.0")

    stored = json.loads((desk.out / "study.json").read_text())
    assert stored.pop("optuna") == "4.0" and "optuna" not in stored["search"]  # Now as of 0.2.0.
    (desk.out / "study.json").write_text(json.dumps(stored))
    assert main(["report", str(desk.out)]) == 0 and "with Optuna" not in desk.page()
    assert "Optuna of an unrecorded version" in errors_under("4.0")


def test_an_attack_that_crashes_a_model_is_listed(desk, report, attack):
    text = SEARCH.replace('"b", "c"', '"d"').replace("24", "6").replace('"x", "y"', '"x"')
    report(desk.stand_in(WORLD) + text, status=1)
    assert "exit status 1: it broke; repeat it:" in desk.page()


def test_a_small_space_is_searched_once(desk, report, attack):
    text = SEARCH.replace('"b", "c"', '"b"').replace("24", "40").replace('"x", "y"', '"x"')
    assert "After 32 attacks" in report(desk.stand_in(WORLD) + text)


def test_only_the_attackers_lie_and_schedules_fit_the_run(desk, report, attack):
    report('runs = 1\n[fixed]\nnodes = 16\nrounds = 6\n[attack]\ntrials = 8\nsearch_runs = 1\n'
           'finalists = 1\n[attack.flags]\nproviders = "good:{rest},bad[Start={start}]:{share}"')
    assert "--raters=honest" in desk.page()
    assert {re.search(r"Start=(\d+)", row["attack"])[1] for row in desk.rows("search.csv")} == {
        "1", "2", "3"}


def test_a_short_search_begins_with_well_known_attacks(desk, report, attack):
    report("runs = 1\n[attack]\nbudget = 0.4\ntrials = 4\nsearch_runs = 1\nfinalists = 1\n"
           "[fixed]\nnodes = 10\nrounds = 2\n")
    assert [row["attack"].lstrip("'") for row in desk.rows("search.csv")][:2] == [
        f"--raters=honest:0.6,sybil[Identities=8;Spread=0;Lie={lie}]:0.4" for lie in (
            "clique[Slope=0;Offset=0;AllySlope=0;AllyOffset=1;InventedCount=8]",
            "affine[Slope=-1;Offset=1]")]


def test_the_default_space_attacks_a_plugin_and_its_command_repeats(desk, report, attack):
    report(f'runs = 1\n[fixed]\nnodes = 16\nrounds = 4\nplugin = "{CONTRIB}"\nmodel = "standing"\n'
           "[attack]\ntrials = 4\nsearch_runs = 1\nfinalists = 2\n")
    command = desk.page().partition('class="note"><code>')[2].partition("</code>")[0]
    subprocess.run([*shlex.split(command), f"--out={desk.folder}/out/again"], check=True)
    run, = (row for row in desk.rows("runs.csv")
            if (row["model"], row["case"]) == ("standing", "worst for standing"))
    assert desk.rows("again/summary.csv")[0]["success_rate"] == run["success_rate"]


@pytest.mark.parametrize("text, cause", [
    ("budget = 80", "at most 1, not 80"),
    ("trails = 9", "did you mean trials"),
    ("[attack.space]\nslop = [1]", "no attack has {slop}"),
    ("[attack.space]\nslope = { from = 1, to = 0 }", "from a lower number"),
    ("[attack.space]\nslope = { from = 0, to = 1, step = 0 }", "step in the range slope"),
    ("[attack.space]\nslope = { from = 0, to = 1, log = true }", "whole numbers from 1 up"),
    ("[attack.space]\nslope = []", "a list of choices"),
    ('[attack.space]\nlie = ["{liar}"]', "{liar} is filled with itself"),
    ('[attack.space]\nlie = ["affine[Slope={slop}]"]', "did you mean slope"),
    ('[attack.space]\nlie = ["affine[Slope={slope]"]', "a brace"),
    ('[attack.space]\nliar = ["invert", "invret"]', "invret"),
    ('[attack.space]\nliar = ["noisy[Noise={n}]"]\nn = { from = 0, to = 2 }', "Noise"),
    ('[attack.flags]\nraters = "invert"', "the budget would not hold"),
    ('[fixed]\nraters = "honest"', "the attacks set raters"),
    ('[vary]\nmodel = ["beta"]\nloss = [0]', "varies model and loss"),
    ("[attack.space]\nidentities = { from = 2, to = 8, step = 1.5 }", "Identities"),
    ("[vary]\nloss = [0, 0.1]", "the models differ in loss"),
    ("budget = 0.01\n[fixed]\nnodes = 20", "less than one of the 20 peers"),
    ('[report]\nmetric = "lookups"', "neither way of lookups"),
])
def test_a_bad_space_is_refused_before_any_run(desk, attack, capsys, text, cause):
    arguments = desk.command(f"runs = 2\n[attack]\n{text}", "--program", BIN / "trust-sim")[3:]
    assert main(list(map(str, arguments))) == 2
    assert cause in capsys.readouterr().err
    assert not desk.out.exists()


def test_run_does_not_pass_over_a_search(desk):
    assert "is for trust-study attack" in desk.run("runs = 2\n[attack]", status=2).stderr
