"""Sky light against closed forms and against rays cast in NumPy."""

import numpy as np
import pytest
from scipy import ndimage, special

import voxlume
from support import blobs, box, centre, coordinates, field, moved_by, psnr, real, source

ONLY_SKY = dict(VoxlumeSkyLight=1, VoxlumeAmbient=1, VoxlumeDiffuse=0, VoxlumeSpecular=0,
                VoxlumeSkyReach=1e6, VoxlumeUnitDistance=1)
FROM_ABOVE = dict(direction=(0, 0, 1), up=(0, 1, 0), parallel=True)


def solid(depth):
    """`depth` is positive inside."""
    return 100 * np.clip(0.5 + depth / 2, 0, 1)


def opaque():
    return box((50, None), opacity=1)


def well(radius, height, spacing=(1, 1, 1)):
    x, y, z = coordinates((int(48 / spacing[2]), 64, 64), spacing)
    hole = np.minimum(radius - np.hypot(x - 31.5, y - 31.5), z - 6)
    return source(solid(np.minimum(6 + height - z, -hole)), spacing=spacing)


def sky_in_well(radius, height):
    """At the place where the manual says that light is read."""
    return radius ** 2 / (radius ** 2 + (height - 1.2) ** 2)


@pytest.mark.parametrize("radius, height, spacing", [
    (24, 24, (1, 1, 1)), (16, 36, (1, 1, 1)), (24, 12, (1, 1, 1)), (24, 30, (1, 1, 2))])
def test_the_floor_of_a_well_sees_a_cone_of_sky(stage, radius, height, spacing):
    picture = stage.alone(well(radius, height, spacing), opaque(), FROM_ABOVE, **ONLY_SKY)
    assert centre(picture)[0] == pytest.approx(sky_in_well(radius, height), abs=0.02)


@pytest.mark.parametrize("depth", [0.2, 0.6, 1.5])
def test_a_slab_of_smoke_dims_the_floor_by_an_exponential_integral(stage, depth):
    values = np.zeros((12, 200, 200))
    values[:3], values[7:10] = 100, 20
    function = opaque().box((10, 30), color=(0, 0, 0), opacity=-np.expm1(-depth / 3))
    display = stage.show(source(values), function, **ONLY_SKY)
    stage.look(**FROM_ABOVE)
    dimmed = centre(stage.picture())[0]
    display.VoxlumeSkyLight = 0
    assert dimmed / centre(stage.picture())[0] == pytest.approx(
        2 * special.expn(3, depth), abs=0.025)


@pytest.mark.parametrize("normal", [(0, 0, 1), (0.1, 0.05, 1), (0.6, 0.5, 0.7)])
@pytest.mark.parametrize("reach", [0, 1e6])
def test_a_flat_open_surface_does_not_darken_itself(stage, normal, reach):
    x, y, z = (c - 23.3 for c in coordinates((48, 48, 48)))
    values = solid(-np.tensordot(normal / np.linalg.norm(normal), [x, y, z], 1))
    picture = stage.alone(source(values), opaque(), FROM_ABOVE,
                          **dict(ONLY_SKY, VoxlumeSkyReach=reach))
    assert picture[45:75, 49:79, :3].min() > 0.97


def test_a_ball_has_no_dark_specks_on_its_outline(stage):
    stage.view.ViewSize = [300, 300]
    values = solid(12 - np.linalg.norm([c - 15.5 for c in coordinates((32, 32, 32))], axis=0))
    picture = stage.alone(source(values), opaque(), **ONLY_SKY)
    assert (picture[..., 3] - picture[..., 0]).max() < 0.5


def test_a_short_reach_ignores_far_walls_and_the_colours_follow_up(stage):
    display = stage.show(well(24, 24), opaque(), **dict(ONLY_SKY, VoxlumeSkyReach=15))
    stage.look(**FROM_ABOVE)
    assert centre(stage.picture())[0] > 0.97
    display.VoxlumeSkyUpperColor, display.VoxlumeSkyLowerColor = (0, 0, 1), (1, 0, 0)
    display.VoxlumeSkyUp = (0, 0, 1)
    # The mean height of the sky, weighted by the cosine, is two thirds.
    assert centre(stage.picture())[:3] == pytest.approx([1 / 6, 0, 5 / 6], abs=0.04)


def sky_by_rays(values, level, points, reach):
    """Light on the surface at (z, y, x), from 256 rays that begin a voxel in front of it."""
    def at(volume, places):
        return ndimage.map_coordinates(volume, np.moveaxis(places, -1, 0), order=1)

    normals = -np.stack([at(slope, points) for slope in np.gradient(values)], -1)
    normals /= np.linalg.norm(normals, axis=1, keepdims=True) * np.sign(normals[:, :1])
    heights, turns = (np.arange(256) + 0.5) / 128 - 1, np.arange(256) * np.pi * (3 - 5 ** 0.5)
    rings = np.sqrt(1 - heights ** 2)
    # The sum of a normal and an evenly spread direction is spread by the cosine.
    ways = normals[:, None] + np.stack([heights, rings * np.cos(turns), rings * np.sin(turns)], -1)
    ways /= np.linalg.norm(ways, axis=2, keepdims=True)
    hidden = np.zeros(ways.shape[:2])
    for distance in np.arange(40, 0, -0.75):
        hit = at(values, (points + normals)[:, None] + distance * ways) > level
        hidden[hit] = np.exp(-3 * distance / reach)
    return 1 - hidden.mean(axis=1)


def test_a_real_tooth_agrees_with_rays_cast_in_numpy(stage):
    tooth = real("tooth")
    whole = field(tooth, tooth.PointData[0].GetName()).astype(float)
    values = np.pad(ndimage.gaussian_filter(whole, 1)[::2, ::2, ::2].transpose(1, 0, 2), 2)
    level, (rows, columns) = 115, values.shape[1:]
    stage.view.ViewSize = [columns, rows]
    stage.show(source(values), box((level, None), opacity=1),
               **dict(ONLY_SKY, VoxlumeSkyReach=40, VoxlumeUnitDistance=0.2))
    stage.look(**FROM_ABOVE)
    stage.view.CameraParallelScale = rows / 2
    picture = stage.picture()[::-1]

    y, x = np.nonzero(values.max(axis=0) > level + 10)
    z = len(values) - 1 - np.argmax(values[::-1, y, x] > level, axis=0)
    z = z + (values[z, y, x] - level) / (values[z, y, x] - values[z + 1, y, x])
    expected = sky_by_rays(values, level, np.stack([z, y, x], -1), 40)
    assert len(y) > 500 and expected.min() < 0.5
    assert -10 * np.log10(np.mean((picture[y, x, 0] - expected) ** 2)) > 30


def test_cuts_layers_and_other_displays_hide_and_lay_open_the_sky(stage):
    walls = well(24, 24)
    display = stage.show(walls, opaque(), **ONLY_SKY)
    stage.look(**FROM_ABOVE)
    whole = stage.picture()
    display.VoxlumeClip, display.VoxlumeClipNormal = 1, (0, 0, 1)
    display.VoxlumeClipOrigin = (0, 0, 8)
    assert centre(stage.picture())[0] > 0.97
    display.VoxlumeClip = 0
    assert np.array_equal(stage.picture(), whole)

    display.VoxlumeCrop, display.VoxlumeCropBounds = 1, (0, 63, 0, 63, 8, 47)
    floor = source(solid(3 - coordinates((8, 32, 32), (2, 2, 1))[2]), spacing=(2, 2, 1))
    stage.show(floor, opaque(), **ONLY_SKY, **moved_by(0, 0, 3))
    assert centre(stage.picture())[0] == pytest.approx(sky_in_well(24, 24), abs=0.05)


def test_the_sky_does_not_depend_on_the_camera_or_on_earlier_edits(stage):
    volume = source(blobs(40))
    display = stage.show(volume, box((30, None)), VoxlumeSkyLight=1, VoxlumeAmbient=0.9)
    stage.look()
    fresh = stage.picture()
    stage.look((1, 0, 0))
    voxlume.show(volume, box((70, None)), view=stage.view)
    stage.picture()
    voxlume.show(volume, box((30, None)), view=stage.view)
    stage.view.SMProxy.InteractiveRender()
    stage.look()
    assert np.array_equal(stage.picture(), fresh)
    display.VoxlumeSkyLight = 0
    assert psnr(stage.picture(), fresh) < 40
