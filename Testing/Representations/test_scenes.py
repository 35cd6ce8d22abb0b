"""Opacity, cuts, geometry and cameras, against closed forms."""

import numpy as np
import pytest
from paraview import simple

from support import Stage, blobs, box, centre, coordinates, psnr, source

FRONT = dict(direction=(0, -1, 0), parallel=True)


def fog(stage, opacity=0.05, **properties):
    """A white cube of side 20."""
    return stage.show(source(np.ones((21, 21, 21))), box(opacity=opacity),
                      **{"VoxlumeShade": 0, **properties})


def through(length, opacity=0.05):
    return pytest.approx(1 - (1 - opacity) ** length, abs=0.005)


def wall(stage, y, opacity=1.0, color=(1, 0, 0)):
    plane = simple.Plane(Origin=[-5, y, -5], Point1=[25, y, -5], Point2=[-5, y, 25])
    simple.Show(plane, stage.view, Ambient=1, Diffuse=0, AmbientColor=color, Opacity=opacity)


@pytest.mark.parametrize("rate", [0.5, 2, 7.3])
@pytest.mark.parametrize("opacity, unit", [(0.05, 0), (0.002, 0), (0.6, 10)])
def test_a_slab_has_the_closed_form_opacity(stage, rate, opacity, unit):
    fog(stage, opacity, VoxlumeSamplesPerVoxel=rate, VoxlumeUnitDistance=unit)
    stage.look(**FRONT)
    assert centre(stage.picture())[3] == through(20 / (unit or 1), opacity)


@pytest.mark.parametrize("parallel", [False, True])
def test_rays_stop_at_opaque_geometry(stage, parallel):
    fog(stage)
    wall(stage, 7.3)
    stage.look((0, -1, 0), parallel=parallel)
    assert centre(stage.picture())[1] == through(7.3)


def test_translucent_geometry_lies_between_the_volumes_parts(stage):
    fog(stage)
    walls = ((-3, 0.2), (5, 0.5), (12, 0.4))
    for y, opacity in walls:
        wall(stage, y, opacity)
    stage.look(**FRONT)
    green, light, start = 0, 1, 0
    for y, opacity in (*walls, (20, 0)):
        clear = 0.95 ** (max(y, 0) - start)
        green, light, start = green + light * (1 - clear), light * clear * (1 - opacity), max(y, 0)
    assert centre(stage.picture())[1] == pytest.approx(green, abs=0.012)


def test_a_wide_camera_inside_sees_the_distance_to_the_walls(stage):
    fog(stage)
    stage.look()
    stage.view.CameraPosition, stage.view.CameraFocalPoint = [10, 6, 10], [10, 20, 10]
    stage.view.CameraViewAngle = 110
    alpha = stage.picture()[..., 3]
    rows, columns = np.indices(alpha.shape) + 0.5
    u, v = ((c - n / 2) / 60 * np.tan(np.radians(55)) for c, n in ((columns, 128), (rows, 120)))
    depth = np.minimum(14, 10 / np.maximum(abs(u), abs(v)))
    assert abs(alpha - (1 - 0.95 ** (depth * np.sqrt(1 + u * u + v * v)))).max() < 0.01


def test_half_the_step_keeps_the_brightness(stage):
    coarse, fine = (stage.alone(source(blobs()), VoxlumeSamplesPerVoxel=rate) for rate in (2, 4))
    assert coarse.sum() == pytest.approx(fine.sum(), rel=0.02)


@pytest.mark.parametrize("rate", [1, 2])
def test_a_sheet_one_voxel_thick_never_vanishes_and_frames_repeat(stage, rate):
    values = np.zeros((24, 24, 24))
    values[:, 13] = 100
    stage.show(source(values), box((30, 45), opacity=0.9), VoxlumeSamplesPerVoxel=rate)
    for direction in ((0, -1, 0), (0.4, -1, 0.3), (-0.5, 1, 0.1)):
        stage.look(direction)
        picture = stage.picture()
        assert picture[50:70, 54:74, 3].min() > 0.4
        assert np.array_equal(picture, stage.picture())


def test_a_smooth_ball_has_no_wood_grain(stage):
    x, y, z = coordinates((32, 32, 32))
    ball = source(np.sqrt((x - 15.5) ** 2 + (y - 15.5) ** 2 + (z - 15.5) ** 2))
    shell = box((12, 12.2), opacity=0.9)
    alpha = stage.alone(ball, shell, FRONT)[54:66, 58:70, 3]
    assert abs(alpha - (1 - 0.1 ** 0.4)).max() < 0.02


def test_clip_planes_and_the_crop_box(stage):
    display = fog(stage, VoxlumeClip=1, VoxlumeClipOrigin=[0, 4.5, 0], VoxlumeClipNormal=[0, -1, 0])
    stage.look(**FRONT)
    assert centre(stage.picture())[3] == through(15.5)
    display.VoxlumeClipPlanes = [0, 17, 0, 0, 3, 0]
    assert centre(stage.picture())[3] == through(12.5)
    display.VoxlumeCrop, display.VoxlumeCropBounds = 1, [5, 20, 0, 9, 0, 20]
    picture = stage.picture()
    assert centre(picture)[3] == through(4.5)
    assert picture[60, 38, 3] == 0 and picture[60, 90, 3] > 0


def test_too_many_clip_planes_are_reported(stage, errors):
    fog(stage, VoxlumeClipPlanes=[0, 0, 30, 0, 0, 1] * 9)
    stage.picture()
    assert "only the first 8" in errors.take_one()


def test_a_cut_face_is_lit_by_its_own_normal(stage):
    fog(stage, 1, VoxlumeShade=1, VoxlumeClip=1, VoxlumeClipOrigin=[10, 10, 10],
        VoxlumeClipNormal=[1, -1, 0], VoxlumeLightFollowsCamera=0, VoxlumeAmbient=0.2,
        VoxlumeDiffuse=0.7, VoxlumeLightDirection=[0, 1, 0])
    stage.look(**FRONT)
    assert centre(stage.picture())[0] == pytest.approx(0.2 + 0.7 * np.sqrt(0.5), abs=0.01)


def test_light_falls_from_where_it_is_told(stage):
    x, y, z = coordinates((32, 32, 32))
    ball = source(np.sqrt((x - 15.5) ** 2 + (y - 15.5) ** 2 + (z - 15.5) ** 2))
    for follows, direction in ((1, [1, 0, -0.3]), (0, [-1, -0.3, 0])):
        row = stage.alone(ball, box((0, 12)), dict(direction=(0, 1, 0)),
                          VoxlumeLightFollowsCamera=follows, VoxlumeLightDirection=direction)[60]
        assert row[44, 0] > row[84, 0] + 0.25


def test_the_order_of_loading_two_volumes_does_not_matter(stage):
    pictures = []
    for order in (1, -1):
        simple.HideAll(stage.view)
        for y, color in ((0, (1, 0, 0)), (40, (0, 0, 1)))[::order]:
            stage.show(source(blobs(), origin=(0, y, 0)), box((30, None), color=color, opacity=0.1))
        stage.look((0.1, -1, 0))
        pictures.append(stage.picture())
    assert np.array_equal(*pictures)
    assert centre(pictures[0])[0] > 2 * centre(pictures[0])[2] > 0


def test_one_volume_in_two_views(stage):
    data, other = source(blobs()), Stage(**stage.defaults)
    for each in (stage, other):
        each.show(data)
        each.look()
    first = stage.picture()
    assert np.array_equal(other.picture(), first)
    simple.Delete(other.view)
    assert np.array_equal(stage.picture(), first) and first.max() > 0


def test_a_magnified_screenshot_has_no_tile_edges(stage):
    stage.show(source(blobs()))
    stage.look()
    tiled = stage.view.SMProxy.CaptureWindow(3, 3)
    tiled.UnRegister(None)
    tiled = np.asarray(tiled.GetPointData().GetScalars()).reshape(360, 384, 3)[::-1] / 255
    whole = stage.screenshot(ImageResolution=[384, 360])[..., :3]
    assert whole.max() > 0.3 and np.percentile(abs(tiled - whole), 99.9) < 0.04


def test_a_transparent_background_has_true_alpha_and_no_dark_fringe(stage):
    stage.show(source(blobs()), box((30, None), color=(1, 0.5, 0), opacity=0.1), VoxlumeShade=0)
    stage.look()
    picture, saved = stage.picture(), stage.screenshot(TransparentBackground=1)
    assert abs(saved[..., 3] - picture[..., 3]).max() < 0.02
    assert saved[saved[..., 3] > 0.1, 0].min() > 0.9


def test_a_drag_with_time_to_spare_keeps_the_picture(stage):
    stage.show(source(blobs()), VoxlumeInteractiveFrameRate=1)
    stage.look()
    still = stage.picture()
    stage.view.InteractiveRender()
    assert psnr(stage.window_pixels(), still) > 26
    assert np.array_equal(stage.picture(), still)
