"""Further lights, translucency, materials, silhouettes, curvature and looks."""

import numpy as np
import pytest
from paraview import simple

import voxlume
from support import blobs, both_backends, box, centre, coordinates, psnr, source

FROM_ABOVE = dict(direction=(0, 0, 1), up=(0, 1, 0), parallel=True)
DARK = dict(VoxlumeAmbient=0, VoxlumeDiffuse=1, VoxlumeSpecular=0, VoxlumeLightColor=(0, 0, 0))


def solid(depth):
    return 100 * np.clip(0.5 + depth / 4, 0, 1)


def ball(x, y, z, radius, shape=(48, 64, 64)):
    return radius - np.linalg.norm([c - at for c, at in zip(coordinates(shape), (x, y, z))], axis=0)


def ball_over_floor():
    return source(solid(np.maximum(ball(11.5, 31.5, 26, 8), 6 - coordinates((48, 64, 64))[2])))


def opaque(**keys):
    return box((50, None), opacity=1, **keys)


@pytest.mark.parametrize("light", [2, 3, 4])
def test_a_further_light_follows_the_cosine_and_casts_its_own_shadow(stage, light):
    own = dict(Intensity=0.8, Direction=(1, 0, -1), Color=(1, 0.5, 0), FollowsCamera=0)
    display = stage.show(ball_over_floor(), opaque(), VoxlumeShadowStrength=1, **DARK,
                         **{f"VoxlumeLight{light}{name}": value for name, value in own.items()})
    stage.look(**FROM_ABOVE)
    lit = 0.8 * 0.5 ** 0.5 * np.array([1, 0.5, 0])
    assert centre(stage.picture())[:3] == pytest.approx(lit, abs=0.02)
    setattr(display, f"VoxlumeLight{light}Shadows", 1)
    picture = stage.picture()
    assert centre(picture)[0] < 0.03 and picture[30, 64, :3] == pytest.approx(lit, abs=0.02)


def test_the_views_lights_are_followed(stage):
    stage.view.UseLight = 0
    for place, color, strength in (((0, 0, 1), (0, 0, 1), 1), ((-1, 0, 1), (1, 0, 0), 0.5)):
        light = simple.AddLight(stage.view)
        light.Coords, light.FocalPoint, light.Position = "Scene", (0, 0, 0), place
        light.DiffuseColor, light.Intensity = color, strength
    display = stage.show(ball_over_floor(), opaque(), VoxlumeUseViewLights=1, **DARK)
    stage.look(**FROM_ABOVE)
    assert centre(stage.picture())[:3] == pytest.approx([0.5 ** 1.5, 0, 1], abs=0.02)
    light.Type, light.ConeAngle = "Positional", 20
    light.Position, light.FocalPoint = (1.5, 31.5, 36), (31.5, 31.5, 6)
    picture = stage.picture()
    assert centre(picture)[0] == pytest.approx(0.5 ** 1.5, abs=0.02) and picture[25, 64, 0] == 0
    display.VoxlumeLight2Shadows = 1
    assert centre(stage.picture())[0] < 0.08


@pytest.mark.parametrize("light", ["lamp", "sky"])
def test_a_floor_receives_the_shadow_of_a_ball(stage, light):
    simple.Show(simple.Plane(Origin=(-60, -60, 0), Point1=(120, -60, 0), Point2=(-60, 120, 0)),
                stage.view)
    properties = dict(VoxlumeShadows=1, VoxlumeShadowStrength=1, VoxlumeAmbient=0,
                      VoxlumeLightFollowsCamera=0, VoxlumeLightDirection=(1, 0, -1))
    # The ball hides (radius / distance)^2 of the sky, times the cosine.
    expected, place = 1, 31.5 + 24
    if light == "sky":
        properties = dict(VoxlumeSkyLight=1, VoxlumeSkyReach=1e6, VoxlumeDiffuse=0)
        expected, place = 16 ** 2 / (24 ** 2 + 20 ** 2) * 24 / np.hypot(24, 20), 31.5 + 20
    display = stage.show(source(solid(ball(31.5, 31.5, 24, 16))), opaque(), **properties)
    stage.look(**FROM_ABOVE)
    stage.view.CameraFocalPoint, stage.view.CameraPosition = (place, 31.5, 0), (place, 31.5, 200)
    stage.view.CameraParallelScale = 70
    before = stage.picture()
    display.VoxlumeGeometryReceivesShadows = 1
    after = stage.picture()
    assert 1 - centre(after)[0] / centre(before)[0] == pytest.approx(expected, abs=0.04)
    assert np.array_equal(after[:3], before[:3])
    stage.show(source(np.zeros((48, 64, 64))), opaque(), VoxlumeGeometryReceivesShadows=1,
               **properties)
    assert centre(stage.picture())[0] == pytest.approx(centre(after)[0], abs=0.01)


def test_light_bleeds_through_thin_matter_and_takes_its_colour(stage):
    x, _, z = coordinates((40, 64, 64))
    wedge = source(solid(np.minimum(34 - z, z - np.where(x < 32, 30, 4))))
    display = stage.show(wedge, opaque(color=(1, 0.7, 0.6)), VoxlumeAmbient=0, VoxlumeShadows=1,
                         VoxlumeShadowStrength=1, VoxlumeLightDirection=(0, 0, 1),
                         VoxlumeTranslucencyDepth=6)
    stage.look(**FROM_ABOVE)
    assert stage.picture()[60, 35, 0] < 0.02
    display.VoxlumeTranslucency = 1
    thin, thick = stage.picture()[60, [35, 92], :3]
    assert thin[0] > 0.4 > 4 * thick[0] and thin[1] < 0.5 * thin[0]


def test_each_feature_has_its_own_material(stage):
    volume = source(solid(ball(31.5, 31.5, 24, 20)))

    def picture(**keys):
        function = opaque(color=(0.4, 0.2, 0), **keys).box((-2, -1), glow=4)
        return stage.alone(volume, function, FROM_ABOVE, VoxlumeSpecular=0.2)

    usual = picture()
    inside = usual[..., 3] > 0.99
    assert psnr(usual, stage.alone(volume, opaque(color=(0.4, 0.2, 0)), FROM_ABOVE)) > 45
    assert np.allclose(picture(shade=False)[inside, :3], (0.4, 0.2, 0), atol=0.01)
    assert np.allclose((picture(glow=0.5) - usual)[inside, :3], (0.2, 0.1, 0), atol=0.01)
    assert picture(highlight=0)[..., 2].max() == 0
    assert picture(highlight=3)[..., 2].max() == pytest.approx(3 * usual[..., 2].max(), abs=0.02)
    with pytest.raises(voxlume.VoxlumeError, match="glow"):
        picture(glow=5)


def test_a_traversals_feature_glows_only_in_its_window(stage):
    x = coordinates((8, 64, 64))[0]
    function = opaque(color=(0.3, 0.3, 0.3)).traversal(
        opaque(color=(0.3, 0, 0), glow=2), array="Time", length=20, falloff=1)
    picture = stage.alone(source({"Density": 100 + 0 * x, "Time": x}), function, FROM_ABOVE,
                          VoxlumeShade=0, VoxlumeTraversalProgress=0.5)
    reds = picture[60, picture[60, :, 3] > 0.99, 0]
    assert reds.max() == pytest.approx(0.9, abs=0.02) and reds[-3] == pytest.approx(0.3, abs=0.02)


def test_silhouettes_are_as_wide_on_a_small_ball_as_on_a_large_one(stage):
    widths = []
    stage.view.ViewSize = [360, 360]
    for radius in (10, 22):
        row = stage.alone(source(solid(ball(31.5, 31.5, 23.5, radius))), opaque(), FROM_ABOVE,
                          VoxlumeShade=0, VoxlumeSilhouettes=1, VoxlumeInterpolation="Cubic")[180]
        widths.append((row[:, 3] - row[:, 0]).sum() / 2 * 2 * radius / row[:, 3].sum())
        assert row[180, 0] > 0.99
    assert widths == pytest.approx([1, 1], abs=0.35)


@pytest.mark.parametrize("quantity, expected", [
    ("curvature", 1 / 24), ("greatest_curvature", 1 / 12), ("least_curvature", 0)])
def test_the_curvatures_of_a_slanted_rod(plain_stage, quantity, expected):
    spacing, axis = (1, -0.8, 1.5), np.array([1, 2, 2]) / 3
    points = np.stack(coordinates((32, 60, 48), spacing), -1) - (24, -24, 24)
    away = np.linalg.norm(np.cross(points, axis), axis=-1)
    display = plain_stage.show(source(100 - away, spacing=spacing), opaque().axis(1, quantity))
    place = (24, -24, 24) + 12 * np.array([2, -1, 0]) / 5 ** 0.5
    assert voxlume.probe(display, place)["values"][1] == pytest.approx(expected, abs=0.004)


def test_highlights_roll_off_and_keep_their_hue(stage):
    display = stage.show(source(solid(ball(31.5, 31.5, 24, 20))), opaque(color=(1, 0.9, 0.7)),
                         VoxlumeDiffuse=1.3, VoxlumeSpecular=0)
    stage.look(**FROM_ABOVE)
    burnt = stage.picture()
    display.VoxlumeRollOff = 1
    rolled, bright = stage.picture(), burnt[..., 2] == 1
    assert bright.sum() > 50 and rolled[..., 0].max() < 0.97
    assert np.allclose(rolled[bright, 2] / rolled[bright, 0], 0.7, atol=0.01)
    assert np.allclose(rolled[burnt[..., 0] < 0.6], burnt[burnt[..., 0] < 0.6], atol=0.03)


def test_dithering_keeps_the_mean_of_fog_between_two_grey_levels(stage):
    display = stage.show(source(np.full((11, 40, 40), 100.0)), box(opacity=0.001), VoxlumeShade=0)
    stage.look(**FROM_ABOVE)
    expected = 255 * (1 - 0.999 ** 10)
    assert 255 * stage.picture()[40:80, 44:84, 0].mean() == pytest.approx(3)
    display.VoxlumeDither = 1
    assert 255 * stage.picture()[40:80, 44:84, 0].mean() == pytest.approx(expected, abs=0.03)


def skin_and_core():
    return (voxlume.TransferFunction().peak(25, 20, color=(1, 0.7, 0.6), opacity=0.15, highlight=2)
            .curve([(45, 0), (60, 0.9)], color=(1, 0.95, 0.8), glow=0.1))


@pytest.mark.parametrize("mixed", [False, True])
def test_the_back_ends_agree_on_every_look(plain_stage, mixed):
    if mixed:
        plain_stage.show(source(blobs(24)[::-1], origin=(18, 10, 4)), box((40, None)),
                         VoxlumeSkyLight=1, VoxlumeAmbient=0.8)
    display = plain_stage.show(source(blobs(48)), skin_and_core(), VoxlumeClip=1,
                               VoxlumeClipOrigin=(14, 0, 0), VoxlumeClipNormal=(-1, 0.3, 0))
    plain_stage.look()
    for name in ["Studio"] if mixed else voxlume.look_names():
        voxlume.apply_look(display, name)
        assert psnr(*both_backends(plain_stage, display)) > 34, name


def test_a_look_leaves_the_function_alone_and_plain_takes_it_back(plain_stage):
    display = plain_stage.show(source(blobs()), skin_and_core())
    plain_stage.look()
    plain, function = plain_stage.picture(), display.VoxlumeTransferFunction
    for name in voxlume.look_names()[1:]:
        voxlume.apply_look(display, name)
        assert psnr(plain_stage.picture(), plain) < 30, name
    voxlume.apply_look(display, "plain")
    assert np.array_equal(plain_stage.picture(), plain)
    assert display.VoxlumeTransferFunction == function
    with pytest.raises(voxlume.VoxlumeError, match="choose one of: Plain, .*Studio"):
        voxlume.apply_look(display, "Cinema")
