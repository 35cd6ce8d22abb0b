"""Layers and overlapping displays, against closed forms and NumPy."""

import json

import numpy as np
import pytest
from paraview import simple

import voxlume
from support import blobs, both_backends, box, centre, coordinates, moved_by, psnr, source
from voxlume import TransferFunction, VoxlumeError

RED, GREEN, BLUE = np.eye(3)
ABOVE = dict(direction=(0, 0, 1), up=(0, 1, 0), parallel=True)


def through(slabs):
    """Premultiplied RGBA down the z axis. A slab is its bottom, top, opacity and colour."""
    cuts = sorted({end for slab in slabs for end in slab[:2]}, reverse=True)
    color, clear = np.zeros(3), 1
    for top, bottom in zip(cuts, cuts[1:]):
        inside = [(-np.log(1 - opacity), np.array(own)) for low, high, opacity, own in slabs
                  if low <= bottom and top <= high]
        extinction = sum(each for each, _ in inside)
        passed = np.exp(-extinction * (top - bottom))
        color += clear * (1 - passed) * sum(each * own / extinction for each, own in inside)
        clear *= passed
    return np.append(color, 1 - clear)


def heights():
    z = coordinates((33, 12, 12))[2]
    return source({"Height": z, "Both": np.stack([z, 32 - z], -1)})


def band(low, high, opacity, color, axis=0):
    ranges = [None, None, None]
    ranges[axis] = (low, high)
    return box(*ranges, opacity=opacity, color=color)


def test_eight_layers_with_their_own_axes_mix_as_their_media_add(stage):
    random = np.random.default_rng(3)
    slabs = [(low, low + random.uniform(3, 11), random.uniform(0.02, 0.12), random.uniform(0, 1, 3))
             for low in random.uniform(0, 20, 8)]
    function = band(*slabs[0])
    for low, high, opacity, color in slabs[1:4]:
        function.layer(band(32 - high, 32 - low, opacity, color), array="Both", component=1)
    for slab in slabs[4:]:
        function.layer(band(*slab, axis=1).axis(1, array="Both", component=0))
    display = stage.show(heights(), function, VoxlumeShade=0)
    stage.look(**ABOVE)
    assert centre(stage.picture()) == pytest.approx(through(slabs), abs=0.008)
    assert voxlume.status(display)["backend"] == stage.defaults["VoxlumeBackend"]


def test_colour_window_opacity_solo_and_hide(plain_stage):
    volume = source(np.tile(np.array([30, 80], "u1"), (11, 8, 8, 1)))
    function = (TransferFunction()
                .layer(name="a", component=0, color=RED, window=(20, 60), opacity=0.4)
                .layer(name="b", component=1, color=BLUE, window=(0, 50), opacity=0.05))
    display = plain_stage.show(volume, function, VoxlumeShade=0)
    plain_stage.look(**ABOVE)
    a, b = (0, 10, 0.1, RED), (0, 10, 0.05, BLUE)
    assert centre(plain_stage.picture()) == pytest.approx(through([a, b]), abs=0.008)
    packed = voxlume.status(display)["volumes_packed"]
    for keys, slabs in ((dict(visible=False), [b]), (dict(solo=True), [a])):
        function["a"].update(keys)
        display.VoxlumeTransferFunction = function.to_json()
        assert centre(plain_stage.picture()) == pytest.approx(through(slabs), abs=0.008)
    function.layers.reverse()
    display.VoxlumeTransferFunction = function.to_json()
    assert voxlume.status(display)["volumes_packed"] == packed


def test_four_stains_find_their_own_windows(plain_stage):
    x, y, z = coordinates((20, 20, 64))
    stains = [200 + 900 * k * (np.sqrt((x - 16 * k + 8) ** 2 + (y - 10) ** 2 + (z - 10) ** 2) < 6)
              for k in (1, 2, 3, 4)]
    colors, function = [RED, GREEN, BLUE, RED + BLUE], TransferFunction()
    for component, color in enumerate(colors):
        function.layer(component=component, color=color)
    counts = np.random.default_rng(0).poisson(np.stack(stains, -1)).astype("u2")
    display = plain_stage.show(source(counts), function, VoxlumeShade=0)
    plain_stage.look(**ABOVE)
    plain_stage.view.CameraParallelScale = 30
    picture = plain_stage.picture()
    assert picture[60, 16::32, :3] == pytest.approx(np.array(colors), abs=0.02)
    assert picture[60, 32:97:32, 3].max() < 0.02
    assert all(230 < layer["window"][0] < 400 for layer in voxlume.function_of(display).layers)


def test_projected_layers_add_up_in_front_of_the_media(stage):
    values = np.random.default_rng(1).uniform(0, 100, (9, 24, 24, 2)).astype("f4")
    function = (TransferFunction()
                .layer(component=0, color=RED, window=(0, 250))
                .layer(component=1, color=GREEN, window=(0, 200), blend_mode="average")
                .layer(box(opacity=0.1, color=BLUE), blend_mode="composite"))
    stage.show(source(values, cells=True), function, VoxlumeBlendMode="Maximum", VoxlumeShade=0)
    stage.view.ViewSize = [24, 24]
    stage.look(**ABOVE)
    stage.view.CameraParallelScale = 12
    red, green = values[..., 0].max(0) / 250, values[..., 1].mean(0) / 200
    expected = np.stack([red, green, (1 - red - green) * (1 - 0.9 ** 9)], -1)
    assert abs(stage.picture()[::-1, :, :3] - expected).max() < 0.015


def fog(stage, count, spacing, origin, opacity, color, **more):
    volume = source(np.ones((count,) * 3, "u1"), spacing=(spacing,) * 3, origin=origin)
    return stage.show(volume, box(opacity=opacity, color=color), VoxlumeShade=0,
                      VoxlumeUnitDistance=1, **more)


def test_overlapping_displays_mix_whatever_their_grids_and_order(stage):
    makers = [lambda: fog(stage, 5, 5, (-10, -10, 0), 0.04, RED),
              lambda: fog(stage, 41, 0.1, (-2, -2, -2), 0.2, BLUE, Scale=[2, 2, 2],
                          Orientation=[90, 0, 30], **moved_by(0, 0, 18)),
              lambda: fog(stage, 9, 1, (-4, -4, -3), 0.3, GREEN)]
    expected = through([(0, 20, 0.04, RED), (14, 22, 0.2, BLUE), (-3, 5, 0.3, GREEN)])
    for order in (1, -1):
        simple.HideAll(stage.view)
        displays = [make() for make in makers[::order]]
        stage.look(**ABOVE)
        assert centre(stage.picture()) == pytest.approx(expected, abs=0.008)
        assert [voxlume.status(each)["mixed_with"] for each in displays] == [2, 2, 2]

    glass = simple.Plane(Origin=[-10, -10, 16], Point1=[10, -10, 16], Point2=[-10, 10, 16])
    simple.Show(glass, stage.view, DiffuseColor=[0, 0, 0], AmbientColor=[0, 0, 0], Opacity=0.5)
    front = through([(16, 20, 0.04, RED), (16, 22, 0.2, BLUE)])
    assert centre(stage.picture())[:3] == pytest.approx((front + expected)[:3] / 2, abs=0.012)


def test_a_tiny_display_within_a_vast_one_is_drawn_and_ends(plain_stage):
    fog(plain_stage, 8, 1e4, (-3e4,) * 3, 1e-5, RED)
    fog(plain_stage, 11, 1, (-5, -5, -5), 0.2, BLUE)
    plain_stage.look(**ABOVE)
    plain_stage.view.CameraFocalPoint, plain_stage.view.CameraPosition = [0, 0, 0], [0, 0, 1e5]
    plain_stage.view.CameraParallelScale = 10
    assert centre(plain_stage.picture()) == pytest.approx(
        through([(-3e4, 4e4, 1e-5, RED), (-5, 5, 0.2, BLUE)]), abs=0.015)


@pytest.mark.parametrize("apart", [False, True])
def test_layers_and_displays_shadow_each_other(stage, apart):
    """A black sheet lies between the light and a red fog, which the eye sees from the side."""
    light = dict(VoxlumeShadows=1, VoxlumeShadowStrength=1, VoxlumeLightFollowsCamera=0,
                 VoxlumeLightDirection=[0, 0, -1], VoxlumeShade=0, VoxlumeAmbient=0)
    sheet, haze = band(24, 30, 0.1, (0, 0, 0)), band(10, 22, 0.02, RED)
    brightness = []
    for visible in (False, True):
        simple.HideAll(stage.view)
        sheet.set(visible=visible)
        if apart:
            stage.show(heights(), haze, **light)
            stage.show(source(coordinates((17, 9, 9), (2, 2, 2))[2], spacing=(2, 2, 2),
                              origin=(-2.5, -2.5, 0)), sheet, VoxlumeUnitDistance=1, VoxlumeShade=0)
        else:
            stage.show(heights(), TransferFunction().layer(haze).layer(sheet), **light)
        stage.look((0, -1, 0), parallel=True)
        brightness.append(centre(stage.picture())[0])
    assert brightness[1] / brightness[0] == pytest.approx(0.9 ** 6, abs=0.03)


def test_two_halves_of_a_function_give_the_picture_of_the_whole(plain_stage):
    outer, inner = dict(color=(1, 0.6, 0.2), opacity=0.1), dict(color=(0.2, 0.5, 1), opacity=0.7)
    display = plain_stage.show(source(blobs()), box((20, 45), **outer).box((70, 100), **inner))
    plain_stage.look()
    whole = plain_stage.picture()
    halves = box((20, 45), **outer).layer(box((70, 100), **inner))
    display.VoxlumeTransferFunction = halves.to_json()
    assert all(psnr(whole, each) > 38 for each in both_backends(plain_stage, display))
    small = [np.asarray(voxlume.thumbnail(display, function)) for function in (None, halves)]
    assert np.array_equal(*small) and small[0][..., 3].max() > 250


def test_each_layer_has_its_own_effects_and_answers(plain_stage):
    moving = box(visible=False).traversal(box(opacity=0.2, color=GREEN), array="Height", start=0.5,
                                          length=4, falloff=0.01)
    function = TransferFunction().layer(moving).layer(band(0, 6, 0.1, RED), array="Both",
                                                      component=1)
    display = plain_stage.show(heights(), function, VoxlumeShade=0, VoxlumeSamplesPerVoxel=8)
    plain_stage.look(**ABOVE)
    assert centre(plain_stage.picture()) == pytest.approx(
        through([(12, 16, 0.2, GREEN), (26, 32, 0.1, RED)]), abs=0.015)
    assert voxlume.probe(display, (5, 5, 7), layer=1)["values"][0] == pytest.approx(25, abs=0.01)
    assert voxlume.pick(display, (5, 5, 20), (5, 5, 0))[2] == pytest.approx(15.8, abs=0.4)
    display.VoxlumeProbeLayer, display.VoxlumeProbeFeature = 1, "Box"
    display.VoxlumeProbePosition = [5, 5, 7]
    voxlume.keep_probe(display)
    assert [len(layer["features"]) for layer in voxlume.function_of(display).layers] == [1, 2]


@pytest.mark.parametrize("layers, cause", [
    ([{}] * 17, "16"), ([{"layers": []}], "layers"), ([{"window": [5, 1]}], "ascend"),
    ([{}, {"blend_mode": "sum"}], r"layers\[1\]"), ([3], "object")])
def test_bad_layers_are_refused(layers, cause):
    with pytest.raises(VoxlumeError, match=cause):
        TransferFunction.from_json(json.dumps({"voxlume": 1, "layers": layers}))


@pytest.mark.parametrize("keys, cause", [(dict(array="Nothing"), "Nothing"),
                                         (dict(array="Both", component=2), "component")])
def test_a_layer_without_its_data_is_named(plain_stage, errors, keys, cause):
    display = plain_stage.show(heights(), box().layer(**keys))
    plain_stage.picture()
    message = errors.take_one()
    assert "layer 1: " in message and cause in message
    display.VoxlumeTransferFunction = box().layer().to_json()
    plain_stage.look()
    assert plain_stage.picture().max() > 0.9
