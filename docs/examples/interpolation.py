"""The three kinds of interpolation, on a skull."""

from paraview import simple
from stage import DATA, Stage

import voxlume

stage = Stage(400, 380)
bone = voxlume.TransferFunction().curve([(95, 0), (130, 0.9), (255, 0.9)], color=(0.7, 0.63, 0.52))
display = voxlume.show(simple.OpenDataFile(str(DATA / "head_ct.vti")), bone, view=stage.view)
stage.look_from((-1, -1.5, 0.7), 3.2)
for kind in ("Nearest", "Linear", "Cubic"):
    display.VoxlumeInterpolation = kind
    stage.shoot(kind)
stage.save("interpolation.png")
