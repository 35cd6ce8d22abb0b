"""The suggested function for a tooth, and each of its features alone."""

from stage import OUTPUT, Stage, volume
import voxlume

stage = Stage(256, 256)
display = voxlume.show(volume("tooth.vti"), view=stage.view)
stage.look_from((0.25, -1, 0.2), zoom=1.1)
voxlume.gallery(display, OUTPUT / "suggestions.png", side=288, columns=5)
