"""What the figures draw, and the limits of intervals."""

import numpy as np
import pytest


def test_the_first_figure_has_each_metric_against_the_parameter(desk, report):
    report(desk.stand_in("""
        row |= dict(deals=20, deals_no_offer=int(load) // 2, deals_lost=2 * seed,
                    success_rate=0.5, success_rate_rated=0.6, bytes_per_lookup=7 * int(load))
        """) + "runs = 2\nvary.load = [10, 2]")
    assert list(report.figures) == ["parameter", "deals"]
    panels = report.figures["parameter"].axes
    assert [axes.get_title("left").split("(")[0].strip() for axes in panels] == [
        "success rate", "success rate of rated deals", "trust traffic"]
    assert panels[2].lines[0].get_xydata().tolist() == [[2, 14], [10, 70]]
    assert desk.page().index("figure-01-parameter") < desk.page().index("<table>")
    bars = report.figures["deals"].axes[0].patches  # No offer, lost, bad choice; load 2, then 10.
    assert [bar.get_height() for bar in bars] == pytest.approx([0.05, 0.25, 0.15, 0.15, 0.3, 0.1])
    assert [bar.get_y() for bar in bars] == pytest.approx([0, 0, 0.05, 0.25, 0.2, 0.4])


def test_curves_are_smoothed_and_a_shares_interval_stays_within_its_limits(desk, report):
    said = report(desk.stand_in("""
        row |= dict(success_rate=0.8 + seed / 10, latency_p50_ms=10 * seed, own=seed / 10)
        rounds = [dict(round=r, success_rate="" if r == 5 else r % 2 * seed / 2)
                  for r in range(1, 11)]
        """) + "runs = 2")
    axes, = report.figures["time"].axes
    assert axes.lines[0].get_xdata().tolist() == [1, 2, 3, 4, 6, 7, 8, 9, 10]
    assert axes.lines[0].get_ydata()[:4] == pytest.approx([0.375, 0.5, 0.25, 0.375])
    band = axes.collections[0].get_paths()[0].vertices[:, 1]
    assert (np.min(band), np.max(band)) == (0, 1)
    assert "a centred mean of 3 rounds" in desk.page()

    assert said.startswith("The success rate is 0.950 [0.315, 1.000].")
    assert desk.rows("tables/table-01.csv")[0]["median latency (ms)"] == "15.0 [0.0, 78.5]"
    row, = desk.rows("results.csv")
    assert (row["success_rate_ci_high"], row["latency_p50_ms_ci_low"]) == ("1", "0")
    assert float(row["own_ci_low"]) == pytest.approx(0.15 - 0.63531, abs=1e-5)
