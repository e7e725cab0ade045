"""Each series' colour, marker and dashes. A model keeps its own in every report."""

import itertools
from typing import Any

# Okabe and Ito's palette, without its yellow, and two of Paul Tol's: safe for the colour-blind.
BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, BLACK, GREY, INDIGO, WINE = (
    "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#8A8A8A",
    "#332288", "#882255")
COLOURS = (BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, INDIGO, WINE)
MARKERS = "osD^vP*X<"

MODELS = {
    "cerep": (BLUE, "o", "-"), "direct": (BLACK, "s", "--"), "none": (GREY, "x", ":"),
    "developtrust": (ORANGE, "^", "-"), "calibrated": (VERMILION, "D", "-"),
    "rulerrep": (GREEN, "v", "-"), "travos": (PURPLE, "P", "-"), "beta": (SKY, "<", "-"),
    "habit": (INDIGO, ">", "-"), "hit": (WINE, "*", "-"), "errtrust": (VERMILION, "h", "-."),
    "fctrust": (BLUE, "p", "-."), "eigentrust": (GREEN, "X", "-."), "average": (GREY, "o", "-."),
    "peertrust": (GREEN, "s", "--"), "half-weighted": (PURPLE, "d", "--"),
    "beta-filter": (INDIGO, "^", "--"), "self-constraint": (WINE, "v", "--"),
}


def assign_styles(series: list[str]) -> dict[str, dict[str, Any]]:
    """Other series take the colours that the models present leave free, and then repeat dashed."""
    taken = {MODELS[name][0] for name in series if name in MODELS}
    colours = sorted(COLOURS, key=lambda colour: colour in taken)
    spare = zip(itertools.cycle(colours), itertools.cycle(MARKERS),
                itertools.cycle([dash for dash in ("-", "--", ":", "-.") for _ in colours]))
    return {name: dict(zip(("color", "marker", "linestyle"), MODELS.get(name) or next(spare)))
            for name in series}
