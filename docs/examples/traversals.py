"""Three short animations of functions that travel (Correa and Silver 2005)."""

from typing import Any, Sequence

from paraview import simple
from stage import Stage, volume
import voxlume

Function = voxlume.TransferFunction
VESSELS, WOOD = [(60, 0), (100, 1)], [(52, 0), (80, 1)]
stage = Stage(360, 360)


def film(display: Any, name: str, direction: Sequence[float], zoom: float, end: float = 1) -> None:
    stage.look_from(direction, zoom)
    for frame in range(12):
        display.VoxlumeTraversalProgress = end * (frame + 1) / 12
        stage.shoot()
    stage.save_animation(name)
    display.Visibility = 0


# Blood fills the vessels from their thickest point.
vessels = volume("vessels.vti")
flow = voxlume.traverse(vessels, 70, view=stage.view)
film(flow, "flow.gif", (-1, -1.5, 0.5), 1.65, end=0.7)

# Red runs outwards and blue inwards. They are purple where they cross.
opposed = Function().curve(VESSELS, color=(0.8, 0.8, 0.8), opacity=0.04)
for color, speed in (((1, 0.1, 0.1), 1), ((0.15, 0.35, 1), -1)):
    opposed.traversal(Function().curve(VESSELS, color=color, opacity=0.9), speed=0.5 * speed,
                      start=0 if speed > 0 else 0.5, length=50, falloff=25)
film(voxlume.show(flow.Input, opposed, view=stage.view), "opposed.gif", (-1, -1.5, 0.5), 1.65)

# Unshaded windows glow, and a period repeats them along every branch.
bonsai = volume("bonsai.vti")
path = simple.SkeletonTraversal(Input=bonsai, Skeleton=simple.CurveSkeleton(bonsai, Threshold=60),
                                Start=[128, 128, 40], MaximumOffset=24)
lights = Function().curve(WOOD, color=(0.42, 0.28, 0.18), opacity=0.9)
lights.peak(42, 18, profile="tent", color=(0.25, 0.5, 0.2), opacity=0.03)
lights.traversal(Function().curve(WOOD, color=(1, 0.9, 0.4)), style="volume", length=5, falloff=14,
                 falloff_kind="gaussian", period=60)
path.UpdatePipeline()
film(voxlume.show(path, lights, view=stage.view, array="Density",
                  VoxlumeClipPlanes=[0, 0, 40, 0, 0, -1]),
     "lights.gif", (-1, -1.5, 0.4), 1.5, end=60 / path.PointData["PathDistance"].GetRange()[1])
