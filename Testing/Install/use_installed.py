"""For pvpython: loads the installed plugin by name, and uses all that is embedded in it."""

import pathlib
import sys

from paraview import simple

simple.LoadDistributedPlugin("Voxlume", ns=globals())
import voxlume  # noqa: E402

mapped = {line.split()[-1] for line in pathlib.Path("/proc/self/maps").read_text().splitlines()
          if "Voxlume" in line}
assert {str(pathlib.Path(path).parent) for path in mapped} == {f"{sys.argv[1]}/lib/Voxlume"}, mapped

display = voxlume.show(simple.VoxlumePhantom(Resolution=32), VoxlumeShadows=1)
view = simple.Render()
voxlume.apply_preset(display, "MR anatomy")
for backend in ("OpenGL", "CPU"):
    display.VoxlumeBackend = backend
    picture = simple.Render(view).CaptureWindow(1).GetPointData().GetScalars()
    assert voxlume.status(display)["backend"] == backend and picture.GetRange(0)[1] > 150
assert voxlume.thumbnail(display).getextrema()[3][1] > 200
print("Voxlume loads by name and renders")
