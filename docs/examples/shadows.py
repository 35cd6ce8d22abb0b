"""Three volumes without shadows and with them (Kniss et al. 2002, sections 5.3 and 5.4)."""

from typing import Any

from paraview import simple
from stage import Stage, volume
import voxlume

Function = voxlume.TransferFunction
SCENES: list[tuple[Any, ...]] = [
    ("head_ct.vti", (-0.7, -1.5, 0.25), 1.6, "spotlight",
     Function().curve([(95, 0), (130, 0.9)], color=(1, 0.94, 0.82)),
     dict(VoxlumeLightKind="Spot", VoxlumeLightConeAngle=13.5, VoxlumeAmbient=0.2,
          VoxlumeLightDirection=[-0.8, -0.55, -1], VoxlumeDiffuse=1.1)),
    ("bonsai.vti", (-1, -1.5, 0.55), 1.35, "hard shadows",
     Function().peak(44, 22, profile="tent", color=(0.42, 0.78, 0.25), opacity=0.45, name="leaves")
     .curve([(58, 0), (85, 0.9)], colors=[(60, 0.72, 0.48, 0.28), (200, 0.95, 0.85, 0.7)]),
     dict(VoxlumeLightDirection=[0.45, -1, -0.55], VoxlumeDiffuse=1.1,
          VoxlumeClipPlanes=[0, 0, 40, 0, 0, -1])),
    ("heptane.vti", (-1, -1.5, 0.5), 1.55, "soft shadows",
     Function().curve([(4, 0), (40, 0.1), (255, 0.4)],
                      colors=[(10, 0.85, 0.9, 1), (60, 1, 0.8, 0.45), (170, 1, 0.4, 0.12)]),
     dict(VoxlumeLightDirection=[0.7, -0.9, -0.6], VoxlumeShade=0, VoxlumeShadowSoftness=0.35,
          VoxlumeAmbient=0.35)),
]

stage = Stage(440, 440)
for shadows in (0, 1):
    for name, direction, zoom, caption, function, light in SCENES:
        source = volume(name)
        voxlume.show(source, function, view=stage.view, VoxlumeShadows=shadows, **light)
        stage.look_from(direction, zoom)
        stage.shoot(caption if shadows else "")
        simple.Delete(source)
stage.save("shadows.png", columns=3)
