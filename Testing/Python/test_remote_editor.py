"""The editor's own tests again, in a ParaView that is connected to a pvserver of two ranks."""

import shutil
import subprocess

import pytest

from ranks import RUN, environment, free_port, pvserver
from support import ROOT

CHOSEN = "probe_keep_recolour or suggest_and or thumbnails_alone or one_action"


@pytest.mark.skipif(not shutil.which("paraview"), reason="needs ParaView's application")
def test_the_editor_works_on_a_server():
    port, tests = free_port(), ROOT / "Testing/GUI"
    with pvserver(2, port):
        result = subprocess.run(
            [RUN, "paraview", "--dr", f"--url=csrc://127.0.0.1:{port}",
             f"--script={tests}/run_in_gui.py"],
            capture_output=True, text=True, timeout=400,
            env={**environment(), "VOXLUME_GUI_TESTS": str(tests),
                 "VOXLUME_GUI_OPTIONS": f"'{tests}' -k '{CHOSEN}'"})
    assert result.returncode == 0 and " passed" in result.stdout, result.stdout + result.stderr
