"""Lets a script say which files decide its results, where the simulator cannot see that."""

import os
from typing import TypeVar

_Name = TypeVar("_Name", str, os.PathLike[str])

_declared_inputs: set[str] = set()
_declared_outputs: set[str] = set()


def input_file(path: _Name) -> _Name:
    """Has a study make its runs again when this file changes, or any file in this folder.

    It is for what a compiled library or another program reads. It returns `path`, as in
    `h5py.File(input_file(path))`.
    """
    os.stat(path)  # A wrong name must not pass.
    real = os.path.realpath(path)
    _declared_inputs.add(real)
    _declared_inputs.update(os.path.join(folder, name)
                            for folder, _, names in os.walk(real) for name in names)
    return path


def output_file(path: _Name) -> _Name:
    """Says that the script writes this file, and that no result depends on it. Returns `path`."""
    _declared_outputs.add(os.path.realpath(path))
    return path
