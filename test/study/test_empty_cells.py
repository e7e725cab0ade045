"""What has no value is said to have none. Desk.run fails on any warning from Python."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from trust_study.law import law_curve

GRID = "runs = 3\n[vary]\nmodel = ['none', 'a', 'b']\nload = [1, 2]\nkind = ['x', 'y']\n"
LAW = """
    expected = {expected}
    row = dict(workload="query-cost", discovery="sample", lookups_censored=0,
               asked_mean=expected * 1.0104 if expected else 99, asked_expected=expected,
               asked_var_expected={variance})
    asked = {{expected or 99: 10}}
"""


@pytest.mark.parametrize("empty, blank, sentence", [
    ("True", "", "No run has a value of success rate."),
    ("model == 'none'", "", "There is no value for none."),
    ("model != 'a'", "nan", "for a, averaged over 4 conditions. There is no value for none and b."),
    ("model == 'a' and seed == 1", "inf", "The mean rests on 2 of 3 seeds for a;"),
    ("model == 'a' and load == '1'", "", "There is no mean for a,"),
    ("kind == 'x'", "", "no value under load = 1, kind = x and load = 2, kind = x."),
])
def test_empty_cells_are_told_of(desk, empty, blank, sentence):
    desk.renders = blank == "inf"  # The hardest value to draw.
    program = desk.stand_in(f"""
        row |= dict(success_rate={blank!r} if {empty} else len(model) / 10 + seed / 100,
                    bytes_per_lookup=5)
        rounds = [row, row]""")
    assert sentence in desk.run(program + GRID).stdout
    assert sentence in desk.page()


def test_a_lead_that_comes_of_missing_seeds_is_not_called_one(desk):
    program = desk.stand_in("""
        row["success_rate"] = seed / 8 if model == "b" else "" if seed < 4 else seed / 8 - 0.0625
        rounds = [row, row]""")
    said = desk.run(program + "runs = 5\n[vary]\nmodel = ['a', 'b']\nload = [1, 2]").stdout
    assert "in the seeds that both have, it trails b by 0.0625" in said
    assert "(2 seeds)" in desk.rows("tables/table-01.csv")[0]["success rate (share of deals)"]
    assert "▿" not in (desk.out / "tables/table-02.csv").read_text()
    assert "as few as 2 of 5 seeds" in desk.page()
    assert [(row["runs"], row["success_rate_runs"]) for row in desk.rows("results.csv")[1:3]] == [
        ("5", "2"), ("5", "5")]


def test_series_with_no_seed_in_common_are_not_tested(desk):
    program = desk.stand_in("row['success_rate'] = seed / 4 if model == 'ab'[seed - 1] else ''")
    said = desk.run(program + "runs = 2\n[vary]\nmodel = ['a', 'b']").stdout
    assert "Next is a, but no seed has a value of both" in said


def test_the_law_is_judged_only_on_the_runs_that_have_one(desk, rendered):
    program = desk.stand_in(LAW.format(expected="'' if load == '2' or seed == 1 else 10 * seed",
                                       variance="expected and expected * (expected / 2 - 1)"))
    said = desk.run(program + "runs = 3\n[vary]\nload = [1, 2]").stdout
    assert "within 1.1% of nr/p, as asked_expected gives it, in 1 of 2 settings" in said
    assert "leaves out 4 runs" in said
    assert "20 lookups of 2 seeds: the mean is 25.0, and the law's 25.0" in desk.page()
    figure, = desk.out.glob("figures/*query-cost.svg")
    assert "negative binomial" in figure.read_text()


def test_a_law_with_no_variance_is_drawn_as_its_mean(desk, rendered):
    desk.run(desk.stand_in(LAW.format(expected=20, variance="''")) + "runs = 1")
    figure, = desk.out.glob("figures/*query-cost.svg")
    assert "negative binomial" not in figure.read_text()


def test_with_no_law_nothing_is_said_of_it(desk):
    said = desk.run(desk.stand_in(LAW.format(expected="''", variance="''")) + "runs = 2").stdout
    assert said.startswith("The number of peers asked is 99.0.")


def test_the_laws_curve_mixes_those_of_the_seeds():
    runs = pd.DataFrame({"asked_expected": [4, 2], "asked_var_expected": [4, 0]})
    x, y = law_curve(runs, [3, 1], np.array([2, 9]))
    assert y == pytest.approx(0.75 * stats.nbinom.pmf(x - 2, 2, 0.5) + 0.25 * (x == 2))
