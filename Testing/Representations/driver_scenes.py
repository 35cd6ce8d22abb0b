"""Run by test_drivers.py, with the driver chosen in the environment."""

from paraview import simple

import voxlume
from support import Stage, blobs, both_backends, psnr, source

print(voxlume.diagnose())

stage = Stage((72, 64))
display = stage.show(source(blobs(20)), VoxlumeShadows=1, VoxlumeSliceOpacity=0.7, VoxlumeClip=1)
ball = simple.Show(simple.Sphere(Center=[4, 4, 12], Radius=3), stage.view)
stage.look()
stage.view.UseToneMapping = 1
print(f"tone mapping: {psnr(*both_backends(stage, display)):.0f} dB")
print("picked:", stage.view.SMProxy.Pick(36, 32) is not None)
display.Visibility = 0
stage.picture()
