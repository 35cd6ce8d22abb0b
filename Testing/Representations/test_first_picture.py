"""The default function, padding, smoothing, Suggest's kinds and the CT presets, on awkward data."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage

import voxlume
from scans import write_series
from support import both_backends, box, centre, coordinates, data_file, psnr, real, source

X, Y, Z = (each - 23.5 for each in coordinates((48, 48, 48)))
RADIUS = np.sqrt(X * X + Y * Y + Z * Z)
SIDE = dict(direction=(0, -1, 0), parallel=True)


def inside(distance):
    return np.clip(0.5 - distance / 2, 0, 1)


def noise(deviation, shape=X.shape):
    return np.random.default_rng(0).normal(0, deviation, shape)


def head():
    """In Hounsfield units. The skull grows denser from left to right."""
    skull = (900 + 35 * X) * inside(abs(RADIUS - 11) - 1.5)
    return -1000 + 1040 * inside(RADIUS - 17) + skull + noise(8)


def padded(values, filler):
    return np.where(np.hypot(X, Y) > 23.5, filler, values)


@pytest.mark.parametrize("offset, filler, kind", [
    (0, -3024, "i2"), (0, -32768, "i2"), (6000, 0, "u2"), (1100, 63536, "u2"), (0, -1e30, "f4")])
def test_padding_changes_no_picture(plain_stage, offset, filler, kind):
    clean, filled = (source(each.astype(kind))
                     for each in (head() + offset, padded(head() + offset, filler)))
    assert psnr(plain_stage.alone(filled), plain_stage.alone(clean)) > 28
    display = plain_stage.show(filled)
    assert voxlume.status(display)["padding"]
    assert voxlume.status(display)["axis_ranges"][0][0] == pytest.approx(offset - 1030, abs=20)


def test_a_document_can_keep_the_padding(plain_stage):
    display = plain_stage.show(source(padded(head(), -3024).astype("i2")),
                               box().set(padding="none"))
    assert voxlume.probe(display, (0, 0, 9))["values"][0] == -3024


@pytest.mark.parametrize("values", [
    (RADIUS < 20) * (500 + noise(8) + 500 * (RADIUS < 9)),
    padded(900 - 700 * (RADIUS < 6) + noise(8), 0),
    padded(100 + 100 * (RADIUS < 9), 0)], ids=["masked ball", "rock core", "drawn cylinder"])
def test_a_background_is_no_padding(plain_stage, values):
    assert not voxlume.status(plain_stage.show(source(values.astype("i2"))))["padding"]


@pytest.mark.parametrize("suggests", [False, True])
def test_metal_does_not_dim_the_anatomy(plain_stage, suggests):
    pictures = []
    for metal in (0, 30000):
        implant = metal * inside(np.sqrt(X * X + Y * Y + Z * Z * 4) - 4)
        volume = source((head() + implant).astype("i2"))
        if suggests:
            voxlume.suggest(plain_stage.show(volume))
        pictures.append(plain_stage.alone(volume)[:50])
    assert psnr(*pictures) > 24


def test_faces_along_thick_slices_show(plain_stage):
    ball = source((1040 * inside(RADIUS - 18))[:45].reshape(9, 5, 48, 48).mean(1),
                  spacing=(1, 1, 5))
    top = plain_stage.alone(ball, look=dict(direction=(0, 0, 1), up=(0, 1, 0)))
    assert centre(top)[3] > 0.6 * centre(plain_stage.alone(ball, look=SIDE))[3] > 0.2


@pytest.mark.parametrize("suggests", [False, True])
def test_sparse_spots_stand_out_from_noise(plain_stage, suggests):
    counts = np.random.default_rng(1).poisson(100, X.shape).astype("u2")
    counts[[9, 20, 38], [30, 8, 20], [12, 36, 22]] = 4000
    display = plain_stage.show(source(counts))
    if suggests:
        voxlume.suggest(display)
    plain_stage.look(**SIDE)
    alpha = plain_stage.picture()[..., 3]
    assert ndimage.label(alpha > 0.2)[1] == 3 and (alpha > 0.02).mean() < 0.01


@pytest.mark.parametrize("top", [1023, 4095, 16383])
def test_unused_bits_do_not_darken_colours(plain_stage, top):
    colors = inside(RADIUS - 15)[..., None] * (1, 0.6, 0.3)
    full, fewer = (plain_stage.alone(source((colors * each).astype("u2"))) for each in (65535, top))
    assert psnr(full, fewer) > 40


def test_smoothing_is_scipys_gaussian_in_world_lengths(stage):
    values, spacing = head()[:, 8:40, 8:40].astype("f4"), np.array([0.5, 1, 2])
    expected = ndimage.gaussian_filter(values, 1.5 / spacing[::-1], mode="nearest")
    display = stage.show(source(values, spacing=spacing), VoxlumeSmoothing=1.5)
    slopes = np.gradient(expected, *spacing[::-1])
    assert voxlume.probe(display, spacing * (9, 20, 30))["values"][:2] == pytest.approx(
        [expected[30, 20, 9], np.linalg.norm([each[30, 20, 9] for each in slopes])], abs=0.1)
    stage.look()
    pictures = both_backends(stage, display)
    simple.Hide(display.Input, stage.view)
    reference = stage.alone(source(expected, spacing=spacing))
    assert all(psnr(picture, reference) > 34 for picture in pictures)


def test_too_much_smoothing_is_refused(plain_stage, errors):
    display = plain_stage.show(source(head()), VoxlumeSmoothing=100)
    assert "between 0 and 64" in voxlume.status(display)["error"] and len(errors) == 1
    errors.clear()


def stains(count):
    return np.stack([20 + 200 * inside(np.sqrt((X - 11 * k + 17) ** 2 + Y * Y + Z * Z) - 4)
                     for k in range(count)], -1).astype("u1")


KINDS = {
    "ct": lambda: head().astype("i2"),
    "mri": lambda: np.hypot(inside(RADIUS - 19) * (500 + 150 * np.sin(X / 5) * np.cos(Z / 6)),
                            noise(15)),
    "fluorescence": lambda: stains(4),
    "labels": lambda: ((RADIUS < 20) * (1000 + 7 * (X // 9) + 300 * (Z // 9))).astype("i4"),
    "photograph": lambda: (inside(RADIUS - 17)[..., None] * (220, 150, 120)).astype("u1"),
    "signed": lambda: X * np.exp(-RADIUS ** 2 / 200),
    "decades": lambda: 1e-20 / (0.1 + RADIUS) ** 4,
    "smooth": lambda: 300 + np.exp(-RADIUS ** 2 / 200)}


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_is_recognised_and_drawn(plain_stage, kind):
    display = plain_stage.show(source(KINDS[kind]()))
    assert voxlume.data_kind(display)["kind"] == kind and not display.VoxlumeTransferFunction
    first = voxlume.suggest(display).to_json()
    plain_stage.look(**SIDE)
    picture = plain_stage.picture()
    assert 20 < (picture[..., 3] > 0.3).sum() < 0.45 * picture[..., 3].size
    assert voxlume.suggest(display).to_json() == first
    if kind == "signed":
        warmth = picture[..., 0] - picture[..., 2]
        assert warmth[:, :60].min() < -0.3 and warmth[:, 68:].max() > 0.3 > -warmth[:, 68:].min()


@pytest.mark.parametrize("values", [
    np.zeros((1, 1, 1)), np.ones((5, 1, 7), "u1"), noise(1e-300, (9, 9, 9)),
    noise(1e200, (9, 9, 9)),
    np.where(RADIUS < 9, head(), np.nan), 1e9 + head() / 1000, -RADIUS, stains(2)[24:25]])
def test_any_data_takes_any_kind_or_says_why_not(plain_stage, values):
    display = plain_stage.show(source(values))
    for kind in (None, *KINDS):
        before = display.VoxlumeTransferFunction
        try:
            voxlume.suggest(display, kind)
        except voxlume.VoxlumeError as error:
            assert kind in ("labels", "photograph", "decades"), error
            assert display.VoxlumeTransferFunction == before
        assert not voxlume.status(display)["error"]


def test_suggest_smooths_noisy_data_only(plain_stage):
    for deviation in (10, 150):
        display = plain_stage.show(source(head() + noise(deviation), spacing=(3, 3, 3)))
        assert [each["name"] for each in voxlume.suggest(display).features] == ["skin", "bone"]
        smoothing = display.VoxlumeSmoothing
        assert (2 < smoothing < 6) if deviation > 100 else smoothing == 0


def test_the_reader_tells_the_kind_of_its_own_array(plain_stage, tmp_path):
    write_series(tmp_path, (head() + 1100).astype("i2"), Modality="MR")
    scan = voxlume.open(tmp_path)
    assert voxlume.data_kind(plain_stage.show(scan)) == dict(kind="mri", reason="its file says so")
    derived = simple.Calculator(Input=scan, Function="coordsX", ResultArrayName="Other")
    assert "file" not in voxlume.data_kind(plain_stage.show(derived, array="Other"))["reason"]


@pytest.mark.parametrize("name, kind", [
    ("tooth.vti", "ct"), ("head_small.vti", "ct"), ("brain_mri.vti", "mri"),
    ("files/two_channels.tif", "fluorescence"), ("files/frogtissue.mhd", "labels")])
def test_kinds_of_real_files(plain_stage, name, kind):
    assert voxlume.data_kind(plain_stage.show(voxlume.open(data_file(name))))["kind"] == kind


@pytest.mark.filterwarnings("ignore:The data is not in Hounsfield")
@pytest.mark.parametrize("offset, unit", [(1024, 1), (70, 0.065)])
def test_a_ct_preset_finds_air_and_water(plain_stage, offset, unit):
    pictures = []
    for values in (head(), offset + unit * head()):
        volume = source(values)
        voxlume.apply_preset(plain_stage.show(volume), "CT skin and bone")
        pictures.append(plain_stage.alone(volume))
    assert psnr(*pictures) > 30


def test_a_ct_preset_says_when_the_units_are_others(plain_stage):
    display = plain_stage.show(real("head_ct"))
    with pytest.warns(UserWarning, match="not in Hounsfield units.* for water"):
        voxlume.apply_preset(display, "CT bone", shift=3)
    assert voxlume.function_of(display)["bone"]["points"][0][0] == pytest.approx(78, abs=3)
    with pytest.warns(UserWarning, match="were not found"):
        voxlume.apply_preset(plain_stage.show(source(RADIUS)), "CT bone")


def test_a_thumbnail_may_have_axes_of_its_own(plain_stage):
    function = box((300, None)).axis(0, range=(-500, 900))
    display = plain_stage.show(source(head()), function)
    plain_stage.look()
    expected = voxlume.thumbnail(display, side=48)
    plain_stage.show(display.Input, box())
    assert np.array_equal(voxlume.thumbnail(display, function, side=48), expected)
