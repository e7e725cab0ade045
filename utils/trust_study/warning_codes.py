"""Reads the code and subject that end a program's warning; see doc/trust-sim.rst."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

GENERAL = "general"
NO_EFFECT = "no-effect"
CODES = (GENERAL, NO_EFFECT, "input", "congestion", "silence", "incomplete")
CODED = re.compile(rf"(.*) \[({'|'.join(CODES)})(?:: (.+))?\]")
FORMAT_1_NO_EFFECT = re.compile(r"warning: (.+?) has no effect: ")


class RunWarning(NamedTuple):
    text: str  # For people alone. It starts with "warning: ".
    code: str = GENERAL
    subject: str = ""


def parse_warning(line: str) -> RunWarning:
    match = CODED.fullmatch(line)
    return RunWarning(*match.groups("")) if match else RunWarning(line)


def stored_warnings(record: Mapping[str, Any]) -> list[RunWarning]:
    """Those in a run's job.json. Releases up to 0.2.0 wrote format 1, which has no codes."""
    read = _migrate if record.get("format", 1) == 1 else parse_warning
    return [read(line) for line in record.get("warnings", [])]


def _migrate(line: str) -> RunWarning:
    match = FORMAT_1_NO_EFFECT.match(line)
    return RunWarning(line, NO_EFFECT, match[1]) if match else RunWarning(line)
