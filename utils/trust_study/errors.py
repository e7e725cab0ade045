"""The errors that users see."""

import contextlib
import difflib
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path


class StudyError(Exception):
    """Bad input; the message is one line that gives the cause."""


class StudyFailure(Exception):
    """The work could not be done, though the input may be good. The message is as above."""


@contextlib.contextmanager
def writing(target: Path | str) -> Iterator[None]:
    """The system's error names no file if the disk is full."""
    try:
        yield
    except OSError as error:
        raise StudyFailure(f"cannot write {target}: {error.strerror or error}") from error


@contextlib.contextmanager
def temporary_folder() -> Iterator[Path]:
    with writing("a temporary folder (see TMPDIR)"):
        folder = tempfile.TemporaryDirectory()
    with folder as name:
        yield Path(name)


def unknown(what: str, name: str, choices: Iterable[str]) -> StudyError:
    known = sorted(choices)
    close = difflib.get_close_matches(name, known, n=3)
    hint = f"did you mean {' or '.join(close)}?" if close else f"choose from {', '.join(known)}"
    return StudyError(f"unknown {what} {name!r}; {hint}")
