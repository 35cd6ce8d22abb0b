"""Tissues told apart by three MRI contrasts, and the colour phantom with shadows."""

from paraview import simple
from stage import Stage, volume
import voxlume

tissues = voxlume.TransferFunction().axis(0, array="T1").axis(1, array="T2").axis(2, array="FLAIR")
tissues.box((140, 255), (0, 90), (60, 170), name="white matter", color=(1, 0.95, 0.85), opacity=0.7)
tissues.box((70, 140), (30, 120), (80, 160), name="grey matter", color=(0.7, 0.5, 0.5), opacity=0.6)
tissues.box((30, 140), (80, 255), (160, 255), name="lesion", color=(1, 0.65, 0.1), opacity=0.9)

stage = Stage(440, 440)
brain = volume("brain_mri.vti")
voxlume.show(brain, tissues, view=stage.view, array="T1", VoxlumeClipPlanes=[0, 0, 74, 0, 0, 1])
stage.look_from((-0.45, -0.3, 1), 1.45, up=(0, 1, 0))
stage.shoot("white matter, grey matter and lesion")
simple.Delete(brain)

voxlume.show(simple.VoxlumePhantom(Kind="RGB"), view=stage.view, VoxlumeShadows=1)
stage.look_from((-1, -1.5, 0.8), 1.35)
stage.shoot("the RGB phantom")
stage.save("multivariate.png")
