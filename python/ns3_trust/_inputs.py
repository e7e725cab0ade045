"""Finds the files that decide what the scripts do. A study knows a run by their contents."""

import ast
import contextlib
import os
import site
import sys
import sysconfig
import urllib.parse
from collections.abc import Iterator
from pathlib import Path, PurePath
from types import FrameType, ModuleType
from typing import Any

from .files import _declared_inputs, _declared_outputs

PACKAGE = os.path.dirname(__file__)
LIBRARIES = tuple(os.path.join(folder, "") for folder in (
    sysconfig.get_path("stdlib"), sysconfig.get_path("platstdlib"), *site.getsitepackages(),
    site.getusersitepackages(), "/proc", "/sys", "/dev"))

script_folders: set[Path] = set()
defaults_in_use: set[str] = set()  # Of the settings that are text.
_read: set[str] = set()
_written: set[str] = set()


def _is_a_library_loading(frame: FrameType | None) -> bool:
    while frame and frame.f_code.co_name != "<module>":
        frame = frame.f_back
    return frame is not None and frame.f_code.co_filename.startswith(LIBRARIES)


def note_event(event: str, arguments: tuple[Any, ...]) -> None:
    """An audit hook."""
    if event not in ("open", "sqlite3.connect", "ctypes.dlopen") \
            or not isinstance(arguments[0], (str, bytes, os.PathLike)) \
            or _is_a_library_loading(sys._getframe()):
        return
    name = os.fsdecode(arguments[0])
    if event == "sqlite3.connect":
        if name.startswith("file:"):
            name = urllib.parse.unquote(urllib.parse.urlsplit(name).path)
        _read.add(os.path.abspath(name))
        # The latest changes are there while another program has the database open.
        with contextlib.suppress(OSError):
            if os.path.getsize(log := os.path.realpath(name) + "-wal"):
                _read.add(log)
    else:
        writes = event == "open" and arguments[2] & (os.O_WRONLY | os.O_CREAT)
        (_written if writes else _read).add(os.path.abspath(name))


def _own_modules() -> dict[str, ModuleType]:
    """By file, all but the installed libraries."""
    return {path: module for module in list(sys.modules.values())
            if isinstance(path := getattr(module, "__dict__", {}).get("__file__"), str)
            and (path.startswith(PACKAGE) or not path.startswith(LIBRARIES))}


def list_inputs() -> list[str]:
    """The files that the scripts have imported, read or declared, but for installed libraries."""
    seen = {*_own_modules(), *(path for path in _read if not path.startswith(LIBRARIES))}
    return sorted({os.path.realpath(path) for path in seen | _declared_inputs
                   if os.path.isfile(path) and not path.endswith(".pyc")} - _declared_outputs)


def _texts(path: str, module: ModuleType) -> set[str]:
    """Those of its source and its globals. A default counts only if it is in use."""
    nodes = list(ast.walk(ast.parse(Path(path).read_bytes())))
    defaults = {default for node in nodes
                if isinstance(node, ast.FunctionDef) and node.name == "__init__"
                for default in (*node.args.defaults, *node.args.kw_defaults)}
    values = [node.value for node in nodes if isinstance(node, ast.Constant)
              and (node not in defaults or node.value in defaults_in_use)]
    return {str(value) for value in [*values, *vars(module).values()]
            if isinstance(value, (str, PurePath))}


def find_unopened() -> Iterator[tuple[str, str]]:
    """Each file that a script names and Python has not opened, with that script.

    What compiled code or another program opens cannot be seen, and this is the sign of it.
    """
    known = {*list_inputs(), *_declared_outputs, *(os.path.realpath(path) for path in _written)}
    for path, module in _own_modules().items():
        if not path.endswith(".py") or Path(path).parent not in script_folders:
            continue
        texts, here = _texts(path, module), os.path.dirname(path)
        texts |= {text.lstrip("/") for text in texts}  # As in f"{HERE}/weights.h5".
        folders = {here, *filter(os.path.isdir, (os.path.join(here, text) for text in texts))}
        named = filter(os.path.isfile, (os.path.join(folder, text)
                                        for folder in folders for text in texts))
        for file in sorted({os.path.realpath(each) for each in named} - known):
            if not file.startswith((*LIBRARIES, "/usr/")):  # Installed programs are like libraries.
                known.add(file)
                yield file, os.path.basename(path)
