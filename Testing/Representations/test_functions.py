"""The document, the Python package and Color Map mode."""

import json

import numpy as np
import pytest
from paraview import simple

import voxlume
from support import blobs, both_backends, box, centre, coordinates, psnr, real, source

FRONT = dict(direction=(0, -1, 0), parallel=True)


@pytest.mark.parametrize("how", ["assignment", "SetRepresentationType"])
def test_choosing_voxlume_from_outline_shows_a_picture(stage, how):
    display = simple.Show(source(blobs()), stage.view)
    assert display.Representation == "Outline"
    if how == "assignment":
        display.Representation = "Voxlume"
    else:
        display.SetRepresentationType("Voxlume")
    stage.look()
    assert display.ColorArrayName[1] == "Density"
    assert centre(stage.picture())[3] > 0.3


def test_editing_the_function_leaves_the_volume_alone(stage):
    display = stage.show(source(blobs()))
    stage.look()
    pictures = [stage.picture()]
    before = voxlume.status(display)
    for function in (box((30, 70)), box((30, 70), (2, 9), (-2, 2))):
        display.VoxlumeTransferFunction = function.to_json()
        pictures.append(stage.picture())
    display.VoxlumeClassification = "Color Map"
    display.VoxlumeShade, display.VoxlumeSamplesPerVoxel = 0, 3
    pictures.append(stage.picture())
    stage.look((1, 0, 0))
    stage.picture()
    after = voxlume.status(display)
    assert all(psnr(a, b) < 30 for a, b in zip(pictures, pictures[1:]))
    assert after["volumes_packed"] == before["volumes_packed"] == 1
    assert after["volumes_uploaded"] == before["volumes_uploaded"]
    assert after["functions_baked"] == before["functions_baked"] + 3


def test_a_broken_document_gives_one_error_and_the_last_good_function_stays(stage, errors):
    display = stage.show(source(blobs()), box((30, 70), name="good"))
    stage.look()
    expected = stage.picture()
    display.VoxlumeTransferFunction = (
        '{"voxlume": 1,\n"features": [\n{"shape": "box"},\n{"shape": "box", "opacity": 7}]}')
    assert np.array_equal(stage.picture(), expected) and np.array_equal(stage.picture(), expected)
    assert "line 4: features[1].opacity is 7" in errors.take_one()
    assert voxlume.function_of(display).features[0]["name"] == "good"


def test_the_builder_refuses_a_mistake_before_anything_changes(stage):
    data = source(blobs())
    display = stage.show(data)
    with pytest.raises(voxlume.VoxlumeError, match=r"features\[0\].colour is not a known key"):
        stage.show(data, box((0, 1), colour=(1, 0, 0)))
    assert display.VoxlumeTransferFunction == ""


def test_saving_the_default_function_and_loading_it_gives_the_same_picture(stage, tmp_path):
    display = stage.show(source(blobs()))
    path = tmp_path / "défaut.voxlume.json"
    voxlume.save(display, path)
    stage.look()
    expected = stage.picture()
    display.VoxlumeTransferFunction = box().to_json()
    voxlume.load(display, path)
    assert json.loads(path.read_text())["features"]
    assert np.array_equal(stage.picture(), expected)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_files_load_as_other_editors_save_them(stage, tmp_path, encoding):
    display = stage.show(source(blobs()))
    text = box((30, 70), name="émail").to_json()
    (tmp_path / "f.json").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    voxlume.load(display, tmp_path / "f.json")
    assert display.VoxlumeTransferFunction == text


@pytest.mark.parametrize("content, cause", [
    (b'{"voxlume": 1,\n "features": [}', "line 2"), (b'{\n"name": "\xe9"}', "line 2: this is not"),
    (b"", "empty"), (b'{"voxlume": 99}', "newer"), (b"[" * 99, "nested"), (None, "No such file")])
def test_a_broken_file_is_named_and_changes_nothing(stage, tmp_path, content, cause):
    display = stage.show(source(blobs()), box())
    if content is not None:
        (tmp_path / "bad.json").write_bytes(content)
    with pytest.raises(voxlume.VoxlumeError, match=f"bad.json: .*{cause}"):
        voxlume.load(display, tmp_path / "bad.json")
    assert display.VoxlumeTransferFunction == box().to_json()


def test_a_state_file_restores_the_picture(stage, tmp_path):
    stage.show(simple.VoxlumePhantom(Resolution=48), box((90, 130), (5, 40), (-5, 5)),
               VoxlumeClip=1, VoxlumeAmbient=0.6)
    stage.look()
    expected = stage.picture()
    simple.SaveState(str(tmp_path / "scene.pvsm"))
    simple.Delete(stage.view)
    simple.LoadState(str(tmp_path / "scene.pvsm"))
    stage.view = simple.GetRenderViews()[-1]
    stage.view.ViewSize = expected.shape[1::-1]
    assert psnr(stage.picture(), expected) > 60


@pytest.mark.parametrize("other", [None, (500, 600)], ids=["separable", "3D"])
def test_boundary_emphasis_falls_linearly_with_the_second_derivative(stage, other):
    """f'' is 2 throughout, half-way to the axis's extreme."""
    function = box(opacity=0.2, emphasis=0.8).axis(2, "second_derivative", range=(-4, 4))
    if other:
        function.box(other, emphasis=0.1, opacity=0.01)
    picture = stage.alone(source(coordinates((40, 6, 40))[0] ** 2), function, FRONT)
    assert centre(picture)[3] == pytest.approx(1 - (1 - 0.2 * 0.6) ** 5, abs=0.012)


@pytest.mark.parametrize("combine, opacity", [("maximum", 0.3), ("sum", 0.4)])
def test_overlaps_combine_with_opacity_weighted_colour(stage, combine, opacity):
    function = (voxlume.TransferFunction(combine).box(color=(1, 0, 0), opacity=0.3)
                .box(color=(0, 0, 1), opacity=0.1).box(color=(0, 1, 0), visible=False))
    picture = stage.alone(source(np.ones((9, 2, 9))), function, FRONT, VoxlumeShade=0)
    assert centre(picture) == pytest.approx(opacity * np.array([0.75, 0, 0.25, 1]), abs=0.005)


def test_the_second_derivative_isolates_the_phantoms_dentin_boundary(stage):
    """Seen from the side, only background/dentin lies below the crown."""
    tooth = simple.VoxlumePhantom(Resolution=96, Noise=0)
    flat, deep = (stage.alone(tooth, box((92, 118), (15, 48), second, opacity=0.8), FRONT)[..., 3]
                  for second in (None, (-5, 5)))
    crown, roots = slice(20, 42), slice(62, 95)
    assert deep[crown].sum() < 0.03 * flat[crown].sum()
    assert deep[roots].sum() > 0.7 * flat[roots].sum()


def against_stock(stage, data, points):
    """The worse of the two back ends."""
    display = stage.show(data, VoxlumeClassification="Color Map", VoxlumeShade=0)
    display.ScalarOpacityFunction.Points = points
    stage.look()
    ours = both_backends(stage, display)
    display.SetRepresentationType("Volume")
    display.VolumeRenderingMode = "GPU Based"
    stock = stage.picture()
    return min(psnr(picture, stock) for picture in ours)


def test_color_map_mode_matches_stock_volume(plain_stage):
    points = [37, 0, 0.7, 0.4, 150, 0.05, 0.5, 0, 277, 0.5, 0.5, 0]
    assert against_stock(plain_stage, simple.Wavelet(WholeExtent=[-30, 30] * 3), points) > 28


@pytest.mark.parametrize("name, points", [
    ("head_ct", [(0, 0), (30, 0), (45, .02), (70, 0), (95, 0), (130, .8), (255, .9)]),
    ("vessels", [(0, 0), (60, 0), (110, .7), (255, .9)]),
    ("heptane", [(0, 0), (10, 0), (60, .01), (255, .08)])])
def test_color_map_mode_matches_stock_volume_on_real_data(plain_stage, name, points):
    assert against_stock(plain_stage, real(name), [v for p in points for v in (*p, 0.5, 0)]) > 28


def test_color_map_mode_follows_the_colour_editor(stage):
    display = stage.show(source(blobs()), VoxlumeClassification="Color Map", VoxlumeShade=0)
    stage.look()
    stage.picture()
    display.LookupTable.RGBPoints = [0, 0, 1, 0, 100, 0, 1, 0]
    picture = stage.picture()
    assert picture[..., 1].max() > 0.9 and picture[..., 0].max() < 0.02


@pytest.mark.parametrize("name", ["tooth", "head_ct", "head_small", "engine", "vessels", "bonsai",
                                  "heptane", "brain_mri"])
def test_the_default_function_shows_an_object_and_not_a_block(stage, name):
    alpha = stage.alone(real(name))[..., 3]
    assert 0.02 < (alpha > 0.4).mean() < 0.5
    assert (alpha < 0.05).mean() > 0.4
