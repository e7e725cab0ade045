import csv
import os
import shlex
import shutil
import signal
import subprocess

import pytest
from conftest import BIN, ROOT, SMALL

TINY = "runs = 2\n[fixed]\nrounds = 3\n"


def test_a_study_gives_the_numbers_of_its_single_runs(desk, rendered):
    done = desk.run(SMALL)
    assert done.stdout.startswith("cerep has the highest success rate")
    runs = desk.rows("runs.csv")
    assert len(runs) == 12
    subprocess.run([BIN / "trust-sim", "--nodes=30", "--rounds=8", "--raters=honest", "--loss=0.1",
                    "--RngRun=3", f"--out={desk.folder}/single"], check=True)
    single = next(csv.DictReader((desk.folder / "single/summary.csv").open()))
    assert {name: runs[-1][name] for name in single} == single

    mean = desk.rows("results.csv")[-1]
    assert float(mean["bytes_mean"]) == pytest.approx(sum(int(r["bytes"]) for r in runs[-3:]) / 3)
    assert float(mean["bytes_ci_low"]) < float(mean["bytes_mean"]) < float(mean["bytes_ci_high"])
    for suffix in ("pdf", "svg"):
        kinds = {path.stem[10:] for path in desk.out.glob(f"figures/*.{suffix}")}
        assert kinds == {"time", "parameter", "deals", "bytes", "latency"}
    assert r"\textbf{cerep}" in (desk.out / "tables/table-01.tex").read_text()


def test_a_killed_study_resumes_and_keeps_its_finished_runs(desk):
    text = desk.wrapper(desk.holding()) + SMALL
    process = subprocess.Popen(desk.command(text), start_new_session=True)
    desk.wait_for_archives(3)
    assert "another trust-study" in desk.run(text, status=2).stderr
    os.killpg(process.pid, signal.SIGKILL)
    process.wait()
    desk.release()
    finished = desk.archives()
    assert len(finished) < 12 and not (desk.out / "report.html").exists()
    damaged, _ = finished.popitem()
    damaged.write_bytes(damaged.read_bytes()[:200])

    desk.run(text)
    assert finished.items() <= desk.archives().items()
    assert [row["status"] for row in desk.rows("runs.csv")] == ["ok"] * 12


def test_changed_inputs_and_builds_are_not_mixed_in(desk):
    edges = desk.folder / "edges.txt"
    edges.write_text("1 2\n2 3\n")
    text = TINY + "topology = 'edges.txt'\n"
    desk.run(desk.wrapper(":") + text)
    edges.write_text("1 2\n2 3\n3 4\n")
    assert "kept, and not used" in desk.run(desk.wrapper(":") + text).stderr
    assert {row["nodes"] for row in desk.rows("runs.csv")} == {"4"}
    assert "0 of them already done" in desk.run(desk.wrapper("true") + text).stderr
    assert len(desk.archives()) == 6


def test_each_plugin_of_a_list_is_found_and_is_part_of_a_run(desk, report):
    plugin = desk.folder / "runs,v2/own.so"
    plugin.parent.mkdir()
    text = desk.stand_in(f"""
        assert "out" not in flags or flags["plugin"] == "libinstalled.so,{plugin}"
        row["success_rate"] = 1""", name="own-trust-sim")
    for version in ("1", "2"):
        plugin.write_text(version)
        report(text + "runs = 1\nfixed.plugin = 'libinstalled.so, runs,v2/own.so'")
    assert len(desk.archives()) == 2


def test_failed_and_hung_runs_are_reported_and_the_rest_go_on(desk):
    program = desk.wrapper('case "$*" in *none*Run=1*) echo "<b>boom" >&2; exit 3;;'
                           ' *none*Run=2*loss*|*none*loss=0.1*Run=2*) exec sleep 60;; esac')
    errors = desk.run("timeout = 3\n" + program + SMALL, status=1).stderr
    assert "exit status 3: <b>boom" in errors and "stopped after 3 s" in errors
    assert [row["status"] for row in desk.rows("runs.csv")].count("failed") == 3
    assert "&lt;b&gt;boom" in (desk.out / "report.html").read_text()
    command = errors.partition("<b>boom\n  repeat it: ")[2].splitlines()[0]
    assert subprocess.run([*shlex.split(command), f"--out={desk.folder}/x"]).returncode == 3


def test_users_text_stays_text(desk, rendered):
    name = "=<script>$x_1$ & 100%"
    desk.run(f"title = '{name}'\n{TINY}nodes = 20\n[[case]]\nname = '{name}'\n[[case]]\nloss = 0.5")
    assert "<script>" not in (desk.out / "report.html").read_text()
    assert desk.rows("results.csv")[0]["case"] == "'" + name
    assert r"\$x\_1\$ \& 100\%" in (desk.out / "tables/table-01.tex").read_text()


def test_it_runs_a_users_own_program(desk):
    desk.run(f"runs = 2\nprogram = '{BIN}/trust-first'\n[vary]\nmodel = ['none', 'direct']")
    assert [row["nodes"] for row in desk.rows("runs.csv")] == ["128"] * 4


def test_query_cost_is_drawn_over_its_law(desk, rendered):
    done = desk.run("runs = 1\n[fixed]\nworkload = 'query-cost'\nnodes = 200\nwanted = 2\n"
                    "lookups = 100\n[vary]\np = [0.2, 0.5]")
    assert "of nr/p" in done.stdout
    assert len(list(desk.out.glob("figures/*query-cost.svg"))) == 2


def test_a_folder_with_other_files_is_left_alone(desk):
    desk.out.mkdir()
    (desk.out / "results.csv").write_text("mine")
    assert "holds other files" in desk.run(TINY, status=2).stderr
    assert (desk.out / "results.csv").read_text() == "mine"


def test_a_stored_folder_of_format_1_opens_whole(desk, rendered):
    shutil.copytree(ROOT / "test/study/format-1", desk.out)
    subprocess.run([BIN / "trust-study", "report", desk.out], check=True)
    expected = list(csv.DictReader((desk.out / "expected.csv").open()))
    assert len(expected) == 4
    for row, then in zip(desk.rows("runs.csv"), expected, strict=True):
        assert then.items() <= row.items()
