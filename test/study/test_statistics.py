import pandas as pd
import pytest
from scipy import stats

from trust_study.statistics import holm, intervals, paired_differences
from trust_study.styles import assign_styles


def test_the_interval_is_students():
    found = intervals(pd.DataFrame({"a": [1, 2, 3, None], "b": [5, None, None, None]}))
    assert found["half"]["a"] == pytest.approx(4.302653 / 3 ** 0.5)
    assert found["n"]["b"] == 1 and pd.isna(found["half"]["b"])


def test_pairing_finds_a_difference_that_the_spread_would_hide():
    a, b = [10, 20, 30, 40], [10.9, 21.2, 31.0, 40.9]
    found = paired_differences(pd.DataFrame({"a": a + [50], "b": b + [None], "c": a + [50]}))
    assert found["difference"][0] == pytest.approx(-1)
    assert found["p"][0] == pytest.approx(stats.ttest_rel(a, b).pvalue)
    assert found["p"][1] == 1


def test_holm():
    assert list(holm(pd.Series([0.01, 0.04, 0.03, 0.005]))) == pytest.approx(
        [0.03, 0.06, 0.06, 0.02])


def test_a_model_keeps_its_style_whatever_its_company():
    styles = assign_styles(["mine", "cerep", "beta"])
    assert styles["cerep"] == assign_styles(["cerep"])["cerep"]
    assert len({style["color"] for style in styles.values()}) == 3
