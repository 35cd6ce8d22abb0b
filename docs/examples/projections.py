"""Projections of an angiogram and of a CT."""

from paraview import simple
from stage import DATA, Stage

import voxlume

stage = Stage(400, 380)
vessels = simple.OpenDataFile(str(DATA / "vessels.vti"))
display = voxlume.show(vessels, voxlume.TransferFunction().curve([(30, 0), (220, 1)]),
                       view=stage.view, VoxlumeBlendMode="Maximum")
stage.look_from((0, 0, 1), 1.5, up=(0, 1, 0))
stage.shoot("Maximum")
display.VoxlumeClip, display.VoxlumeClipNormal, display.VoxlumeSlabThickness = 1, [0, 0, 1], 20
stage.shoot("Maximum of a slab")
simple.Hide(vessels, stage.view)

head = simple.OpenDataFile(str(DATA / "head_ct.vti"))
voxlume.show(head, voxlume.TransferFunction().curve([(20, 0), (90, 1)]), view=stage.view,
             VoxlumeBlendMode="Average")
stage.look_from((1, 0, 0), 1.5)
stage.shoot("Average")
stage.save("projections.png")
