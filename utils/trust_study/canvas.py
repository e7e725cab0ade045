"""Makes and saves figures, all in one style."""

import base64
import io
import textwrap
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from .store import write_atomically

STYLE = {
    "font.size": 10, "axes.titlesize": 10, "legend.fontsize": 9, "legend.frameon": False,
    "axes.spines.top": False, "axes.spines.right": False, "axes.grid": True, "grid.alpha": 0.25,
    "axes.axisbelow": True, "lines.markersize": 5, "axes.formatter.useoffset": False,
    "text.parse_math": False,  # Users' names are text, dollars and all.
    "svg.hashsalt": "trust", "pdf.fonttype": 42,
}


@dataclass
class Picture:
    name: str
    caption: str
    data_uri: str


class Canvas:
    def __init__(self, folder: Path) -> None:
        matplotlib.rcParams.update(STYLE)
        self._folder = folder
        self._count = 0

    @staticmethod
    def axes(title: str, x_label: str, y_label: str) -> Any:
        axes = Figure(figsize=(4.8, 3.1)).subplots()
        axes.set(xlabel=x_label, ylabel=textwrap.fill(y_label, 36))
        axes.set_title(textwrap.fill(title, 56), loc="left")
        return axes

    def save(self, axes: Any, kind: str, caption: str, legend: dict[str, Any]) -> Picture:
        self._count += 1
        name = f"figure-{self._count:02d}-{kind}"
        if legend:
            # The space keeps a name that starts with an underscore from being hidden.
            names = [textwrap.fill(" " + text, 50) for text in legend]
            below = -0.2 if axes.get_xlabel() else -0.1
            axes.legend(legend.values(), names, loc="upper center", bbox_to_anchor=(0.45, below),
                        ncol=max(1, min(4, 50 // (6 + max(map(len, names))))), columnspacing=1)
        for suffix, metadata in (("pdf", {"CreationDate": None}), ("svg", {"Date": None})):
            image = io.BytesIO()
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", "Glyph .* missing")
                axes.figure.savefig(image, format=suffix, bbox_inches="tight", metadata=metadata)
            write_atomically(self._folder / f"{name}.{suffix}", image.getvalue())
        encoded = base64.b64encode(image.getvalue()).decode()
        return Picture(name, caption, f"data:image/svg+xml;base64,{encoded}")
