"""The one error that users see."""

import difflib
from collections.abc import Iterable


class StudyError(Exception):
    """Bad input; the message is one line that gives the cause."""


def unknown(what: str, name: str, choices: Iterable[str]) -> StudyError:
    known = sorted(choices)
    close = difflib.get_close_matches(name, known, n=3)
    hint = f"did you mean {' or '.join(close)}?" if close else f"choose from {', '.join(known)}"
    return StudyError(f"unknown {what} {name!r}; {hint}")
