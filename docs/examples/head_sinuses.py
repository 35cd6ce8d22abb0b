"""The air/bone boundary of a head: sinuses and mastoid cells (Kniss et al. 2002, figures 1 and 2).

It shares its values with the skin and the skull's surface. Only its gradient is stronger.
"""

from typing import Any

from stage import Stage, volume
import voxlume

stage = Stage(600, 640)
head = volume("head_ct.vti")
skull: dict[str, Any] = dict(center=118, width=70, thresholds=(15, 110),
                             color=(1, 0.95, 0.85), opacity=0.36)
sinus: dict[str, Any] = dict(color=(1, 0.45, 0.12), opacity=0.95, name="air/bone")

by_value = voxlume.TransferFunction().triangle(**skull).peak(42, 16, profile="tent", **sinus)
by_gradient = (
    voxlume.TransferFunction()
    .triangle(32, 40, (12, 48), color=(0.3, 0.6, 1), opacity=0.2, name="skin")
    .triangle(**skull)
    .polygon([(18, 47), (68, 47), (78, 130), (18, 130)], **sinus))
for function, caption in ((by_value, "value alone"), (by_gradient, "value and f'")):
    voxlume.show(head, function, view=stage.view, VoxlumeSamplesPerVoxel=4, VoxlumeDiffuse=1.1)
    stage.look_from((0.5, -1.5, 0.15), zoom=1.6)
    stage.shoot(caption)
stage.save("head_sinuses.png")
