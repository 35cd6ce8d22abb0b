"""The background/dentin boundary of a tooth, alone (Kniss et al. 2002, figure 3).

Its arch crosses those of pulp/dentin and background/enamel, so a function of value and f' catches
all three. Only in its own middle is f'' near zero.
"""

from stage import Stage, volume
import voxlume

stage = Stage(420, 600)
tooth = volume("tooth.vti")
for second_derivative, caption in ((None, "value and f'"), ((-10, 9), "value, f' and f''")):
    function = voxlume.TransferFunction().box(
        value=(100, 142), gradient=(8, 44), second_derivative=second_derivative,
        falloff="ellipsoid", color=(1, 0.86, 0.6), opacity=0.8, name="background/dentin")
    voxlume.show(tooth, function, view=stage.view, VoxlumeSamplesPerVoxel=4)
    stage.look_from((-1, -1.5, 0.3), zoom=1.55)
    stage.shoot(caption)
stage.save("tooth_boundary.png")
