"""Interpolation, thin features, and what is packed where."""

import numpy as np
import pytest
from scipy import ndimage

import voxlume
from support import blobs, both_backends, box, coordinates, psnr, source


def seen_from_above(stage, size):
    """Fills the view with x and y of a grid. Returns its alpha, and each pixel's y and x."""
    stage.view.ViewSize = [120, 120]
    stage.look((0, 0, 1), (0, 1, 0), parallel=True)
    stage.view.CameraParallelScale = (size - 1) / 2
    along = (np.arange(120) + 0.5) / 120 * (size - 1)
    return stage.picture()[::-1, :, 3], *np.meshgrid(along, along, indexing="ij")


@pytest.mark.parametrize("kind, order", [("Nearest", 0), ("Linear", 1), ("Cubic", 3)])
@pytest.mark.parametrize("dtype", ["u1", "f4"])
def test_interpolation_is_scipys(stage, kind, order, dtype):
    values = np.random.default_rng(3).integers(0, 201, (6, 21, 21)).astype(dtype)
    ramp = voxlume.TransferFunction().curve([(0, 0), (200, 0.4)])
    stage.show(source(values), ramp, VoxlumeShade=0, VoxlumeInterpolation=kind,
               VoxlumeSamplesPerVoxel=8)
    alpha, y, x = seen_from_above(stage, 21)
    samples = [ndimage.map_coordinates(values.astype(float), [0 * y + z, y, x], order=order,
                                       prefilter=False, mode="nearest")
               for z in (np.arange(100) + 0.5) / 20]
    expected = 1 - np.prod((1 - 0.002 * np.array(samples)) ** (1 / 20), axis=0)
    assert abs(alpha - expected).max() < 0.008


@pytest.mark.parametrize("kind", ["Nearest", "Cubic"])
@pytest.mark.parametrize("shadows", [0, 1])
def test_the_back_ends_agree_on_the_default_function(plain_stage, kind, shadows):
    display = plain_stage.show(source(blobs(40)), VoxlumeInterpolation=kind, VoxlumeShadows=shadows)
    plain_stage.look()
    pictures = both_backends(plain_stage, display)
    assert psnr(*pictures) > (32 if shadows else 36)
    display.VoxlumeInterpolation = "Linear"
    assert psnr(plain_stage.picture(), pictures[1]) < psnr(*pictures) - 2


def test_cubic_keeps_a_plateau_at_the_very_end_of_a_feature(stage):
    values = np.pad(np.full((8, 8, 8), 100, "u1"), 4)
    stage.show(source(values), box((100, None), opacity=0.2), VoxlumeInterpolation="Cubic")
    assert seen_from_above(stage, 16)[0][55:65, 55:65].min() > 1 - 0.8 ** 4.5


def test_with_nearest_the_probe_reads_whole_voxels(plain_stage):
    display = plain_stage.show(source(np.pad(np.full((8, 8, 8), 200, "u1"), 4)), box((250, 260)),
                               VoxlumeInterpolation="Nearest")
    assert voxlume.probe(display, (8, 3.6, 8))["values"][0] == 200
    display.VoxlumeProbePosition, display.VoxlumeProbeFeature = [8, 3.6, 8], "Tent Peak"
    assert seen_from_above(plain_stage, 16)[0][60, 60] > 0.5


def test_a_drag_gives_up_cubic_first(stage):
    display = stage.show(source(blobs()), box((30, 100), opacity=0.5))
    stage.look()
    display.VoxlumeInteractiveFrameRate = 1e5
    dragged = []
    for kind in ("Linear", "Cubic"):
        display.VoxlumeInterpolation = kind
        stage.picture()
        stage.view.InteractiveRender()
        stage.view.InteractiveRender()
        dragged.append(stage.window_pixels())
    assert psnr(*dragged) > 50


@pytest.mark.parametrize("direction, shadows", [((0, 0, 1), 0), ((0.3, 0.5, 1), 1),
                                                ((0.9, -0.4, -1), 0)])
@pytest.mark.parametrize("beyond, shown, thickness", [(0, (90, None), 0.2), (50, (90, None), 0.3),
                                                      (200, (None, 110), 0.2)])
def test_a_thin_sheet_is_whole(stage, direction, beyond, shown, thickness, shadows):
    values = np.full((9, 41, 41), 200 if beyond == 200 else 0, "f4")
    values[4], values[5:] = 100, beyond
    stage.show(source(values), box(shown, opacity=0.9), VoxlumeShade=0, VoxlumeShadows=shadows)
    stage.look(direction, (0, 1, 0), parallel=True)
    alpha = stage.picture()[45:75, 50:78, 3]
    expected = 1 - 0.1 ** (thickness * np.linalg.norm(direction))
    assert alpha.mean() == pytest.approx(expected, abs=0.03) and alpha.min() > 0.5 * expected


def two_balls(n=112):
    x, y, z = coordinates((n, n, n))
    first, second = (np.hypot(np.hypot(x - at, y - at), z - at) for at in (24, 80))
    return (100 / (1 + np.exp(first - 10)) + 200 / (1 + np.exp(second - 10))).astype("f4")


def test_only_what_rays_reach_is_packed_and_a_budget_changes_nothing(plain_stage):
    values = two_balls()
    display = plain_stage.show(source(values), box((150, None)), VoxlumeBackend="CPU")
    plain_stage.look()
    plain_stage.picture()
    assert 0 < voxlume.status(display)["cached_bytes"] < values.size
    display.VoxlumeTransferFunction = box((0, None), opacity=0.02).to_json()
    expected = plain_stage.picture()
    assert voxlume.status(display)["cached_bytes"] > 8 * values.size
    display.VoxlumeMemoryBudget = 1
    assert np.array_equal(plain_stage.picture(), expected)
    assert voxlume.status(display)["cached_bytes"] <= 1 << 20


@pytest.mark.parametrize("properties", [{}, dict(VoxlumeShadows=1), dict(VoxlumeShade=0),
                                        dict(VoxlumeInterpolation="Cubic"),
                                        dict(VoxlumeInterpolation="Nearest")])
def test_a_gpu_that_lacks_room_for_the_whole_gets_the_visible_pages(plain_stage, properties):
    values = two_balls()
    values[20:23, :, 20:23] = np.nan
    functions = [box((150, None)), box((50, None), opacity=0.3),
                 box((50, None), (5, None), emphasis=0.5)]
    display = plain_stage.show(source(values), VoxlumeBackend="OpenGL", **properties)
    plain_stage.look()
    pictures = []
    for budget in (0, 6):
        display.VoxlumeVideoMemoryBudget = budget
        for function in functions:
            display.VoxlumeTransferFunction = function.to_json()
            pictures.append(plain_stage.picture())
            assert voxlume.status(display)["backend"] == "OpenGL"
    assert all(psnr(whole, paged) > 50 for whole, paged in zip(pictures[:3], pictures[3:]))
    # The whole, the first atlas, and one with all axes. The second function only adds pages.
    assert voxlume.status(display)["volumes_uploaded"] == 3


@pytest.mark.parametrize("side", [-1, 1])
def test_a_slice_between_two_cubes_shows_the_one_that_is_kept(plain_stage, side):
    halves = np.zeros((12, 12, 12), "u1")
    halves[:, 6:] = 100
    plain_stage.show(source(halves, spacing=(0.7, 0.7, 0.7)), voxlume.TransferFunction(),
                     VoxlumeInterpolation="Nearest", VoxlumeClip=1, VoxlumeSliceOpacity=1,
                     VoxlumeClipOrigin=[0, 5.5 * 0.7, 0], VoxlumeClipNormal=[0, side, 0])
    plain_stage.look(direction=(0.3, side, 0.4))
    picture = plain_stage.picture()
    assert set(picture[picture[..., 3] == 1][:, 0]) == {1 if side < 0 else 0}
