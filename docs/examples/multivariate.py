"""Tissues told apart by three MRI contrasts, and the colour phantom with shadows."""

from paraview import simple
from stage import Stage, volume
import voxlume

tissues = voxlume.TransferFunction().axis(0, array="T1").axis(1, array="T2").axis(2, array="FLAIR")
tissues.box((150, 255), (0, 110), (60, 190), name="white matter", color=(1, 0.95, 0.85), opacity=0.7)
tissues.box((80, 150), (50, 150), (80, 190), name="grey matter", color=(0.75, 0.55, 0.55), opacity=0.5)
tissues.box((15, 150), (150, 255), (150, 255), name="lesion", color=(1, 0.6, 0.1), opacity=0.9)

stage = Stage(440, 440)
brain = volume("brain_mri.vti")
voxlume.show(brain, tissues, view=stage.view, array="T1", VoxlumeClipPlanes=[0, 0, 85, 0, 0, 1])
stage.look_from((-0.5, -0.4, 1), 1.6, up=(0, 1, 0))
stage.shoot("white matter, grey matter and lesion")
simple.Delete(brain)

voxlume.show(simple.VoxlumePhantom(Kind="RGB"), view=stage.view, VoxlumeShadows=1)
stage.look_from((-1, -1.5, 0.8), 1.5)
stage.shoot("the RGB phantom")
stage.save("multivariate.png")
