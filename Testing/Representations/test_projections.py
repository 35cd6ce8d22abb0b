"""Maximum, minimum and average projections, against NumPy and SciPy."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage

import voxlume
from support import blobs, both_backends, box, coordinates, psnr, source

MODES = ["Maximum", "Minimum", "Average"]
SIDE = 24


def grey():
    """Opaque, and as bright as the value is on a scale of 200."""
    return voxlume.TransferFunction().curve([(0, 1), (200, 1)],
                                            colors=[(0, 0, 0, 0), (200, 1, 1, 1)])


def noise(dtype="f4"):
    values = ndimage.gaussian_filter(np.random.default_rng(1).normal(size=(17, SIDE, SIDE)), 1)
    return np.clip(100 + 40 * values / values.std(), 0, 200).astype(dtype)


def from_above(stage):
    """One pixel for each cell of a grid, looking down z."""
    stage.view.ViewSize = [SIDE, SIDE]
    stage.look((0, 0, 1), (0, 1, 0), parallel=True)
    stage.view.CameraParallelScale = SIDE / 2
    return stage.picture()[::-1]


def projected(mode, values):
    return {"Maximum": np.nanmax, "Minimum": np.nanmin, "Average": np.nanmean}[mode](values, 0)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("dtype", ["u1", "f4", "gaps"])
def test_a_projection_is_numpys(stage, mode, dtype):
    values = noise("f4" if dtype == "gaps" else dtype)
    if dtype == "gaps":
        values[:5] = values[9:11] = np.nan
    stage.show(source(values, cells=True), grey(), VoxlumeBlendMode=mode, VoxlumeShadows=1)
    assert abs(200 * from_above(stage)[..., 0] - projected(mode, values)).max() < 2


@pytest.mark.parametrize("mode", MODES)
def test_what_the_function_hides_still_counts(stage, mode):
    values = np.zeros((40, SIDE, SIDE), "f4")
    values[20:30], values[2:4, :8], values[:, 16:] = 100, 200, 100
    function = box((10, 150), opacity=0.6)
    stage.show(source(values, cells=True), function, VoxlumeBlendMode=mode)
    result = projected(mode, values)
    assert abs(from_above(stage)[..., 3] - 0.6 * ((result > 10) & (result < 150))).max() < 0.01


def test_an_average_counts_the_empty_space_that_it_skips(stage):
    values = np.zeros((60, SIDE, SIDE), "u1")
    values[30:40], values[5:10, :12] = 200, 120
    ramp = voxlume.TransferFunction().curve([(1, 0), (101, 1)])
    stage.show(source(values, cells=True), ramp, VoxlumeBlendMode="Average")
    assert abs(100 * from_above(stage)[..., 3] + 1 - values.mean(0)).max() < 0.6


@pytest.mark.parametrize("mode", MODES)
def test_a_slab_projects_only_its_slices(stage, mode):
    values = noise()
    stage.show(source(values, cells=True, spacing=(1, 1, 2)), grey(), VoxlumeBlendMode=mode,
               VoxlumeInterpolation="Nearest", VoxlumeSamplesPerVoxel=8, VoxlumeClip=1,
               VoxlumeClipOrigin=[0, 0, 19.99], VoxlumeClipNormal=[0, 0, 3],
               VoxlumeSlabThickness=11.98)
    assert abs(200 * from_above(stage)[..., 0] - projected(mode, values[4:10])).max() < 2


def test_the_default_function_of_a_projection_is_a_ramp(plain_stage):
    values = noise()
    plain_stage.show(source(values, cells=True), VoxlumeBlendMode="Maximum")
    expected = (values.max(0) - values.min()) / np.ptp(values)
    assert abs(from_above(plain_stage)[..., 0] - expected).max() < 0.01


def test_an_oblique_maximum_finds_a_thin_sheet(stage):
    values = np.zeros((41, 41, 41), "f4")
    values[:, 20] = 200
    stage.show(source(values), grey(), VoxlumeBlendMode="Maximum")
    stage.look((0.2, 0.7, 1), (0, 1, 0), parallel=True)
    assert stage.picture()[50:70, 50:78, 0].min() > 0.99


def test_only_what_the_effects_leave_takes_part(stage):
    values = np.full((20, SIDE, SIDE), 50, "f4")
    values[2], values[14] = 200, 100
    volume = source({"Density": values, "Height": coordinates(values.shape)[2]}, cells=True)
    focused = grey().set(focus=dict(points=[[12, 12, 14]], radius=6, shape="step"))
    travelling = box(visible=False).traversal(grey(), array="Height", start=0.9, length=6,
                                              falloff=0.1)
    display = stage.show(volume, VoxlumeBlendMode="Maximum")
    for function in (focused, travelling):
        display.VoxlumeTransferFunction = function.to_json()
        assert from_above(stage)[12, 12, 0] == pytest.approx(0.5, abs=0.01)


def test_geometry_ends_the_rays_and_glass_leaves_the_projection_whole(stage):
    values = np.full((20, SIDE, SIDE), 50, "f4")
    values[2], values[14] = 200, 100
    stage.show(source(values, cells=True), grey(), VoxlumeBlendMode="Maximum")
    floor = simple.Show(simple.Plane(Origin=[0, 0, 8], Point1=[24, 0, 8], Point2=[0, 24, 8]),
                        stage.view, DiffuseColor=[0, 0, 0], AmbientColor=[0, 0, 0])
    assert from_above(stage)[12, 12, 0] == pytest.approx(0.5, abs=0.01)
    floor.Opacity = 0.25
    assert from_above(stage)[12, 12, 0] == pytest.approx(0.75, abs=0.02)


@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize("kind", ["Linear", "Cubic"])
def test_the_back_ends_agree_and_skipping_changes_nothing(plain_stage, mode, kind):
    values = 100 - blobs() if mode == "Minimum" else blobs()
    ramp = [(5, 0), (95, 1)] if mode != "Minimum" else [(5, 1), (95, 0)]
    display = plain_stage.show(source(values), voxlume.TransferFunction().curve(ramp),
                               VoxlumeBlendMode=mode, VoxlumeInterpolation=kind)
    plain_stage.look()
    skipped = both_backends(plain_stage, display)
    assert psnr(*skipped) > 45
    display.VoxlumeSkipEmptySpace = 0
    assert all(psnr(*pair) > 48 for pair in zip(skipped, both_backends(plain_stage, display)))
