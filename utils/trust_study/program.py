"""Finds the simulator, identifies its build, and has it check flags before anything runs."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from .errors import StudyError, temporary_folder, unknown
from .processes import run_program

CHECK_TIMEOUT = 600  # Seconds; a check reads the input files.
INPUT = "input: "


def find_program(named: str, folder: Path) -> Path:
    """The named program, relative to the folder or on PATH; trust-sim if none is named."""
    if named:
        places = [folder / named, Path(shutil.which(named) or folder / named)]
    else:
        checkout = Path(__file__).resolve().parents[2]
        places = [Path(sys.argv[0]).parent / "trust-sim", checkout / "build/bin/trust-sim",
                  Path(shutil.which("trust-sim") or checkout / "build/bin/trust-sim")]
    for place in places:
        if place.is_file() and os.access(place, os.X_OK):
            return place.resolve()
    if named:
        raise StudyError(f"the program {places[0]} is not an executable file")
    raise StudyError("cannot find trust-sim; build it, or give its path with --program")


def find_libraries(program: Path) -> list[Path]:
    """The ns-3 libraries that the program loads, this module's among them."""
    if not shutil.which("ldd"):
        print("warning: without ldd, a rebuilt library is not noticed", file=sys.stderr)
        return []
    listing = subprocess.run(["ldd", program], capture_output=True, text=True).stdout
    return sorted(Path(path).resolve() for path in re.findall(r"libns3\S* => (.+) \(0x", listing))


def _ask(program: Path, arguments: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    try:
        return run_program([str(program), *arguments], folder, CHECK_TIMEOUT, subprocess.PIPE,
                           subprocess.PIPE)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise StudyError(f"cannot run {program}: {error}") from error


def is_trust_sim(program: Path) -> bool:
    return "trust-sim" in program.name


def find_columns(program: Path, settings: list[dict[str, str]], folder: Path) -> list[str]:
    """The numeric result columns of any of the settings; empty if the program does not say."""
    if not is_trust_sim(program):
        return []
    choices = {tuple(f"--{key}={value}" for key, value in flags.items()
                     if key in ("plugin", "metrics") or "::" in key and "plugin" in flags)
               for flags in settings}
    answers = [_ask(program, [*choice, "--PrintColumns"], folder).stdout.split()
               for choice in sorted(choices)]
    return list(dict.fromkeys(sum(answers, []))) if all(answers) else []


def _check(program: Path, flags: dict[str, str], folder: Path) -> subprocess.CompletedProcess[str]:
    return _ask(program, [*(f"--{k}={v}" for k, v in flags.items()), "--check"], folder)


def find_script_inputs(program: Path, flags: dict[str, str]) -> list[Path]:
    """The files that Python plugins import or read until their objects are made."""
    if not is_trust_sim(program) or not any(
            name.endswith(".py") for name in flags.get("plugin", "").split(",")):
        return []
    with temporary_folder() as empty:  # As in a run.
        answer = _check(program, flags, empty)
    if missing := re.search("FileNotFoundError: .*", answer.stderr):
        raise StudyError(f"{missing[0]}. A run has a working folder of its own, so name the file in"
                         " a setting, as in name[File=data.txt], or find it from __file__")
    lines = answer.stdout.splitlines()
    paths = [Path(line.removeprefix(INPUT)) for line in lines if line.startswith(INPUT)]
    return [path for path in paths if path.exists()]  # The others were the script's own scratch.


def check_flags(program: Path, flags: dict[str, str], folder: Path) -> list[str]:
    """Refuse what the program would refuse, as far as it can be asked. Returns its notes."""
    if is_trust_sim(program):
        answer = _check(program, flags, folder)
        if answer.returncode != 0:
            raise StudyError(answer.stderr.strip().removeprefix("trust-sim: ")
                             or f"{program.name} --check ended with status {answer.returncode}")
        return answer.stderr.splitlines()

    # Any other program is asked only what ns-3's CommandLine can answer.
    known = set(re.findall(r"--([\w./-]+)", _ask(program, ["--PrintHelp"], folder).stdout))
    if "out" not in known:
        raise StudyError(f"{program.name} --PrintHelp shows no --out; a study needs that flag")
    for key in flags:
        if "::" in key:
            owner = key.rpartition("::")[0]
            if f"--{key}=" not in _ask(program, [f"--PrintAttributes={owner}"], folder).stdout:
                raise StudyError(f"{program.name} has no attribute {key}")
        elif key not in known and key != "RngSeed":
            raise unknown(f"flag of {program.name}", key, known)
    return []
