"""The editor's own tests again, in a ParaView that is connected to a pvserver of two ranks."""

import os
import shutil
import subprocess

import pytest

from ranks import free_port, on_ranks, pvserver
from support import ROOT

CHOSEN = "probe_keep_recolour or suggest_and or thumbnails_alone or one_action"


@pytest.mark.skipif(not shutil.which("paraview"), reason="needs ParaView's application")
def test_the_editor_works_on_a_server():
    port, tests = free_port(), ROOT / "Testing/GUI"
    with pvserver(2, port):
        result = subprocess.run(
            on_ranks(1, 400, "paraview", "--dr", f"--url=csrc://127.0.0.1:{port}",
                     f"--script={tests}/run_in_gui.py"),
            capture_output=True, text=True,
            env={**os.environ, "VOXLUME_GUI_TESTS": str(tests),
                 "VOXLUME_GUI_OPTIONS": f"'{tests}' -k '{CHOSEN}'"})
    if result.returncode != 0 or " passed" not in result.stdout:
        pytest.fail(result.stdout.split("%]\n", 1)[-1] + result.stderr, pytrace=False)
