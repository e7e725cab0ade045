# SPDX-License-Identifier: GPL-2.0-only
"""Each folder here was made by a release. Today's build must still honour all of it."""

import csv
import json
import subprocess
from fnmatch import fnmatch
from pathlib import Path

import pytest
import record
from surface import read_surface

HERE = Path(__file__).resolve().parent
BUILD = HERE.parents[1] / "build"
RELEASES = sorted(path.parent for path in HERE.glob("*/surface.txt"))
RUNS = sorted(path.parent for path in HERE.glob("*/runs/*/run.json"))
RECORDED = sorted(HERE.glob("*/recorded/*.zip"))


def name(path):
    return str(path.relative_to(HERE))


def expected(path):
    """A release's file, or what a correction has put in its place."""
    corrected = record.CORRECTED / name(path)
    return corrected if corrected.exists() else path


def rows(path):
    with path.open() as file:
        return list(csv.DictReader(file))


def differences(then, now, corrected):
    return {column: (value, now.get(column)) for column, value in then.items()
            if column not in corrected and not record.is_same(value, now.get(column, "missing"))}


def is_cut(column, then, now):
    """Whether an interval's bound lay beyond what its column can be, and now ends there."""
    if column.endswith("_ci_low"):
        return float(now) in (-1, 0) and float(then) < float(now)
    return column.endswith("_ci_high") and float(now) == 1 < float(then)


def corrected_columns(release, run=""):
    """A line of corrected.txt is a column, and then the runs that it concerns, if not all."""
    lines = [line.split() for line in (release / "corrected.txt").read_text().splitlines()]
    return [column for column, *runs in lines if not runs or not run or run in runs]


def test_there_is_a_release_to_guard():
    assert RELEASES and RUNS
    assert {path.stem for path in RECORDED} == {
        name for path in HERE.glob("*/recorded.txt") for name in record.list_runs(path.parent)}


@pytest.mark.parametrize("release", RELEASES, ids=name)
def test_every_released_name_is_still_there(release):
    released = set((release / "surface.txt").read_text().splitlines())
    assert sorted(released - read_surface(BUILD)) == []


@pytest.mark.parametrize("run", RUNS, ids=name)
def test_a_released_run_repeats_with_its_numbers(run, tmp_path):
    subprocess.run([BUILD / "bin/trust-sim", f"--repeat={run}/run.json", f"--out={tmp_path}"],
                   check=True)
    (then,), (now,) = rows(expected(run / "summary.csv")), rows(tmp_path / "summary.csv")
    assert differences(then, now, corrected_columns(run.parents[1], run.name)) == {}


@pytest.mark.parametrize("path", RECORDED, ids=name)
def test_a_recorded_run_gives_every_cell_of_every_file(path):
    release, then = path.parents[1], record.load(expected(path))
    now = record.run(release, BUILD / "bin/trust-sim", record.list_runs(release)[path.stem])
    versions = {json.loads(files["run.json"])["ns3_version"] for files in (then, now)}
    if len(versions) > 1 and ",wifi," in now["summary.csv"]:
        pytest.skip("another ns-3 has another wifi")
    assert record.compare(then, now) == {}


@pytest.mark.parametrize("release", RELEASES, ids=name)
def test_a_released_program_prints_what_it_did(release):
    done = subprocess.run([BUILD / f"bin/trust-program-{release.name}"], capture_output=True,
                          text=True, check=True)
    assert done.stdout == expected(release / "program.txt").read_text()


@pytest.mark.parametrize("release", RELEASES, ids=name)
def test_a_released_study_file_gives_its_tables(release, tmp_path):
    subprocess.run([BUILD / "bin/trust-study", "run", release / "study.toml", "--out", tmp_path],
                   check=True)
    for table in ("results.csv", "comparisons.csv"):
        for then, now in zip(rows(release / table), rows(tmp_path / table), strict=True):
            corrected = [f"{column}_{part}" for column in corrected_columns(release)
                         for part in ("mean", "ci_low", "ci_high")]
            assert {column: values for column, values in differences(then, now, corrected).items()
                    if not is_cut(column, *values)} == {}


@pytest.mark.parametrize("release", RELEASES, ids=name)
def test_each_corrected_column_is_in_the_upgrade_notes(release):
    notes = (HERE.parents[1] / "doc/upgrading.rst").read_text()
    assert [column for column in corrected_columns(release) if f"``{column}``" not in notes] == []


def test_each_corrected_file_has_its_cause_in_the_upgrade_notes():
    notes = " ".join((HERE.parents[1] / "doc/upgrading.rst").read_text().split())
    files = set(record.CORRECTED.glob("*/**/*.*"))
    explained = set()
    for line in (record.CORRECTED / "causes.txt").read_text().splitlines()[1:]:
        patterns, words = line.split(": ")
        assert words in notes
        for pattern in patterns.split():
            matches = {path for path in files if fnmatch(path, f"*/{pattern}[./]*")}
            assert matches, pattern
            explained |= matches
    assert files == explained
