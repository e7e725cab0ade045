import pandas as pd

from ..pages import Bound
from ..plots import Panel
from ..register import Panels, Rows, Values, picture, quote, table
from ..sources import Runs

PAGE = "validation/disc.rst"
ROUTINGS = ("olsr", "dsdv", "aodv")
SHARES = {"unanswered_share": "Queries unanswered (share)", "success_rate": "Success rate"}
AMOUNTS = {"latency_mean_ms": "Mean latency (ms)", "routing_frames": "Routing frames",
           "channel_busy_share": "Channel busy (share of time)"}


@picture("models-against-speed", "mobility-disc")
def against_speed(runs: Runs) -> Panels:
    return [Panel(title, "speed (m/s)", {
        model: {float(speed): runs(column, model, speed) / unit for speed in runs.levels("speed")}
        for model in runs.levels("model")}) for title, column, unit in (
            ("Deals that go well (share)", "success_rate", 1),
            ("Advice on the air (MB)", "transmission_bytes", 1e6),
            ("Wait for advice (ms)", "latency_mean_ms", 1))]


def _pairs(runs: Runs, column: str, cases: list[str]) -> dict[str, tuple[pd.Series, pd.Series]]:
    """On disc and on wifi. A model that asks nobody has no latency, and no unanswered share."""
    pairs = {f"{case}, {model}": (runs(column, model, case), runs.confirming(column, model, case))
             for case in cases for model in runs.levels("model")}
    return {name: (disc, wifi) for name, (disc, wifi) in pairs.items()
            if wifi.count() and (column in SHARES or wifi.mean() > 0)}


def _gap(runs: Runs, column: str, cases: list[str]) -> Bound:
    """The largest; that of an amount in percent."""
    return Bound(max(abs(disc.mean() - wifi.mean()) * (1 if column in SHARES else 100 / wifi.mean())
                     for disc, wifi in _pairs(runs, column, cases).values()))


@picture("disc-against-wifi", "disc-against-wifi")
def agreement(runs: Runs) -> Panels:
    def panel(column: str, title: str) -> Panel:
        pairs = _pairs(runs, column, runs.levels("case"))
        return Panel(f"{title}, on disc", "on wifi", {
            routing: {name: disc for name, (disc, _) in pairs.items() if routing in name}
            for routing in ROUTINGS}, {name: wifi.mean() for name, (_, wifi) in pairs.items()},
            logarithmic=column == "routing_frames")

    return [panel(*each) for each in (SHARES | AMOUNTS).items()]


@table(PAGE, "disc-gaps", "disc-against-wifi")
def gaps(runs: Runs) -> Rows:
    heavy = [case for case in runs.levels("case") if "heavy" in case]
    light = [[case for case in runs.levels("case") if routing in case and case not in heavy]
             for routing in ROUTINGS]
    return [[_gap(runs, column, cases) for column in SHARES | AMOUNTS] for cases in [*light, heavy]]


@quote(PAGE, "its gaps average {} over all the points", "disc-against-wifi")
def bias(runs: Runs) -> Values:
    pairs = _pairs(runs, "success_rate", runs.levels("case"))
    return [pd.DataFrame([disc - wifi for disc, wifi in pairs.values()]).mean()]


@quote("../README.md", "is within {} of wifi's, and the mean latency within {}%",
       "disc-against-wifi")
def headline(runs: Runs) -> Values:
    return [_gap(runs, column, runs.levels("case"))
            for column in ("unanswered_share", "latency_mean_ms")]


@table(PAGE, "disc-ranking", "mobility-wifi")
def ranking(runs: Runs) -> Rows:
    wifi = runs.confirming
    return [[side("success_rate", model, speed)[wifi.plan.study.seeds]
             for speed in wifi.levels("speed") for side in (runs, wifi)]
            for model in runs.levels("model")]
