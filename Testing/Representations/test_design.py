"""Probes, the slice, suggestions and thumbnails."""

import json

import numpy as np
import pytest
from paraview import simple
from PIL import Image
from scipy import ndimage, special

import voxlume
from slab import RED, Slab, X
from support import blobs, box, centre, coordinates, moved_by, psnr, real, source


def test_a_probe_equals_numpy(stage):
    values = np.random.default_rng(1).uniform(0, 100, (12, 14, 16))
    display = stage.show(source(values, spacing=(1, 2, 3), origin=(5, 0, 0)), **moved_by(0, 10, 0))
    stage.picture()
    probe = voxlume.probe(display, (5 + 6.25, 10 + 2 * 7.25, 3 * 4.25))
    gradient = np.linalg.norm(np.gradient(values, 3, 2, 1), axis=0)
    for axis, field in enumerate((values, gradient)):
        expected = ndimage.map_coordinates(field, [[4.25], [7.25], [6.25]], order=1)[0]
        assert probe["values"][axis] == pytest.approx(expected, abs=0.01)
        assert np.array(probe["corners"])[:, axis] == pytest.approx(field[4:6, 7:9, 6:8].ravel(),
                                                                    abs=0.01)
    assert probe["medians"][0] == pytest.approx(np.median(values[3:6, 6:9, 5:8]), abs=0.01)
    assert probe["data_position"] == pytest.approx([11.25, 14.5, 12.75])
    line = voxlume.probe_line(display, (5, 10, 0), (35, 10, 0))
    assert line[0][0] == pytest.approx(values[0, 0, 0], abs=0.01) and line[-1] is None
    with pytest.raises(voxlume.VoxlumeError, match="no value"):
        voxlume.probe(display, (-50, 0, 0))


def test_a_pick_finds_the_visible_surface(plain_stage):
    x = coordinates((8, 8, 40))[0]
    display = plain_stage.show(source(x), box((20, 30)))
    assert voxlume.pick(display, (-9, 4, 4), (99, 4, 4)) == pytest.approx([20, 4, 4], abs=0.5)
    assert voxlume.pick(display, (99, 4, 4), (-9, 4, 4)) == pytest.approx([30, 4, 4], abs=0.5)
    display.VoxlumeClipPlanes = [25, 0, 0, 1, 0, 0]
    assert voxlume.pick(display, (99, 4, 4), (-9, 4, 4)) == pytest.approx([25, 4, 4], abs=0.5)
    assert voxlume.pick(display, (5, 4, -9), (5, 4, 99)) is None


@pytest.mark.parametrize("function", [
    box((50, None), labels=[5000]).set(label_array="Label"),
    box((50, None)).focus(4, [(24, 4, 4)], shape="step")], ids=["labels", "focus"])
def test_a_pick_passes_through_what_is_hidden(plain_stage, function):
    x = coordinates((40, 40, 40))[0]
    labels = (x // 14).astype("i4")
    labels[4, 4, 23:25] = 5000
    walls = 100.0 * ((abs(x - 8) < 3) | (abs(x - 24) < 3))
    display = plain_stage.show(source({"Density": walls, "Label": labels}), function)
    assert voxlume.pick(display, (-9, 4, 4), (99, 4, 4)) == pytest.approx([22, 4, 4], abs=1)


def test_data_colours_do_not_change_the_boundaries(plain_stage):
    photograph = source((blobs(48)[..., None] * (2.5, 2, 1)).astype("u1"))
    found = [[boundary["materials"] for boundary in voxlume.boundaries(plain_stage.show(
        photograph, box().set(data_color=colored)))] for colored in (False, True)]
    assert len(found[0]) > 1 and np.ravel(found[1]) == pytest.approx(np.ravel(found[0]))


def test_a_gallery_does_not_depend_on_the_displays_axes(plain_stage, tmp_path):
    volume, sheets = source({"Density": blobs(), "Other": 100 - blobs()}), []
    for function in (box(), box().axis(0, array="Other", range=(0, 300))):
        display = plain_stage.show(volume, function)
        plain_stage.look()
        voxlume.gallery(display, tmp_path / "sheet.png", side=48)
        sheets.append(np.array(Image.open(tmp_path / "sheet.png")))
        assert json.loads(display.VoxlumeTransferFunction) == json.loads(function.to_json())
    assert np.array_equal(*sheets)


def test_a_thumbnail_of_the_default_function_and_a_refusal_cut_short(plain_stage):
    display = plain_stage.show(source(blobs()))
    plain_stage.look()
    own, empty = (np.array(voxlume.thumbnail(display, text)) for text in (None, '{"voxlume": 1}'))
    assert own.any() and np.array_equal(own, empty)
    with pytest.raises(voxlume.VoxlumeError):
        voxlume.thumbnail(display, json.dumps({"voxlume": 1, "é" * 100: 1}, ensure_ascii=False))


def test_a_refused_call_changes_nothing(plain_stage):
    volume = source(blobs())
    display = plain_stage.show(volume, box((30, None)))
    before = display.VoxlumeTransferFunction
    with pytest.raises(ValueError):
        plain_stage.show(volume, box((60, None)), VoxlumeShadows=1, VoxlumeBackend="Abacus")
    assert (display.VoxlumeTransferFunction, display.VoxlumeShadows) == (before, 0)
    with pytest.raises(voxlume.VoxlumeError, match="three numbers"):
        voxlume.traverse(volume, 50, start=(1, 2), view=plain_stage.view)
    assert len(simple.GetSources()) == 1


@pytest.mark.parametrize("shape", ["Box", "Box Peak", "Tent Peak", "Gaussian Peak"])
def test_a_recorded_pose_stream_drives_pen_and_panel(stage, shape):
    slab = Slab(stage, voxlume.TransferFunction(), 0, {"Density": X}, VoxlumeProbeFeature=shape,
                VoxlumeProbeSize=0.1, VoxlumeClip=1)
    recording = '[[20, 50, 4, 0, 30, 0, 0, 1, 0], [70, 9, 2, 0, 60, 0, 0, -1, 0]]'
    for pose in json.loads(recording):
        slab.display.VoxlumeProbePosition = pose[:3]
        slab.display.VoxlumeClipOrigin, slab.display.VoxlumeClipNormal = pose[3:6], pose[6:]
        picture = slab.picture()
        rows, columns = np.nonzero(picture[..., 3] > 0.05)
        assert columns.mean() == pytest.approx(pose[0], abs=0.6) and np.ptp(columns) <= 10
        assert (rows.max() if pose[7] > 0 else rows.min()) == pytest.approx(pose[4], abs=1)
    voxlume.keep_probe(slab.display)
    assert slab.display.VoxlumeProbeFeature == "None"
    assert np.array_equal(slab.picture(), picture)


@pytest.mark.parametrize("normal, red", [(1, 0.5), (-1, 1)])
def test_the_slice_shows_the_data_in_front_of_the_volume_or_behind_it(stage, normal, red):
    slab = Slab(stage, voxlume.TransferFunction(), 0, {"Density": X}, VoxlumeClip=1,
                VoxlumeClipNormal=[0, 0, normal], VoxlumeSliceOpacity=0.5)
    assert slab.row()[[20, 80]] == pytest.approx(np.array([[.1] * 3 + [.5], [.4] * 3 + [.5]]),
                                                 abs=0.01)
    slab.display.VoxlumeTransferFunction = box(color=RED).to_json()
    assert slab.row()[1, 0] == pytest.approx(red, abs=0.02)


def test_each_stereo_eye_equals_a_camera_at_that_eye(stage):
    stage.show(source(blobs()), box((30, None), color=RED, opacity=0.4), VoxlumeShade=0)
    surface = simple.Contour(source(blobs()), ContourBy="Density", Isosurfaces=[30])
    stage.look()
    stage.view.EyeAngle = 12
    eyes = [stage.screenshot(StereoMode=f"{eye} Eye Only") for eye in ("Left", "Right")]
    assert abs(eyes[0] - eyes[1]).max() > 0.5
    simple.HideAll(stage.view)
    simple.Show(surface, stage.view, Ambient=1)
    for eye, ours in zip(("Left", "Right"), eyes):
        outline = stage.screenshot(StereoMode=f"{eye} Eye Only")[..., :3].max(-1) > 0.05
        assert (outline != (ours[..., 0] > 0.05)).sum() < 0.05 * outline.sum()


def materials(stage, data):
    return sorted(boundary["materials"] for boundary in voxlume.boundaries(stage.show(data)))


@pytest.mark.parametrize("noise", [0, 1, 2, 4])
def test_suggest_finds_the_boundaries_of_the_phantom(plain_stage, noise):
    found = materials(plain_stage, simple.VoxlumePhantom(Resolution=128, Noise=noise))
    assert np.array(sorted(found, key=lambda pair: np.round(np.array(pair) / 30).tolist())) == \
        pytest.approx(np.array([[20, 150], [60, 150], [60, 240], [150, 240]]), abs=8)


@pytest.mark.parametrize("name, expected", [
    ("tooth", [(20, 160), (80, 160), (80, 240), (160, 240)]),
    ("engine", [(0, 140), (0, 240), (140, 240)])])
def test_suggest_on_real_data(plain_stage, name, expected):
    found = np.array(materials(plain_stage, real(name)))
    assert len(found) == len(expected)
    assert all(abs(found - pair).max(1).min() < 15 for pair in expected)


def test_the_blur_of_a_step_is_measured(plain_stage):
    radius = np.linalg.norm(np.stack(coordinates((64, 64, 64))) - 32, axis=0)
    ball = source(100 * special.ndtr((20 - radius) / 2), spacing=(3, 3, 3))
    boundary, = voxlume.boundaries(plain_stage.show(ball))
    assert boundary["sigma"] == pytest.approx(6, rel=0.12)


@pytest.mark.parametrize("values", [sum(coordinates((24, 24, 24))), np.ones((8, 8, 8))])
def test_data_without_boundaries_gets_a_picture(plain_stage, values):
    display = plain_stage.show(source(values))
    assert voxlume.suggest(display).to_json() == voxlume.suggest(display).to_json()
    plain_stage.look()
    assert centre(plain_stage.picture())[3] > 0.2


def test_a_thumbnail_is_the_view_in_small(stage, tmp_path):
    stage.view.ViewSize = [128, 128]
    display = stage.show(source(blobs()), box((30, None), color=RED, opacity=0.4))
    stage.look()
    expected, before = stage.picture(), display.VoxlumeTransferFunction
    small = np.asarray(voxlume.thumbnail(display).convert("RGBa")) / 255
    assert psnr(small, expected) > 28
    functions = voxlume.gallery(display, tmp_path / "sheet.png", side=64, columns=9)
    assert Image.open(tmp_path / "sheet.png").size == (64 * len(functions), 64)
    assert len(functions) > 1 and display.VoxlumeTransferFunction == before


def test_hls_mixing_stays_saturated(stage):
    function = voxlume.TransferFunction("hls").box(color=(1, 0, 0)).box(color=(0, 1, 0))
    assert Slab(stage, function).row()[50, :3] == pytest.approx([1, 1, 0], abs=0.01)


def test_a_question_from_within_an_update_is_refused(plain_stage):
    display, refusals = plain_stage.show(source(blobs())), []
    plain_stage.picture()

    def ask(*_):
        with pytest.raises(voxlume.VoxlumeError) as refusal:
            voxlume.probe(display, (16, 16, 16))
        refusals.append(str(refusal.value))

    ours = display.GetClientSideObject().GetActiveRepresentation()
    observer = ours.AddObserver("ProgressEvent", ask)
    display.VoxlumeTransferFunction = box((30, 100)).axis(0, range=(0, 200)).to_json()
    display.SMProxy.InvokeCommand("VoxlumePrepare")
    ours.RemoveObserver(observer)
    assert refusals and all("middle of an update" in text for text in refusals)
    assert voxlume.probe(display, (16, 16, 16))["values"][0] == pytest.approx(60, abs=1)
