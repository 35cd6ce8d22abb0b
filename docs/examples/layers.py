"""Two stains as layers, and an atlas with its colour table."""

from paraview import simple
from stage import DATA, Stage

import voxlume

stage = Stage(440, 400)
cells = voxlume.open(DATA / "files" / "two_channels.tif")
stains = voxlume.TransferFunction()
stains.layer(array="Channel 1", color=(1, 0.25, 0.85), window=(14000, 45000), opacity=0.9)
stains.layer(array="Channel 2", color=(0.25, 1, 0.35), window=(4000, 6000), opacity=0.25)
display = voxlume.show(cells, stains, view=stage.view)
stage.look_from((0, -0.5, 1), 3.1, up=(0, 1, 0))
stage.shoot("Two layers")
for layer in stains.layers:
    layer.update(opacity=1, blend_mode="maximum")
stains.layers[1]["window"] = (2500, 8000)
voxlume.show(cells, stains, view=stage.view)
stage.shoot("Their maxima")
simple.Hide(cells, stage.view)

atlas = voxlume.open(DATA / "files" / "atlas.nii.gz")
regions = voxlume.TransferFunction().labels(DATA / "files" / "atlas_labels.txt")
display = voxlume.show(atlas, regions, view=stage.view, VoxlumeShadows=1)
stage.look_from((-1, 0.3, 0.25), 1.55)
stage.shoot("An atlas with its table")
for label in voxlume.labels_of(display):
    if label["voxels"] > 16000:
        regions.label(label["id"])["visible"] = False
voxlume.show(atlas, regions, view=stage.view)
stage.shoot("Without its largest regions")
stage.save("layers.png", columns=2)
