"""Two stains as layers, and an atlas with its colour table."""

from paraview import simple
from stage import DATA, Stage

import voxlume

stage = Stage(440, 400)
cells = voxlume.open(DATA / "files" / "two_channels.tif")
stains = voxlume.TransferFunction()
for array, color in zip(cells.PointData.keys(), ((1, 0.25, 0.85), (0.25, 1, 0.35))):
    stains.layer(array=array, color=color, opacity=0.6)
display = voxlume.show(cells, stains, view=stage.view, VoxlumeShadows=1)
stage.look_from((0, -0.7, 1), 1.5, up=(0, 1, 0))
stage.shoot("Two layers")
for layer in stains.layers:
    layer.update(opacity=1, blend_mode="maximum")
voxlume.show(cells, stains, view=stage.view)
stage.shoot("Their maxima")
simple.Hide(cells, stage.view)

atlas = voxlume.open(DATA / "files" / "atlas.nii.gz")
regions = voxlume.TransferFunction().labels(DATA / "files" / "atlas_labels.txt")
display = voxlume.show(atlas, regions, view=stage.view, VoxlumeShadows=1)
stage.look_from((-1, 0.3, 0.25), 2.1)
stage.shoot("An atlas with its table")
for label in voxlume.labels_of(display):
    if label["voxels"] > 6000:
        regions.label(label["id"])["visible"] = False
voxlume.show(atlas, regions, view=stage.view)
stage.shoot("Without its largest regions")
stage.save("layers.png", columns=2)
