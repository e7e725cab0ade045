"""contrib/my-workload, under trust-sim and in a study."""

import csv
import subprocess

import pytest
from conftest import BIN

PLUGIN = BIN.parent / "lib/libtrust-road-events.so"
LOCAL = ["direct", "average", "beta", "cerep", "calibrated", "rulerrep", "self-constraint"]


def simulate(folder, *flags):
    done = subprocess.run([BIN / "trust-sim", f"--plugin={PLUGIN}", "--network=disc", "--nodes=30",
                           "--rounds=15", "--workload=road-events", *flags, f"--out={folder}"],
                          capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    with open(folder / "summary.csv") as summary:
        return next(csv.DictReader(summary))


def test_to_accept_all_or_nothing_gives_the_extreme_shares(tmp_path):
    for threshold, accepts, rejects in (("0", "1", "0"), ("1", "0", "1")):
        row = simulate(tmp_path, "--model=none", f"--workload=road-events[Threshold={threshold}]")
        assert (row["false_accept_share"], row["false_reject_share"]) == (accepts, rejects)


def test_only_those_in_range_hear_a_report(tmp_path):
    row = simulate(tmp_path, "--range=0.001")
    assert float(row["service_messages"]) > 100
    assert (row["lookups"], row["false_accept_share"]) == ("0", "")


@pytest.mark.parametrize("model", LOCAL)
def test_each_local_model_hears_the_same_reports_and_learns(tmp_path, model):
    threshold = 0.05 if model == "self-constraint" else 0.5  # Its trust starts at 0.
    row = simulate(tmp_path, f"--model={model}", "--raters=honest",
                   f"--workload=road-events[Threshold={threshold}]")
    assert row["lookups"] == simulate(tmp_path, "--model=none")["lookups"]
    assert float(row["false_accept_share"]) + float(row["false_reject_share"]) < 0.8


def test_a_study_compares_models_by_its_columns(desk):
    done = desk.run(f"""
runs = 3
[fixed]
plugin = "{PLUGIN}"
workload = "road-events"
network = "disc"
nodes = 30
rounds = 10
raters = "honest"
[vary]
model = ["direct", "beta"]
[report]
metric = "false_accept_share"
""")
    assert done.stdout.startswith("beta has the lowest false")
