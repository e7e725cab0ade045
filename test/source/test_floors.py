import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def check(root):
    return subprocess.run([sys.executable, ROOT / "utils/check-floors", root], text=True,
                          capture_output=True)


def test_every_include_goes_down():
    done = check(ROOT)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("path, included, cause", [
    ("model/peer/a.cc", "../world/trust-ground-truth.h", "is not below model/peer"),
    ("model/advice/a.cc", "../peer/trust-peer.h", "is not below model/advice"),
    ("model/deals/a.cc", "../peer/trust-peer-stack.h", "is not below model/deals"),
    ("model/rpc/a.cc", "../advice/trust-advice-messages.h", "is not below model/rpc"),
    ("model/relay/a.cc", "wifi/trust-wifi-frame.h", "is not below model/relay"),
    ("model/relay/wifi/a.cc", "../../world/trust-ground-truth.h", "is not below"),
    ("model/relay/routing/a.cc", "../../forwarding/trust-dropper.h", "is not below"),
    ("model/workloads/a.cc", "../world/trust-population.h", "only the headers of model/"),
    ("model/networks/a.h", "../peer/trust-peer.h", "is not below model/networks"),
    ("model/support/a.cc", "ns3/trust-module.h", "helper is not below"),
    ("helper/readers/graphs/a.cc", "../traces/trust-track.h", "is not below"),
    ("model/discovery/a.cc", "../support/trust-text.h", "only the headers of model/"),
    ("helper/install/a.cc", "../../model/models/global/trust-hit-keeper.h", "is not below"),
    ("helper/a.h", "install/trust-recipe.h", "only public ones"),
    ("model/new/a.cc", "ns3/trust-types.h", "has no floor"),
])
def test_any_other_fails(tmp_path, path, included, cause):
    (tmp_path / path).parent.mkdir(parents=True)
    (tmp_path / path).write_text(f'#include "{included}"\n')
    done = check(tmp_path)
    assert done.returncode == 1
    assert done.stderr.startswith(path) and cause in done.stderr
