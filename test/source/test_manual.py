import re

import pandas as pd
import pytest

from trust_manual import figures
from trust_manual.pages import (DOC, NUMBER, ROOT, Bound, ManualError, Move, Timing,
                                renew_quote, renew_table)
from trust_manual.plots import Panel, renew_picture
from trust_manual.register import PUBLISHED
from trust_manual.sources import BENCHMARK, BITCOIN

PAGES = [ROOT / "README.md", *DOC.rglob("*.rst")]
SEEDS = pd.Series([0.4, 0.5, 0.6])  # 0.5 ± 0.248.
TABLE = """.. csv-table:: Delivery
   :name: some
   :delim: |

   Case    | Delivery    | Wait
   20% bad | 0.50 ± 0.25 | 1,000 ms
   none    | 0.9         |

After it, 7.
"""


def test_every_interval_and_validation_table_has_a_recipe():
    for page in PAGES:
        text = page.read_text()
        spans = [figure.locate(text) for figure in PUBLISHED if figure.path == page]
        bare = re.sub("``.*?``", lambda literal: " " * len(literal[0]), text)
        for found in re.finditer("±|:name: .*", bare):
            assert any(start <= found.start() < end for start, end in spans), \
                f"{page}: {text[found.start() - 40:found.end() + 10]}"


def test_every_recipe_has_its_page_and_its_study():
    for figure in PUBLISHED:
        if figure.path.suffix == ".svg":
            assert any(f"figures/{figure.path.name}" in page.read_text() for page in PAGES)
            assert "dc:description" in figure.path.read_text()
        else:
            assert figure.path in PAGES
        for name in set(figure.sources) - {BENCHMARK, BITCOIN}:
            assert any(f"examples/{name}.toml" in page.read_text() for page in PAGES), name
            assert (ROOT / f"examples/{name}.toml").exists()


def test_the_version_is_the_same_everywhere():
    version = re.search(r'"(.*)"', (ROOT / "model/support/trust-version.h").read_text())[1]
    for name, text in (("CITATION.cff", "version: "), ("README.md", "Version "),
                       ("doc/upgrading.rst", " to "), ("doc/validation/index.rst", "version ")):
        assert text + version in (ROOT / name).read_text(), name


def test_the_headline_figures_say_what_they_rest_on():
    bullets = " ".join((ROOT / "README.md").read_text().split()).split(" - ")
    for figure, limit in (("`cerep` wins", "paper does not describe"),
                          ("`calibrated` still wins", "searched attacks only")):
        assert [limit in bullet for bullet in bullets if figure in bullet] == [True]


def test_a_table_keeps_its_precision_and_its_words():
    assert renew_table(TABLE, "some", [[SEEDS, 1000.2], [0.94, None]]) == (TABLE, [])
    text, moves = renew_table(TABLE, "some", [[SEEDS + 0.1, 12345.6], [0.94, None]])
    assert moves == [Move("some: 20% bad, Delivery", "0.50 ± 0.25", "0.60 ± 0.25"),
                     Move("some: 20% bad, Wait", "1,000", "12,346")]
    assert "   20% bad | 0.60 ± 0.25 | 12,346 ms\n" in text and text.endswith("After it, 7.\n")


@pytest.mark.parametrize("rows", [[[SEEDS, 1]], [[SEEDS, 1], [0.9, 1]], [[0.5, 1], [0.9, None]],
                                  [[SEEDS * float("nan"), 1], [0.9, None]]])
def test_values_that_do_not_fit_a_table_are_refused(rows):
    with pytest.raises(ManualError):
        renew_table(TABLE, "some", rows)


def test_a_passage_is_found_across_lines():
    text, moves = renew_quote("It wins +0.10 ±\n0.02 of 30, in\n4.0 s.", "wins {} of 30, in {} s",
                              [SEEDS, Timing(4.63)])
    assert text == "It wins +0.50 ± 0.25 of 30, in\n4.6 s."
    assert [move.new for move in moves] == ["+0.50 ± 0.25"]
    assert renew_quote("in 4.0 s", "in {} s", [Timing(5.63)])[1] == [Move("in {} s", "4.0", "5.6")]
    assert renew_quote("within 0.1%", "within {}%", [Bound(0.61)])[0] == "within 0.7%"
    assert re.findall(NUMBER, "1,280, 2 and 3.") == ["1,280", "2", "3"]


def test_a_picture_names_the_point_that_moved():
    def panels(last):
        return [Panel("Rate", "speed", {"cerep": {0.0: SEEDS, 5.0: last}})]

    image, _ = renew_picture("", panels(SEEDS))
    assert renew_picture(image, panels(SEEDS))[1] == []
    assert renew_picture(image, panels(SEEDS / 2))[1] == [Move("Rate, cerep, 5.0", "0.5", "0.25")]


def test_the_quickest_study_still_gives_its_figures(tmp_path, capsys):
    assert figures.main(["self-constraint", "--out", str(tmp_path)]) == 0
    assert "Measured 2 of 2" in capsys.readouterr().out
    assert figures.main([BITCOIN, "--out", str(tmp_path)]) == 2
    assert "not measured: give SNAP's" in capsys.readouterr().out
