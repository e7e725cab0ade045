"""What the simulator needs of the interpreter that it embeds."""

import atexit
import contextlib
import gc
import importlib.util
import io
import os
import sys
import traceback
import warnings
from collections.abc import Callable
from pathlib import Path
from types import TracebackType
from typing import Any

from . import _inputs, _seeds
from ._classes import Plugin, find_plugins
from .records import Advisory, InputError

_searched = False  # For files that are named and not opened.


def start(warn: Callable[[str], None]) -> None:
    def show(message: Warning | str, category: type[Warning], file: str, line: int,
             *_: Any) -> None:
        where = "" if category is Advisory else f"{os.path.basename(file)}:{line}: "
        warn(where + " ".join(str(message).split()))

    warnings.showwarning = show  # type: ignore[assignment]
    sys.addaudithook(_inputs.note_event)
    atexit.register(_close_files)
    _seeds.take_over()


def _close_files() -> None:
    """The simulator holds the scripts' classes for good, so their files are never collected."""
    standard = {id(part) for stream in (sys.stdout, sys.stderr, sys.__stdout__, sys.__stderr__)
                for part in (stream, getattr(stream, "buffer", None))}
    files = [each for each in gc.get_objects() if id(each) not in standard
             and issubclass(type(each), (io.TextIOWrapper, io.BufferedIOBase))]
    # Text is written through a compressor, if any, and that through a buffer.
    for file in sorted(files, key=lambda each: (not isinstance(each, io.TextIOWrapper),
                                                type(each).__module__ == "_io")):
        with contextlib.suppress(ValueError):  # It is detached.
            file.close()


def load(file: bytes) -> list[Plugin]:
    """As an import would, so that the script can import what lies beside it."""
    path = os.fsdecode(file)
    name = Path(path).stem
    if (script := sys.modules.get(name)) and getattr(script, "__file__", None) == path:
        return find_plugins(script)  # An earlier script imported it.
    if name in sys.modules or name in sys.stdlib_module_names:
        name = f"{name}_plugin_{len(sys.modules)}"
    spec = importlib.util.spec_from_file_location(name, path)
    assert spec and spec.loader
    script = sys.modules[name] = importlib.util.module_from_spec(spec)
    sys.path.append(os.path.dirname(path))
    _inputs.script_folders.add(Path(path).parent)
    _seeds.reseed(Path(path).stem)
    spec.loader.exec_module(script)
    return find_plugins(script)


def list_inputs() -> list[str]:
    """It is first called when the scripts' objects have been made."""
    global _searched
    for file, script in () if _searched else _inputs.find_unopened():
        # Not by warnings.warn, which a script may have told to raise.
        warnings.showwarning(
            f"{script} names {file}, which Python has not opened, so a study would not notice a"
            " change to it; pass its name through ns3_trust.input_file, or through output_file if"
            " it is only written", Advisory, "", 0)
    _searched = True
    return _inputs.list_inputs()


def describe(error: BaseException, trace: TracebackType | None) -> tuple[bool, str]:
    """Whether it refuses the user's input, and its text."""
    if isinstance(error, InputError):
        return True, str(error)
    while trace and trace.tb_frame.f_code.co_filename.startswith((_inputs.PACKAGE, "<frozen")):
        trace = trace.tb_next
    return False, "".join(traceback.format_exception(type(error), error, trace)).rstrip()
