"""trust-study, making its figures but not rendering them, which is most of a small study's time."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "utils"))

if __name__ == "__main__":
    from matplotlib.figure import Figure

    from trust_study.cli import main

    Figure.savefig = lambda *_, **__: None
    del sys.argv[0]  # The real command's path follows; trust-sim is found beside it.
    sys.exit(main(sys.argv[1:]))
