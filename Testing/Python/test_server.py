"""A client against a pvserver that the test starts on this machine."""

import socket
import subprocess

from support import ROOT

CLIENT = """
import sys
from paraview import simple
simple.ReverseConnect(sys.argv[1])
import voxlume
view = simple.CreateRenderView(ViewSize=[100, 100], UseColorPaletteForBackground=0,
                               Background=[0, 0, 0], OrientationAxesVisibility=0)
display = voxlume.show(simple.VoxlumePhantom(Resolution=96, Noise=0), view=view)
simple.Render(view)
view.ResetCamera()
simple.Render(view)
print("features", len(voxlume.suggest(display).features))
print("background", round(voxlume.probe(display, (1, 1, 1))["values"][0]))
print("thumbnail", voxlume.thumbnail(display).getextrema()[3][1] > 200)
simple.SaveScreenshot(sys.argv[2], view)
from PIL import Image
print("picture", Image.open(sys.argv[2]).convert("L").getextrema()[1] > 80)
"""


def test_questions_and_pictures_come_from_the_server(tmp_path):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        port = unused.getsockname()[1]
    (tmp_path / "client.py").write_text(CLIENT)
    run = [ROOT / "scripts/run.sh"]
    client = subprocess.Popen([*run, "pvpython", tmp_path / "client.py", str(port),
                               tmp_path / "view.png"], stdout=subprocess.PIPE, text=True)
    server = subprocess.Popen([*run, "pvserver", "--reverse-connection", "--client-host=127.0.0.1",
                               f"--server-port={port}"], stdout=subprocess.DEVNULL)
    try:
        lines = client.communicate(timeout=90)[0].splitlines()
    finally:
        client.kill()
        server.kill()
    assert lines[-4:] == ["features 4", "background 60", "thumbnail True", "picture True"]
