"""Connected parts, against SciPy's labelling, and the fit of a feature to a clicked material."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage

import voxlume
from support import both_backends, box, coordinates, field, psnr, source

CUBE = np.ones((3, 3, 3))
X, Y, Z = coordinates((24, 24, 72))


def ball(x, radius=8):
    return np.clip(0.5 - (np.sqrt((X - x) ** 2 + (Y - 12) ** 2 + (Z - 12) ** 2) - radius) / 2, 0, 1)


def balls(*which):
    return sum(100 * ball(12 + 24 * index) for index in which)


@pytest.mark.parametrize("seed", range(4))
def test_a_mask_is_scipys_connected_part(plain_stage, seed):
    random = np.random.default_rng(seed)
    values = (random.random(random.integers(5, 50, 3)) < 0.09).astype("u1") * 100
    parts, spacing, origin = ndimage.label(values, CUBE)[0], (1, 2, 0.5), (5, -3, 0)
    largest = np.argsort(np.bincount(parts.ravel())[1:])[-2:] + 1
    points = [np.argwhere(parts == each)[0][::-1] * spacing + np.array(origin) for each in largest]
    volume = source(values, spacing=spacing, origin=origin)
    for key, expected in (("connected_to", np.isin(parts, largest)),
                          ("apart_from", (parts > 0) & ~np.isin(parts, largest))):
        display = plain_stage.show(volume, box((50, None), **{key: points}))
        assert np.array_equal(field(voxlume.mask(display), "Mask"), expected)
        assert voxlume.size_of(display) == dict(voxels=expected.sum(), volume=expected.sum())


@pytest.mark.parametrize("keys, left", [
    (dict(connected_to=[(12, 12, 12), (60, 12, 12)]), (0, 2)),
    (dict(apart_from=[(12, 12, 12)]), (1, 2))])
def test_the_picture_is_that_of_the_parts_alone(stage, keys, left):
    display = stage.show(source(balls(0, 1, 2)), box((40, None), opacity=0.5, **keys))
    stage.look()
    pictures = both_backends(stage, display)
    simple.Hide(display.Input, stage.view)
    expected = stage.alone(source(balls(*left)), box((40, None), opacity=0.5))
    assert all(psnr(picture, expected) > 34 for picture in pictures)


def shown(stage):
    stage.look((0, -1, 0), parallel=True)
    stage.view.CameraParallelScale = 36 * 120 / 128
    return stage.picture()[60, [21, 64, 107]].round(1)[:, :3].tolist()


def test_a_surface_thinner_than_a_voxel_is_one_part(plain_stage):
    plain_stage.show(source(100 * (balls(0, 1, 2) > 50)), box((40, 60), apart_from=[(36, 4, 12)]))
    assert [sum(color) > 1 for color in shown(plain_stage)] == [True, False, True]


def test_features_with_parts_and_labels_mix(plain_stage):
    function = (box((40, None), color=(1, 0, 0), connected_to=[(12, 12, 12), (36, 12, 12)],
                    labels=[0])
                .box((40, None), color=(0, 1, 0), apart_from=[(12, 12, 12), (60, 12, 12)])
                .box((40, None), color=(0, 0, 1), labels=[2]).set(label_array="Third"))
    plain_stage.show(source({"Density": balls(0, 1, 2), "Third": X // 24}), function)
    assert shown(plain_stage) == np.eye(3).tolist()


def test_a_new_colour_floods_nothing_again(plain_stage):
    function = box((40, None), connected_to=[(12, 12, 12)])
    display = plain_stage.show(source(balls(0, 1)), function)
    before = voxlume.status(display)["arrays_packed"]
    function.features[0].update(color=(1, 0, 0), opacity=0.3)
    plain_stage.show(display.Input, function)
    assert voxlume.status(display)["arrays_packed"] == before
    plain_stage.look((0, -1, 0))
    other = np.asarray(voxlume.thumbnail(display, box((40, None), connected_to=[(36, 12, 12)])))
    assert other[64, 64, 3] > 200 > np.asarray(voxlume.thumbnail(display))[64, 64, 3]


def test_too_many_features_with_parts_are_refused():
    function = voxlume.TransferFunction()
    for _ in range(9):
        function.box(connected_to=[(0, 0, 0)])
    with pytest.raises(voxlume.VoxlumeError, match="at most 8"):
        function.to_json()


def test_isolate_add_and_remove_by_rays(plain_stage):
    noise = np.random.default_rng(0).normal(0, 2, X.shape)
    display = plain_stage.show(source(balls(0, 1, 2) + noise), box((40, None), name="all"))
    voxlume.remove(display, (60, -50, 12), (60, 50, 12))
    assert [sum(color) > 1 for color in shown(plain_stage)] == [True, True, False]
    voxlume.isolate(display, (12, -50, 12), (12, 50, 12))
    assert voxlume.size_of(display)["volume"] == pytest.approx(4 / 3 * np.pi * 8.2 ** 3, rel=0.08)
    voxlume.isolate(display, (60, 12, 12), add=True)
    assert [sum(color) > 1 for color in shown(plain_stage)] == [True, False, True]
    assert voxlume.function_of(display)["all"]["visible"] is False
    with pytest.raises(voxlume.VoxlumeError, match="nothing is visible"):
        voxlume.isolate(display, (36, -50, 12), (36, 50, 12))


def test_a_fit_stops_short_of_a_leak(plain_stage):
    """A dark cavity in a bright wall opens, through a channel, into a background nearly as dark."""
    wall = np.where(ball(12, 10) > 0.5, 200.0, 60.0)
    wall[11:13, 11:13, 12:24] = 75
    wall[ball(12, 5) > 0.5] = 10
    display = plain_stage.show(source(wall))
    voxlume.isolate(display, (12, 12, 12))
    assert voxlume.size_of(display)["voxels"] == (ball(12, 5) > 0.5).sum()


def test_a_fit_uses_further_images_of_the_subject(plain_stage):
    arrays = {"T1": (100 * (ball(24, 11) + ball(40, 11) > 0.5)).astype("u1"),
              "T2": (100 * (X < 32)).astype("u1")}
    display = plain_stage.show(source(arrays))
    voxlume.isolate(display, (26, 12, 12))
    assert voxlume.size_of(display)["voxels"] == ((arrays["T1"] > 0) & (X < 32)).sum()
