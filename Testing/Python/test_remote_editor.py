"""The editor in a ParaView that is connected to a pvserver."""

import os
import shutil
import subprocess

import pytest

from ranks import free_port, on_ranks, pvserver
from support import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("paraview"), reason="needs ParaView's application")


def run_in_gui(module, chosen, ranks, server_plugins=None):
    port, tests = free_port(), ROOT / "Testing/GUI"
    with pvserver(ranks, port, server_plugins):
        result = subprocess.run(
            on_ranks(1, 400, "paraview", "--dr", f"--url=csrc://127.0.0.1:{port}",
                     f"--script={tests}/run_in_gui.py"),
            capture_output=True, text=True,
            env={**os.environ, "VOXLUME_GUI_TESTS": str(tests),
                 "VOXLUME_GUI_OPTIONS": f"'{tests / module}' -k '{chosen}'"})
    if result.returncode != 0 or " passed" not in result.stdout:
        pytest.fail(result.stdout.split("%]\n", 1)[-1] + result.stderr, pytrace=False)


def test_the_editor_works_on_a_server_of_two_ranks():
    run_in_gui("test_editor.py",
               "probe_keep_recolour or suggest_and or thumbnails_alone or one_action", 2)


def test_a_server_without_the_plugin_is_named():
    run_in_gui("without_plugin_on_server.py", "", 1, server_plugins="none")
