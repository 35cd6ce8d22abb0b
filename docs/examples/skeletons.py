"""An angiogram in the colours of its radii, and a frame of a flight through a tree of vessels."""

from paraview import simple
from stage import Stage, volume
import voxlume

stage = Stage(560, 480)
display = voxlume.traverse(volume("vessels.vti"), 70, view=stage.view)
voxlume.color_by_measure(display, "MeanRadius")
display.SetScalarBarVisibility(stage.view, True)
stage.look_from((-1, -1.5, 0.5), 1.8)
stage.shoot()
stage.save("measures.png")

stage = Stage(560, 480)
tree = simple.VoxlumePhantom(Kind="Vessel Tree", Resolution=128)
display = voxlume.traverse(tree, 120, view=stage.view)
simple.Render(stage.view)
voxlume.show_walls(display)
# The lamp sits at the camera, as an endoscope's does.
voxlume.show(display.Input, view=stage.view, VoxlumeInterpolation="Cubic", VoxlumeUnitDistance=0.1,
             VoxlumeLightKind="Point", VoxlumeLightAutomaticPosition=0)
voxlume.fly_through(display.Input, stage.view)
simple.GetAnimationScene().AnimationTime = 0.215
stage.shoot()
stage.save("flight.png")
