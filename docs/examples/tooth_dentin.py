"""The dentin of a tooth without the enamel's rim (Kniss et al. 2002, figure 14).

The background/enamel boundary passes through the dentin's values, but with a strong gradient.
"""

from stage import Stage, volume
import voxlume

stage = Stage(420, 600)
tooth = volume("tooth.vti")
for gradient, caption in ((None, "value alone"), ((0, 22), "value and low f'")):
    function = voxlume.TransferFunction().box(
        value=(135, 182), gradient=gradient, falloff="tent", color=(1, 0.86, 0.6), opacity=0.7,
        name="dentin")
    voxlume.show(tooth, function, view=stage.view)
    stage.look_from((-1, -1.5, 0.3), zoom=1.55)
    stage.shoot(caption)
stage.save("tooth_dentin.png")
