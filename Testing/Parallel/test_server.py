"""A client against a pvserver that the test starts on this machine."""

import json
import subprocess

import pytest

from ranks import environment, free_port, on_ranks, pvserver
from support import ROOT


def run_client(script, *arguments, ranks=1, client_plugins=None, server_plugins=None):
    port = free_port()
    with pvserver(ranks, port, server_plugins):
        return subprocess.run(
            on_ranks(1, 200, "pvpython", "--dr", "--", script, str(port), *arguments),
            capture_output=True, text=True, env=environment(client_plugins))


@pytest.mark.parametrize("ranks", [1, 3])
def test_everything_works_and_the_volume_stays_on_the_server(tmp_path, ranks):
    result = run_client(ROOT / "Testing/Parallel/server_client.py", tmp_path, ranks=ranks)
    assert result.returncode == 0 and "ERR|" not in result.stderr, result.stderr
    found = json.loads(result.stdout.splitlines()[-1])
    assert (found["features"], found["background"], found["thumbnail"]) == (4, 60, True)
    assert found["opened"] == [[20, 220], ["slice#.png"], ["Heat"]]
    assert "absent.nii: there is no such file" in found["refusal"]
    assert found["picked"] == [True, False] and "The back ends agree" in found["diagnosis"]
    suggested, preset, restored = found["pictures"]
    assert suggested > 20000 and preset != pytest.approx(suggested, rel=0.05)
    assert restored == pytest.approx(suggested, rel=0.01)
    assert found["client growth in MB"] < 20  # The volume has 67.


def lone_side(tmp_path, code, **plugins):
    (tmp_path / "client.py").write_text(
        f"import sys\nfrom paraview.simple import *\nReverseConnect(sys.argv[1])\n{code}")
    return run_client(tmp_path / "client.py", **plugins)


def test_a_server_without_the_plugin_is_named(tmp_path):
    result = lone_side(tmp_path, "import voxlume\nvoxlume.show(Wavelet())", server_plugins="none")
    assert result.returncode == 1 and "not loaded on the server" in result.stderr, result.stderr


def test_a_client_without_the_plugin_is_named(tmp_path):
    result = lone_side(tmp_path, "Show(Wavelet())\nRender()", client_plugins="none")
    assert "Voxlume" in result.stderr and result.returncode == 0, result.stderr
