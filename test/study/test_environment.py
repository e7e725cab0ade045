"""trust-sim under NS_ATTRIBUTE_DEFAULT, which ns-3 reads as its libraries load."""

import json
import os
import subprocess

import pytest
from conftest import BIN

LOSS = "ns3::trust::OverlayChannel::Loss"
SPEED = "ns3::RandomWalk2dMobilityModel::Direction=ns3::UniformRandomVariable[Min=0|Max=1]"


def simulate(*flags, defaults=""):
    return subprocess.run([BIN / "trust-sim", *flags], capture_output=True, text=True, timeout=60,
                          env={**os.environ, "NS_ATTRIBUTE_DEFAULT": defaults})


@pytest.mark.parametrize("setting, flags", [(f"{LOSS}=0.3", []),
                                            (SPEED, ["--network=disc", "--mobility=walk"])])
def test_a_default_acts_as_its_flag_and_is_repeated(tmp_path, setting, flags):
    flags = ["--nodes=12", "--rounds=3", *flags]
    done = simulate(*flags, f"--out={tmp_path / 'variable'}", defaults=setting)
    assert done.returncode == 0 and "NS_ATTRIBUTE_DEFAULT" not in done.stderr, done.stderr
    simulate(*flags, f"--{setting}", f"--out={tmp_path / 'flag'}")
    simulate(*flags, f"--out={tmp_path / 'plain'}")
    simulate(f"--repeat={tmp_path / 'variable/run.json'}", f"--out={tmp_path / 'again'}")
    summary = {run.name: (run / "summary.csv").read_text() for run in tmp_path.iterdir()}
    assert summary["variable"] == summary["flag"] == summary["again"] != summary["plain"]
    name, _, value = setting.partition("=")
    record = json.loads((tmp_path / "variable/run.json").read_text())
    assert record["given_attributes"] == {name: value}


def test_an_unknown_attribute_is_passed_over():
    done = simulate("--nodes=12", "--rounds=1", defaults="ns3::Other::Thing=1")
    assert done.returncode == 0
    assert "ns3::Other::Thing in NS_ATTRIBUTE_DEFAULT has no effect" in done.stderr


@pytest.mark.parametrize("flag", ["--loss=0.1", f"--{LOSS}=0.1"])
def test_a_flag_that_says_otherwise_is_refused(flag):
    done = simulate(flag, defaults=f"{LOSS}=0.3")
    assert done.returncode == 2 and "NS_ATTRIBUTE_DEFAULT" in done.stderr
