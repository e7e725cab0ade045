"""Numbers and lists as the report writes them."""

import math
from collections.abc import Mapping, Sequence

DASH = "–"


def _form(mean: float, half: float) -> str:
    """With as many decimals as the size of the numbers deserves."""
    size = max(abs(mean), 0 if math.isnan(half) else half)
    decimals = 0 if size >= 1000 or size == 0 else 1 if size >= 10 else 3 if size >= 0.1 else 4
    return ".2g" if 0 < size < 0.0001 else f",.{decimals}f"


def estimate(mean: float, half: float = math.nan, signed: bool = False) -> str:
    if math.isnan(mean):
        return DASH
    form = _form(mean, half)
    text = f"{mean:{'+' if signed else ''}{form}}"
    return text if math.isnan(half) or half == 0 else f"{text} ± {half:{form}}"


def mean_text(row: Mapping[str, float]) -> str:
    """For a row of intervals(). A cut interval is not symmetric, so its ends are given."""
    mean, half, low, high = (row[name] for name in ("mean", "half", "low", "high"))
    if not (low > mean - half or high < mean + half):
        return estimate(mean, half)
    form = _form(mean, half)
    return f"{mean:{form}} [{low:{form}}, {high:{form}}]"


def p_text(p: float) -> str:
    return DASH if math.isnan(p) else "< 0.001" if p < 0.001 else f"{p:.3f}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def listing(items: Sequence[str], most: int = 20) -> str:
    """As in "a, b and c"."""
    items = [*items[:most], f"{len(items) - most} more"] if len(items) > most else list(items)
    separator = "; " if any(", " in item for item in items) else ", "
    return " and ".join(filter(None, [separator.join(items[:-1]), *items[-1:]]))


def budget_text(budget: float) -> str:
    return f"{100 * budget:.4g}% of the peers"
