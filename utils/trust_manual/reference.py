"""Writes doc/reference from what the built module says of itself."""

import csv
import re
import subprocess
import sys
import tempfile
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from trust_study.columns import GROUPS, TEXT_COLUMNS

from .pages import DOC, ROOT, ManualError

HEAD = """\
.. SPDX-License-Identifier: GPL-2.0-only
.. utils/reference writes this page from the program. Change the program, not the page.
"""
PREFIX = "ns3::trust::"
# Each base class with its section, and how to name one of its types.
KINDS = {
    "TrustModel": ("Models", "``--model``"),
    "Behaviour": ("Behaviours", "``--providers`` or ``--raters``"),
    "Discovery": ("Discoveries", "``--discovery``"),
    "Workload": ("Workloads", "``--workload``"),
    "Topology": ("Topologies", "``--topology``"),
}
# The pages that define the columns of the files other than summary.csv and rounds.csv.
DEFINED_IN = ("results.rst", "details.rst")

Records = dict[str, list[list[str]]]  # By kind; see doc/trust-reference.cc.


def _prose(text: str) -> str:
    """A help text as reStructuredText."""
    escaped = re.sub(r"[*|`\\]|_\b", lambda mark: "\\" + mark[0], text)
    return re.sub(r"(?<!\S)--\w[\w=-]*(?<!-)", lambda flag: f"``{flag[0]}``", escaped)


def _paragraph(text: str, indent: str = "") -> str:
    return textwrap.fill(text, 100, initial_indent=indent, subsequent_indent=indent,
                         break_on_hyphens=False, break_long_words=False) + "\n"


def _title(text: str, rule: str) -> str:
    return f"{text}\n{rule * len(text)}\n"


def _entry(term: str, text: str) -> str:
    return f"{term}\n{_paragraph(text, '  ')}"


def _flags(records: Records) -> Iterator[str]:
    yield _title("Flags of trust-sim", "=")
    yield _paragraph("Write a flag as ``--name=value``. Its default is in parentheses."
                     " :doc:`../trust-sim` says how to name a type, and how to set an attribute.")
    for name, applies, text in records["flag"]:
        scope = f" It applies to {_prose(applies)}." * bool(applies)
        yield _entry(f"``--{name}``", f"{_prose(text)}.{scope}")


def _attributes(records: Records) -> Iterator[str]:
    parents = dict((name, parent) for name, parent in records["type"])
    names = {owner: (name, text) for owner, name, text in records["name"]}
    own = defaultdict(list)
    for owner, *attribute in records["attribute"]:
        own[owner].append(attribute)

    def lineage(name: str) -> list[str]:
        return [name, *lineage(parents[name])] if name in parents else []

    sections = defaultdict(list)
    for name in sorted(own.keys() | names.keys(), key=lambda name: (
            name in names, names.get(name) or (len(lineage(name)), name), name)):
        sections[lineage(name)[-1].removeprefix(PREFIX)].append(name)
    groups = {kind: sections.pop(base) for base, kind in KINDS.items()}

    yield _title("Types and their attributes", "=")
    yield _paragraph(
        "Each attribute is followed by its default. Set it in brackets after a short name, as in"
        " ``cerep[Decay=0.8]``; or set its default, as in ``--ns3::trust::CeRep::EnoughRatings=3``."
        " On a MANET some defaults :ref:`differ <manet-defaults>`. Letters such as m and rho are"
        " those of the equations on the type's page, and s is the true value of a recommendation.")
    others = sorted(sum(sections.values(), []), key=lambda name: ("Application" not in name, name))
    for (title, flag), types in [(("The application, networks and watchdog", ""), others),
                                 *groups.items()]:
        yield _title(title, "-")
        if flag:
            yield _paragraph(f"Give a short name to {flag}.")
        for name in types:
            short, text = names.get(name, ("", ""))
            yield _title(short or name.removeprefix(PREFIX), "~")
            bases = [f"``{base.removeprefix(PREFIX)}``" for base in lineage(name)[1:]
                     if own.get(base)]
            yield _paragraph(f"``{name}``" + f": {_prose(text)}" * bool(text) + "."
                             + f" It also has the attributes of {' and '.join(bases)}."
                             * bool(bases))
            for label, default, meaning in own.get(name, []):
                yield _entry(f"``{label}`` ({_prose(default) or 'empty'})", _prose(meaning))


# Objects that no Config path reaches, and the call that gives each.
SOURCE_OWNERS = {"Workload": "Workload::Of(applications)",
                 "TrustMonitor": "TrustMonitor::Watch(applications)"}


def _traces(records: Records) -> Iterator[str]:
    headers = "".join(path.read_text() for folder in ("model", "helper")
                      for path in (ROOT / folder).glob("*.h"))
    signatures = dict(re.findall(r"using (\w+TracedCallback) =\s+void \(\*\)\(([^;]*)\);", headers))
    yield _title("Trace sources", "=")
    yield _paragraph(":ref:`Looking inside a run <traces>` shows how to connect to one. Sources"
                     " whose arguments are private types are left out.")
    owner = ""
    for name, source, callback, text in sorted(records["trace"],
                                               key=lambda trace: "Application" not in trace[0]):
        if "detail" in callback or "Channel" in name:
            continue
        if name != owner:
            owner = name
            yield _title(name.removeprefix(PREFIX), "-")
            path = f"/NodeList/*/{'ApplicationList/*/' * ('Application' in name)}${name}"
            yield f"``{SOURCE_OWNERS.get(name.removeprefix(PREFIX), path)}``\n"
        arguments = " ".join(signatures[callback.rpartition("::")[2]].split())
        yield _entry(f"``{source}``", f"{_prose(text)} A sink is ``void ({arguments})``.")


def _columns(records: Records) -> Iterator[str]:
    marks = {name: " †" * (by_round == "no") + " ‡" * (by_model == "no")
             for name, by_round, by_model in records["column"]}
    if odd := marks.keys() ^ {name for group in GROUPS for name in group["columns"]}:
        raise ManualError(f"columns.toml and the program disagree on {', '.join(sorted(odd))}")
    yield _title("Result columns", "=")
    yield _paragraph(
        "These are the numeric columns of ``summary.csv``; :doc:`../results` describes the files. A"
        " cell is empty where its value does not apply. Columns marked † have no value in"
        " ``rounds.csv``. Those marked ‡ are of the whole network, and not in ``by-model.csv``.")
    for group in GROUPS:
        yield _title(group["title"], "-")
        if "introduction" in group:
            yield _paragraph(group["introduction"])
        for name, entry in group["columns"].items():
            better = f" {entry['better'].capitalize()} is better." if "better" in entry else ""
            yield _entry(f"``{name}``{marks[name]}", entry["meaning"] + better)


def _require_defined(sim: Path) -> None:
    text = "".join((DOC / page).read_text() for page in DEFINED_IN)
    with tempfile.TemporaryDirectory() as out:
        subprocess.run([sim, "--nodes=10", "--rounds=2", "--model=cerep:0.5,beta:0.5",
                        "--details=lookups,peers,trust,features", f"--out={out}"],
                       check=True, capture_output=True)
        numeric = {name for group in GROUPS for name in group["columns"]}
        for path in Path(out).glob("*.csv"):
            header = next(csv.reader(path.read_text().splitlines()))
            is_summary = set(TEXT_COLUMNS) <= set(header) or "rounds" in path.name
            for column in header:
                if f"``{column}``" not in text and not (is_summary and column in numeric):
                    raise ManualError(f"the manual does not define {column} of {path.name}")


def _page(parts: Iterable[str]) -> str:
    return "\n".join([HEAD, *parts])


def make_pages(programs: Path) -> dict[Path, str]:
    records: Records = defaultdict(list)
    for line in subprocess.run([programs / "trust-reference"], check=True, capture_output=True,
                               text=True).stdout.splitlines():
        kind, *fields = line.split("\t")
        records[kind].append(fields)
    _require_defined(programs / "trust-sim")
    return {DOC / "reference" / f"{name}.rst": _page(parts) for name, parts in (
        ("flags", _flags(records)), ("attributes", _attributes(records)),
        ("traces", _traces(records)), ("columns", _columns(records)))}


def main(argv: list[str]) -> str | None:
    """Returns what went wrong."""
    if argv not in ([], ["--check"]):
        return "usage: utils/reference [--check]"
    try:
        pages = make_pages(ROOT / "build/bin")
    except (ManualError, OSError) as error:
        return f"utils/reference: {error}"
    for path, text in pages.items():
        if not argv:
            path.write_text(text)
        elif path.read_text() != text:
            return f"{path.relative_to(ROOT)} is stale; run utils/reference"
    return None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
