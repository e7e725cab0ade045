# SPDX-License-Identifier: GPL-2.0-only
"""Records every result file of the small runs in a release's recorded.txt.

    record.py RELEASE TRUST_SIM              with that release's own program, into RELEASE/recorded
    record.py RELEASE TRUST_SIM --corrected  with today's, into corrected/, where it differs

The second names each run that it stores, with what moved. corrected/causes.txt must say why.
"""

import csv
import io
import math
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
CORRECTED = HERE / "corrected"
CHURN = ["--uptime=2", "--downtime=0.7"]

Files = dict[str, str]  # Texts, by name.


def list_runs(release: Path) -> dict[str, list[str]]:
    """Each run's flags, by its name."""
    runs = {}
    for line in (release / "recorded.txt").read_text().splitlines():
        if not line.startswith("#"):
            name, *flags = line.split()
            runs[name], runs[f"{name}-churn"] = flags, flags + CHURN
    return runs


def run(release: Path, program: Path, flags: list[str]) -> Files:
    with tempfile.TemporaryDirectory() as out:
        subprocess.run([program.absolute(), *flags, "--details=lookups,peers,trust,features",
                        f"--out={out}"], cwd=release, check=True, stdout=subprocess.DEVNULL)
        return {path.name: path.read_text() for path in sorted(Path(out).iterdir())}


def load(path: Path) -> Files:
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def save(files: Files, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in files.items():
            archive.writestr(zipfile.ZipInfo(name), text, zipfile.ZIP_LZMA)


def is_same(a: str, b: str) -> bool:
    """Numbers may differ by what another compiler or libm would change."""
    try:
        return math.isclose(float(a), float(b), rel_tol=1e-6, abs_tol=1e-9)
    except ValueError:
        return a == b


def compare(then: Files, now: Files) -> dict[tuple[str, str], str]:
    """The first difference in each column of each table. New columns and files are none."""
    found = {}
    for file in (name for name in then if name.endswith(".csv")):
        old, new = (list(csv.DictReader(io.StringIO(files.get(file, "")))) for files in (then, now))
        if len(old) != len(new) or file not in now:
            found[file, "*"] = f"{len(old)} rows became {len(new)}"
            continue
        for number, (before, after) in enumerate(zip(old, new), 1):
            for column, value in before.items():
                if not is_same(value, after.get(column, "missing")):
                    found.setdefault((file, column),
                                     f"row {number}: {value!r} became {after.get(column)!r}")
    return found


def main(release: Path, program: Path, corrected: bool) -> None:
    for name, flags in list_runs(release).items():
        files = run(release, program, flags)
        recorded = release / "recorded" / f"{name}.zip"
        if not corrected:
            save(files, recorded)
            continue
        path = CORRECTED / recorded.relative_to(HERE)
        changes = compare(load(recorded), files)
        if not changes:
            path.unlink(missing_ok=True)
        elif moved := compare(load(path), files) if path.exists() else changes:
            save(files, path)
            print(name, *sorted({column for _, column in moved}))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]), "--corrected" in sys.argv[3:])
