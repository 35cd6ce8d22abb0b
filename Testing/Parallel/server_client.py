"""For pvpython: uses Voxlume on a pvserver, and prints what it finds as JSON."""

import json
import pathlib
import resource
import sys

from paraview import simple
from PIL import Image

simple.ReverseConnect(sys.argv[1])
import voxlume  # noqa: E402

folder, found = pathlib.Path(sys.argv[2]), {}


def brightness(view):
    simple.SaveScreenshot(str(folder / "view.png"), view)
    return sum(Image.open(folder / "view.png").convert("L").tobytes())


view = simple.CreateRenderView(ViewSize=[100, 100], UseColorPaletteForBackground=0,
                               Background=[0, 0, 0], OrientationAxesVisibility=0)
phantom = simple.VoxlumePhantom(Resolution=96, Noise=0)
display = voxlume.show(phantom, view=view, VoxlumeShadows=1)
simple.Render(view)
view.ResetCamera()
simple.Render(view)
found["features"] = len(voxlume.suggest(display).features)
found["background"] = round(voxlume.probe(display, (90, 90, 90))["values"][0])
found["thumbnail"] = voxlume.thumbnail(display).getextrema()[3][1] > 200
pictures = [brightness(view)]
found["picked"] = [view.SMProxy.Pick(x, 50) == display.SMProxy for x in (50, 2)]
view.InteractiveRender()
voxlume.save(display, folder / "suggested.voxlume.json")
voxlume.apply_preset(display, "CT bone")
pictures.append(brightness(view))
voxlume.load(display, folder / "suggested.voxlume.json")
simple.SaveState(str(folder / "state.pvsm"))

before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
phantom.Resolution = 256
simple.Render(view)
voxlume.thumbnail(display)
found["client growth in MB"] = (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / 1e3

simple.Delete(view)
simple.LoadState(str(folder / "state.pvsm"))
found["pictures"] = [*pictures, brightness(simple.GetRenderViews()[-1])]

for number in range(1, 12):
    Image.new("L", (9, 8), 20 * number).save(folder / f"slice{number}.png")
stack = voxlume.open(folder / "slice3.png")
(folder / "cube.vtk").write_text(
    "# vtk DataFile Version 3.0\ncube\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS 4 4 4\n"
    "POINT_DATA 64\nSCALARS Heat float\nLOOKUP_TABLE default\n" + "1 " * 64)
found["opened"] = [stack.PointData["Intensity"].GetRange(), voxlume.series(folder),
                   voxlume.open(folder / "cube.vtk").PointData.keys()]
try:
    voxlume.open(folder / "absent.nii")
except voxlume.VoxlumeError as error:
    found["refusal"] = str(error)
found["diagnosis"] = voxlume.diagnose()
print(json.dumps(found))
