"""Run by name, by Testing/Parallel/test_remote_editor.py, which provides such a server."""

import os

from paraview import simple


def test_the_editor_names_the_cure(user):
    # Connecting through the application's own dialog would open its Plugin Manager.
    simple.ReverseConnect(os.environ["VOXLUME_SERVER_PORT"])
    simple.Show(simple.Wavelet())
    user.wait(300)
    assert "Remote Plugins" in user.find("VoxlumeMessage").text()
    assert not user.find("VoxlumePlot").isEnabled()
    assert not user.action("Voxlume: Traverse…").isEnabled()
