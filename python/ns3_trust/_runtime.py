"""What the simulator needs of the interpreter that it embeds."""

import atexit
import contextlib
import gc
import importlib.util
import io
import os
import site
import sys
import sysconfig
import traceback
import warnings
from collections.abc import Callable
from pathlib import Path
from types import FrameType, TracebackType
from typing import Any

from . import _seeds
from ._classes import Plugin, find_plugins
from .records import Advisory, InputError

PACKAGE = os.path.dirname(__file__)
LIBRARIES = tuple(os.path.join(folder, "") for folder in (
    sysconfig.get_path("stdlib"), sysconfig.get_path("platstdlib"), *site.getsitepackages(),
    site.getusersitepackages(), "/proc", "/sys", "/dev"))

_opened: set[str] = set()


def start(warn: Callable[[str], None]) -> None:
    def show(message: Warning | str, category: type[Warning], file: str, line: int,
             *_: Any) -> None:
        where = "" if category is Advisory else f"{os.path.basename(file)}:{line}: "
        warn(where + " ".join(str(message).split()))

    warnings.showwarning = show  # type: ignore[assignment]
    sys.addaudithook(_note_opened)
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
    _seeds.reseed(Path(path).stem)
    spec.loader.exec_module(script)
    return find_plugins(script)


def _is_a_library_loading(frame: FrameType | None) -> bool:
    while frame and frame.f_code.co_name != "<module>":
        frame = frame.f_back
    return frame is not None and frame.f_code.co_filename.startswith(LIBRARIES)


def _note_opened(event: str, arguments: tuple[Any, ...]) -> None:
    if event == "open" and not isinstance(arguments[0], int) \
            and arguments[2] & os.O_ACCMODE == os.O_RDONLY \
            and not _is_a_library_loading(sys._getframe()):
        _opened.add(os.path.abspath(os.fsdecode(arguments[0])))


def list_inputs() -> list[str]:
    """The files that the scripts have imported or read, but for installed libraries."""
    modules = {path for module in list(sys.modules.values())
               if isinstance(path := getattr(module, "__dict__", {}).get("__file__"), str)}
    return sorted({os.path.realpath(path) for path in _opened | modules
                   if os.path.isfile(path) and not path.endswith(".pyc")
                   and (path.startswith(PACKAGE) or not path.startswith(LIBRARIES))})


def describe(error: BaseException, trace: TracebackType | None) -> tuple[bool, str]:
    """Whether it refuses the user's input, and its text."""
    if isinstance(error, InputError):
        return True, str(error)
    while trace and trace.tb_frame.f_code.co_filename.startswith((PACKAGE, "<frozen")):
        trace = trace.tb_next
    return False, "".join(traceback.format_exception(type(error), error, trace)).rstrip()
