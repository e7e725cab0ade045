"""The plugins of contrib/, and mixed populations, in a study."""

import math

import pytest
from conftest import CONTRIB

FIXED = f"""
runs = 3
[fixed]
plugin = "{CONTRIB}"
nodes = 30
rounds = 8
raters = "honest"
"""


def test_a_metric_reaches_the_report_with_its_unit_and_direction(desk):
    done = desk.run(FIXED + '[vary]\nmodel = ["none", "standing"]\n[report]\nmetric = "regret"\n'
                    'also = ["regret@late"]\nwindows = { late = [5, 8] }')
    assert done.stdout.startswith("standing has the lowest regret")
    best, _ = desk.rows("tables/table-01.csv")
    assert {"regret (rating per lookup)", "regret (rating per lookup), late"} <= set(best)
    none, standing = desk.rows("results.csv")
    assert float(standing["regret@late_mean"]) < float(standing["regret_mean"])
    assert float(none["regret_mean"]) == pytest.approx(0.4, abs=0.15)


def test_a_metric_is_reported_unasked_and_is_unknown_without_its_plugin(desk):
    desk.run(FIXED + '[vary]\ndiscovery = ["newsletter", "referral"]')
    assert "regret (rating per lookup)" in desk.rows("tables/table-01.csv")[0]
    told, asked = (float(row["latency_mean_ms_mean"]) for row in desk.rows("results.csv"))
    assert told < asked / 4

    done = desk.run(FIXED + 'metrics = "none"\n[report]\nmetric = "regret"', out="other", status=2)
    assert "unknown metric in [report]" in done.stderr


def test_a_mixed_population_has_a_table_and_a_file_by_model(desk):
    desk.run(FIXED + 'providers = "good:0.5,bad:0.5"\n'
             '[vary]\nmodel = ["none:0.5,beta:0.5", "beta"]')
    rows = desk.rows("by-model.csv")
    assert [(row["run"], row["model"]) for row in rows[:3]] == [("1", "none"), ("1", "beta"),
                                                                ("2", "none")]
    gap = math.fsum(float(row["success_rate"]) * (1 if row["model"] == "beta" else -1)
                    for row in rows) / 3
    none, beta = desk.rows("tables/table-02.csv")
    assert none["trust traffic (bytes per lookup)"] == "0"
    assert gap > 0.1 and f"+{gap:.3f} ±" in beta["difference"]
    assert "Within mixed populations" in desk.page()
