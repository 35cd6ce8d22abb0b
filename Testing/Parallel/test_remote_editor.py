"""The editor in a ParaView that is connected to a pvserver."""

import os
import shutil
import subprocess

import pytest

from outcomes import SKIPPED
from ranks import free_port, on_ranks, pvserver
from support import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("paraview"), reason="needs ParaView's application")


def run_in_gui(selection, port, timeout, *options):
    tests = ROOT / "Testing/GUI"
    result = subprocess.run(
        on_ranks(1, timeout, "paraview", "--dr", *options, f"--script={tests}/run_in_gui.py"),
        capture_output=True, text=True,
        env={**os.environ, "VOXLUME_GUI_TESTS": str(tests), "VOXLUME_SERVER_PORT": str(port),
             "VOXLUME_GUI_OPTIONS": f"'{tests}'/{selection}"})
    if result.returncode == SKIPPED:
        pytest.skip("some of the tests need the sample data")
    if result.returncode != 0 or " passed" not in result.stdout:
        pytest.fail(result.stdout.split("%]\n", 1)[-1] + result.stderr, pytrace=False)


def test_the_editor_works_on_a_server_of_two_ranks():
    chosen = "probe_keep or suggest_and or thumbnails_alone or one_action or progress_upsets"
    port = free_port()
    with pvserver(2, port):
        run_in_gui(f"test_editor.py -k '{chosen}'", port, 400, f"--url=csrc://127.0.0.1:{port}")


def test_a_server_without_the_plugin_is_named():
    port = free_port()
    with pvserver(1, port, plugins="none"):
        run_in_gui("without_plugin_on_server.py", port, 90)
