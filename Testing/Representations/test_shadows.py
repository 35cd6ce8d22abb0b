"""Shadows and lights, against closed forms."""

import numpy as np
import pytest
from paraview import simple
from PIL import Image

import voxlume
from support import blobs, both_backends, box, centre, coordinates, psnr, real, source

# With these a white sample is exactly as bright as the light that reaches it.
BARE = dict(VoxlumeShadows=1, VoxlumeShade=0, VoxlumeAmbient=0, VoxlumeShadowStrength=1,
            VoxlumeLightFollowsCamera=0)
FRONT = dict(direction=(0, -1, 0), parallel=True)
ABOVE = dict(direction=(0, 0, 1), up=(0, 1, 0), parallel=True)


def travel(degrees):
    """At this angle to a view along +y."""
    return [np.sin(np.radians(degrees)), np.cos(np.radians(degrees)), 0]


def slab_brightness(opacity, degrees, thickness=20, half_width=30):
    """Single scattering along the middle of a homogeneous slab."""
    extinction, (dx, dy, _) = -np.log(1 - opacity), travel(degrees)
    y = (np.arange(4000) + 0.5) / 4000 * thickness
    to_light = np.minimum((y if dy > 0 else thickness - y) / max(abs(dy), 1e-9),
                          half_width / max(abs(dx), 1e-9))
    return np.mean(extinction * np.exp(-extinction * (y + to_light))) * thickness


@pytest.mark.parametrize("parallel", [True, False])
def test_light_through_a_slab_is_the_closed_form_at_every_angle(stage, parallel):
    display = stage.show(source(np.ones((31, 21, 61))), box(opacity=0.04), **BARE,
                         VoxlumeLightColor=[2, 2, 2])  # Bright enough for 8 bits to resolve 1%.
    stage.look((0, -1, 0), parallel=parallel)
    measured = {}
    for degrees in (0, 45, 89.5, 90, 90.5, 135, 180):
        display.VoxlumeLightDirection = travel(degrees)
        measured[degrees] = centre(stage.picture())[0] / 2
        assert measured[degrees] == pytest.approx(slab_brightness(0.04, degrees), rel=0.02), degrees
    assert abs(measured[89.5] - measured[90.5]) < 0.008


def test_a_point_light_is_corrected_for_its_perspective(stage):
    stage.show(source(np.ones((41, 21, 41))), box(opacity=0.06), **BARE, VoxlumeLightKind="Point",
               VoxlumeLightAutomaticPosition=0, VoxlumeLightPosition=[0, -40, 20])
    stage.look(**FRONT)
    extinction, y = -np.log(0.94), (np.arange(2000) + 0.5) / 100
    to_light = y * np.hypot(20, y + 40) / (y + 40)
    expected = np.mean(extinction * np.exp(-extinction * (y + to_light))) * 20
    assert centre(stage.picture())[0] == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("degrees", [0, 30, 60])
def test_a_thin_opaque_sheet_does_not_darken_its_lit_face(stage, degrees):
    values = np.zeros((32, 32, 32))
    values[:, 15] = 1
    stage.show(source(values), box((0.5, 1)), **BARE, VoxlumeLightDirection=travel(degrees))
    stage.look(**FRONT)
    face = stage.picture()[45:75, 50:78]
    assert (face[..., 0] / face[..., 3]).min() > 0.95
    simple.HideAll(stage.view)
    stage.show(source(np.roll(values, -8, axis=1) + values), box((0.5, 1)), **BARE,
               VoxlumeLightDirection=travel(180 - degrees))
    assert centre(stage.picture())[0] < 0.02


def roof_and_floor():
    """A floor, and 20 above its top a roof that ends at x = 20.5."""
    values = np.zeros((32, 48, 64))
    values[:4] = values[22:24, :, :21] = 1
    return source(values)


def floor_profile(stage, picture):
    """x in voxels, and the brightness along the middle row of a view from above."""
    per_pixel = 2 * stage.view.CameraParallelScale / picture.shape[0]
    return 31.5 + (np.arange(picture.shape[1]) + 0.5 - 64) * per_pixel, picture[60, :, 0]


def edge(x, brightness):
    first = np.argmax((x > 23) & (brightness > 0.5))
    return np.interp(0.5, brightness[first - 1:first + 1], x[first - 1:first + 1])


def test_a_hard_shadows_edge_is_where_geometry_puts_it(stage):
    stage.show(roof_and_floor(), box((0.5, 1)), **BARE, VoxlumeLightDirection=[1, 0, -1])
    stage.look(**ABOVE)
    x, brightness = floor_profile(stage, stage.picture())
    assert brightness[(x > 23) & (x < 38)].max() < 0.02
    assert brightness[(x > 43) & (x < 60)].min() > 0.95
    assert edge(x, brightness) == pytest.approx(40.5, abs=1)


def test_softness_widens_the_edge_and_keeps_its_place(stage):
    display = stage.show(roof_and_floor(), box((0.5, 1)), **BARE, VoxlumeLightDirection=[1, 0, -1])
    stage.look(**ABOVE)
    widths = []
    for softness in (0, 0.5, 1):
        display.VoxlumeShadowSoftness = softness
        x, brightness = floor_profile(stage, stage.picture())
        lit = brightness[(x > 23) & (x < 60)] / brightness[x < 58][-1]
        widths.append(((lit > 0.1) & (lit < 0.9)).sum())
        assert x[x > 23][np.argmax(lit > 0.5)] == pytest.approx(40.5, abs=2.5)
    assert widths[0] + 3 < widths[1] < widths[2] - 3


@pytest.mark.parametrize("removal", [
    dict(VoxlumeClip=1, VoxlumeClipOrigin=[0, 0, 15], VoxlumeClipNormal=[0, 0, 1]),
    dict(VoxlumeCrop=1, VoxlumeCropBounds=[0, 63, 0, 47, 0, 15])], ids=["clip", "crop"])
def test_what_is_cut_away_casts_no_shadow(stage, removal):
    display = stage.show(roof_and_floor(), box((0.5, 1)), **BARE, VoxlumeLightDirection=[1, 0, -1])
    stage.look(**ABOVE)
    assert centre(stage.picture())[0] < 0.02
    for name, value in removal.items():
        setattr(display, name, value)
    assert centre(stage.picture())[0] > 0.95


def test_shadows_follow_the_function_and_gaps_cast_none(stage):
    values = np.zeros((32, 48, 64))
    values[:4], values[22:24, :, :21] = 1, 2
    settings = dict(BARE, VoxlumeLightDirection=[1, 0, -1])
    display = stage.show(source(values), box((0.5, 2)), **settings)
    stage.look(**ABOVE)
    assert centre(stage.picture())[0] < 0.02
    display.VoxlumeTransferFunction = box((0.5, 1.2), (0, 0.6)).to_json()
    assert centre(stage.picture())[0] > 0.5
    simple.HideAll(stage.view)
    values[values == 2] = np.nan
    assert centre(stage.alone(source(values), box((0.5, 2)), ABOVE, **settings))[0] > 0.95


def test_strength_and_ambient_set_how_dark_a_shadow_is(stage):
    stage.show(roof_and_floor(), box((0.5, 1)), VoxlumeLightDirection=[1, 0, -1],
               **dict(BARE, VoxlumeAmbient=0.2, VoxlumeShadowStrength=0.5),
               VoxlumeLightColor=[1, 0.5, 0])
    stage.look(**ABOVE)
    assert centre(stage.picture())[:3] == pytest.approx([0.6, 0.4, 0.2], abs=0.015)


def test_opaque_geometry_stops_rays_and_casts_shadows(stage):
    values = np.zeros((32, 48, 64))
    values[:4] = 1
    display = stage.show(source(values), box((0.5, 1)), **BARE, VoxlumeLightDirection=[1, 0, -1])
    roof = simple.Plane(Origin=[0, 0, 23.5], Point1=[20.5, 0, 23.5], Point2=[0, 47, 23.5])
    simple.Show(roof, stage.view, Ambient=1, Diffuse=0, AmbientColor=[0.4, 0, 0])
    stage.look(**ABOVE)
    x, brightness = floor_profile(stage, stage.picture())
    assert brightness[(x > 2) & (x < 19)] == pytest.approx(0.4, abs=0.01)
    assert edge(x, brightness) == pytest.approx(40.5, abs=1)
    display.VoxlumeGeometryCastsShadows = 0
    assert centre(stage.picture())[0] > 0.95


def test_casting_a_shadow_leaves_a_surfaces_own_light_alone(stage):
    display = stage.show(source(np.ones((2, 30, 30))), box(), VoxlumeLightDirection=[1, 1, -1])
    simple.Show(simple.Box(Center=[15, 15, 14], XLength=16, YLength=16, ZLength=16), stage.view)
    stage.look()
    before = centre(stage.picture())
    display.VoxlumeShadows = 1
    for _ in range(2):
        assert centre(stage.picture()) == pytest.approx(before)


@pytest.mark.parametrize("shadows", [0, 1])
def test_a_spotlight_lights_its_cone_and_a_picture_is_projected_upright(stage, shadows, tmp_path):
    display = stage.show(
        source(np.ones((2, 64, 64))), box(), **dict(BARE, VoxlumeShadows=shadows),
        VoxlumeLightKind="Spot", VoxlumeLightAutomaticPosition=0, VoxlumeLightConeAngle=20,
        VoxlumeLightPosition=[31.5, 31.5, 61], VoxlumeLightDirection=[0, 0, -1])
    stage.look(**ABOVE)
    x, brightness = floor_profile(stage, stage.picture())
    reach = abs(x - 31.5) / (60 * np.tan(np.radians(20)))
    assert brightness[reach < 0.7].min() > 0.95 and brightness[reach > 1.02].max() < 0.01

    slide = np.zeros((32, 32, 3), "u1")
    slide[:16, :16, 0] = slide[:16, 16:, 1] = slide[16:, :, 2] = 255
    Image.fromarray(slide).save(tmp_path / "slide.png")
    display.VoxlumeLightPicture = str(tmp_path / "slide.png")
    picture = stage.picture()
    corners = [picture[52, 56, :3], picture[52, 72, :3], picture[68, 64, :3]]
    assert np.allclose(corners, np.eye(3), atol=0.05)


def test_a_missing_picture_is_one_error_and_the_volume_still_shows(stage, errors):
    stage.show(source(blobs()), VoxlumeLightPicture="/no/such.png")
    stage.look()
    assert stage.picture().max() > 0.3 and stage.picture().max() > 0.3
    assert "such.png does not exist" in errors.take_one()


def test_the_light_follows_a_light_of_the_view(stage):
    display = stage.show(roof_and_floor(), box((0.5, 1)), **BARE, VoxlumeLightDirection=[1, 0, -1],
                         VoxlumeLightColor=[0.5, 1, 1])
    stage.look(**ABOVE)
    expected = stage.picture()
    light = simple.AddLight(stage.view)
    light.Coords, light.Position, light.FocalPoint = "Scene", [0, 0, 9], [9, 0, 0]
    light.DiffuseColor = [0.5, 1, 1]
    display.VoxlumeLightDirection, display.VoxlumeLightColor = [0, 0, -1], [1, 1, 1]
    display.VoxlumeViewLight = light
    assert psnr(stage.picture(), expected) > 45


@pytest.mark.parametrize("degrees", [0, 90, 180])
def test_a_wide_camera_inside_sees_the_same_light_on_both_back_ends(plain_stage, degrees):
    view = plain_stage.view
    x, y, z = coordinates((40, 40, 40))
    cloud = 1 + np.sin(x / 4) * np.sin(y / 5) * np.sin(z / 3)
    display = plain_stage.show(source(cloud), voxlume.TransferFunction().curve([(0, 0), (2, 0.1)]),
                               **BARE, VoxlumeLightDirection=travel(degrees))
    plain_stage.look()
    view.CameraPosition, view.CameraFocalPoint = [20, 12, 20], [20, 40, 20]
    view.CameraViewAngle = 100
    pictures = both_backends(plain_stage, display)
    assert pictures[0][..., 3].min() > 0.4 and psnr(*pictures) > 34


@pytest.mark.parametrize("name, settings", [
    ("tooth", {}), ("engine", dict(VoxlumeLightKind="Spot", VoxlumeClip=1)),
    ("head_small", dict(VoxlumeShadowSoftness=0.6)),
    ("tooth", dict(VoxlumeLightKind="Point", VoxlumeLightDirection=[1, -0.3, 0.4]))])
def test_the_back_ends_agree_on_real_data(plain_stage, name, settings):
    display = plain_stage.show(real(name), VoxlumeShadows=1, **settings)
    plain_stage.look()
    shadowed = both_backends(plain_stage, display)
    display.VoxlumeShadows = 0
    assert psnr(*shadowed) > max(28, psnr(shadowed[1], plain_stage.picture()) + 3)
