"""Several arrays, labels and colour volumes in the representation."""

import numpy as np
import pytest
from paraview import simple

import voxlume
from slab import BLUE, GREEN, RED, SHAPE, Slab, X, Y
from support import both_backends, box, coordinates, psnr, source

Function = voxlume.TransferFunction


def test_three_arrays_with_a_component_and_a_log_scale(stage):
    function = box((20, 60), (1e3, 1e7), (0.5, 2), opacity=0.5)
    function.axis(0, array="Pair", component=1).axis(1, array="Decades", scale="log")
    picture = Slab(stage, function.axis(2, array="Stripe"), 0, {
        "Pair": np.stack([Y, X], -1), "Decades": 10 ** (Y / 10), "Stripe": 1.0 * (X < 50)
    }).picture()[..., 3]
    assert picture[33:68, 23:48] == pytest.approx(0.5, abs=0.01)
    picture[28:73, 18:52] = 0
    assert picture.max() == 0


def test_a_ramp_on_the_third_axis_multiplies(stage):
    function = box(opacity=0.8).axis(2, array="PathDistance").set(ramp=[20, 60])
    row = Slab(stage, function).row()
    assert row[[10, 30, 50, 80], 3] == pytest.approx([0, 0.2, 0.6, 0.8], abs=0.02)


def test_labels_are_not_interpolated(stage):
    function = box(color=RED, labels=[1], opacity=0.5).box(color=GREEN, labels=[2], opacity=1)
    function.box(color=BLUE, labels=[3, 9], opacity=0.5).set(label_array="Label")
    labels = np.choose((X // 26).astype(int), [1, 3, 0, 9]).astype("u1")
    picture = Slab(stage, function, 0, {"Label": labels}).picture()
    assert picture[..., 1].max() == 0
    assert picture[50, [10, 40, 60, 90], :3] == pytest.approx(
        0.5 * np.array([RED, BLUE, 0 * RED, BLUE]), abs=0.01)


STRIPES = np.array([[0.8, 0.2, 0.2], [0.2, 0.7, 0.3], [0.1, 0.2, 0.8], [0.9, 0.9, 0.8]])
MIDDLES = [12, 38, 64, 90]


def stripes(stage, function, kind="u1", alpha=False):
    colors = STRIPES[(X // 26).astype(int)]
    colors = np.concatenate([colors, Y[..., None] / 100], -1) if alpha else colors
    top = np.iinfo(kind).max if kind[0] == "u" else 1
    return Slab(stage, function, 0, {"RGB": (colors * top).astype(kind)}, array="RGB")


@pytest.mark.parametrize("kind", ["u1", "u2", "f4"])
def test_colour_comes_from_the_data(stage, kind):
    row = stripes(stage, box(opacity=1), kind).row()
    assert row[MIDDLES, :3] == pytest.approx(STRIPES, abs=0.015)


@pytest.mark.parametrize("quantity, limits, shown", [
    ("red", (0.6, None), [1, 0, 0, 1]), ("hue", (0.25, 0.5), [0, 1, 0, 0]),
    ("lightness", (80, None), [0, 0, 0, 1]), ("v", (None, -50), [0, 0, 1, 0])])
def test_features_in_a_colour_space(stage, quantity, limits, shown):
    row = stripes(stage, box(limits, opacity=1).axis(0, quantity)).row()
    assert row[MIDDLES, 3] == pytest.approx(shown, abs=0.01)


def test_the_fourth_component_gives_opacity(stage):
    slab = stripes(stage, box(opacity=1), alpha=True)
    assert slab.picture()[[20, 50, 80], 40, 3] == pytest.approx([0.2, 0.5, 0.8], abs=0.02)


def test_one_setting_removes_a_background(stage):
    row = stripes(stage, box(opacity=1).set(background=STRIPES[2])).row()
    assert row[MIDDLES, 3] == pytest.approx([1, 1, 0, 1], abs=0.01)


def test_scale_and_exponent_recompute_no_volume(stage):
    function = Function().power(name="edges").axis(0, array="PathDistance")
    slab, x = Slab(stage, function), np.array([10, 30, 45, 80])
    for scale, exponent in ((1, 1), (2, 2), (0.7, 0.5)):
        function["edges"].update(scale=scale, exponent=exponent)
        slab.display.VoxlumeTransferFunction = function.to_json()
        assert slab.row()[x, 3] == pytest.approx(np.minimum((x / 100 * scale) ** exponent, 1),
                                                 abs=0.02)
    assert voxlume.status(slab.display)["volumes_packed"] == 1


@pytest.mark.parametrize("quantity, make, result", [
    ("color_gradient", lambda data: simple.PhotographicOpacity(data), "Opacity"),
    ("angular_change", lambda data: simple.PhotographicOpacity(data, Method="Angular Change"),
     "Opacity"),
    ("multi_gradient", lambda data: simple.MultivariateGradient(data), "MultiGradient")])
def test_an_axis_measures_what_the_filter_does(stage, quantity, make, result):
    phantom = simple.VoxlumePhantom(Kind="RGB", Resolution=32)
    filtered = make(phantom)
    filtered.UpdatePipeline()
    limits, look = filtered.PointData[result].GetRange(), dict(color=RED, opacity=0.3)
    expected = stage.alone(filtered, Function().power(**look).axis(0, range=limits), array=result,
                           VoxlumeShade=0)
    ours = stage.alone(phantom, Function().power(**look).axis(0, quantity), VoxlumeShade=0)
    assert psnr(ours, expected) > 38


def test_a_colour_stack_shows_true_colours_at_once(stage):
    x, y, z = coordinates((32, 32, 32))
    share = np.clip((11 - np.sqrt((x - 16) ** 2 + (y - 16) ** 2 + (z - 16) ** 2)) / 1.5, 0, 1)
    colors = (share[..., None] * [170, 30, -90] + [30, 60, 160]).astype("u1")
    picture = stage.alone(source({"RGB": colors}), VoxlumeShade=0)
    assert picture[60, 64, 3] > 0.7 and picture[60, 22, 3] == 0
    covered = picture[picture[..., 3] > 0.3]
    assert abs(covered[:, :3] / covered[:, 3:] - [0.78, 0.35, 0.27]).max() < 0.08, "a blue rim"


@pytest.mark.parametrize("kind", ["RGB", "Multivariate"])
@pytest.mark.parametrize("shadows", [0, 1])
def test_back_ends_and_skipping_agree(plain_stage, kind, shadows):
    phantom, function = simple.VoxlumePhantom(Kind=kind, Resolution=40), None
    phantom.UpdatePipeline()
    if kind == "Multivariate":
        function = Function().power(1.3, 3, color=(1, 0.7, 0.4))
        for axis, name in enumerate(phantom.PointData.keys()[:3]):
            function.axis(axis, array=name)
        function.set(ramp=phantom.PointData[name].GetRange())
    display = plain_stage.show(phantom, function, VoxlumeShadows=shadows)
    plain_stage.look()
    skipped = both_backends(plain_stage, display)
    assert psnr(*skipped) > (28 if shadows else 38)
    display.VoxlumeSkipEmptySpace = 0
    for fast, full in zip(skipped, both_backends(plain_stage, display)):
        assert psnr(fast, full) > (30 if shadows else 50)


@pytest.mark.parametrize("function, cause", [
    (lambda: box().axis(1, array="Absent"), '"Absent"'),
    (lambda: box().axis(0, "hue"), "component"),
    (lambda: box().axis(1, array="Density", component=2), "component")])
def test_mismatched_arrays_give_one_error(stage, errors, function, cause):
    stage.alone(source(np.ones(SHAPE)), function())
    assert cause in errors.take_one()
