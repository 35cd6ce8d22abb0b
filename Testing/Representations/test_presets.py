import json
from xml.etree import ElementTree

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkPiecewiseFunction

import voxlume
from support import blobs, box, centre, data_file, psnr, real, source

VP = "1\n1\n0.7\n0.2\n0.3\n12\n6 0 0 50 0 50 0.5\n4 0 1 255 1\n8 0 1 0 0 100 0 0.5 1\n"


def only(path):
    preset, = voxlume.import_presets(path)
    return preset


def test_every_slicer_preset_has_the_values_of_its_file():
    path = data_file("slicer/presets.xml")
    nodes = ElementTree.parse(path).findall("VolumeProperty")
    presets = voxlume.import_presets(path)
    assert [preset.name for preset in presets] == [node.get("name") for node in nodes]
    for preset, node in zip(presets, nodes):
        numbers = {key: np.array(node.get(key).split()[1:], float)
                   for key in ("scalarOpacity", "colorTransfer", "gradientOpacity")}
        for curve in preset.function.features:
            assert np.ravel(curve["points"]) == pytest.approx(numbers["scalarOpacity"])
            assert np.ravel(curve["colors"]) == pytest.approx(numbers["colorTransfer"])
            band = [end for end in curve.get("ranges", [0, [0]])[1] if end is not None]
            assert curve["opacity"] == pytest.approx(
                np.interp(np.mean(band), *numbers["gradientOpacity"].reshape(-1, 2).T))
        assert preset.properties["VoxlumeSpecular"] == float(node.get("specular"))
    points = only(data_file("slicer/VolumeProperty.vp")).function.features[0]["points"]
    assert points == [[-17, 0], [13, 0], [103, 1], [235, 1]]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be"])
def test_encodings_and_line_ends_do_not_matter(tmp_path, encoding):
    (tmp_path / "crâne.vp").write_bytes(VP.replace("\n", "\r\n").encode(encoding))
    preset = only(tmp_path / "crâne.vp")
    assert preset.name == "crâne" and preset.properties["VoxlumeDiffuse"] == 0.7
    assert preset.function.features[0]["points"] == [[0, 0], [50, 0], [50, 0.5]]


@pytest.mark.parametrize("text, cause", [
    (VP.replace("6 0 0", "8 0 0"), "line 7: scalarOpacity announces 8 numbers and has 6"),
    (VP.replace("0.7", "0,7"), "line 3: word 1 is not a number: 0,7"),
    (VP[:18], "line 6|line 7"),
    ("<MRML>\n<VolumeProperty scalarOpacity='3 1 1 1'/></MRML>", "line 2: scalarOpacity has 3"),
    ("<MRML>\n\n<a></MRML>", "line 3: mismatched tag"), ("<MRML/>", "no volume preset"),
    ('[\n{"RGBPoints": [0, 1]}]', "line 2: .* is no preset"), ("", "empty"),
    ('{"ColorSpace": "RBG", "RGBPoints": [0, 1, 1, 1, 1, 0, 0, 0]}', "RBG"), ("// a", "JSON, XML"),
    ('{"voxlume": 2}', "version"), ("[" * 99, "nest")])
def test_a_broken_file_gives_its_name_line_and_cause(tmp_path, text, cause):
    (tmp_path / "broken.vp").write_text(text)
    with pytest.raises(voxlume.VoxlumeError, match=f"broken.vp: .*({cause})"):
        voxlume.import_presets(tmp_path / "broken.vp")


def test_a_paraview_preset_equals_paraviews_own_reading(tmp_path):
    points = [0, 0, 0.3, 0.4, 60, 0.8, 0.5, 0, 100, 0.2, 0.5, 0]
    colors = [0, 0.23, 0.3, 0.75, 100, 0.7, 0.02, 0.15]
    (tmp_path / "map.json").write_text(json.dumps(
        [{"Name": "map", "ColorSpace": "Diverging", "RGBPoints": colors, "Points": points}]))
    curve = only(tmp_path / "map.json").function.features[0]
    opacities, table = vtkPiecewiseFunction(), simple.GetColorTransferFunction("any")
    for point in np.reshape(points, (-1, 4)):
        opacities.AddPoint(*point)
    table.RGBPoints, table.ColorSpace, table.Discretize = colors, "Diverging", 0
    for x in np.linspace(1, 99, 20):
        assert np.interp(x, *np.transpose(curve["points"])) == pytest.approx(opacities.GetValue(x),
                                                                             abs=0.02)
        stops, expected = np.transpose(curve["colors"]), [0, 0, 0]
        table.GetClientSideObject().GetColor(x, expected)
        color = [np.interp(x, stops[0], row) for row in stops[1:]]
        assert color == pytest.approx(expected, abs=0.01)


@pytest.mark.parametrize("name", ["out.vp", "out.vp.json", "out.json"])
def test_export_and_import_keep_a_1d_picture(plain_stage, tmp_path, name):
    function = box((20, 40), color=(0, 0.5, 1), opacity=0.1).peak(80, 30, color=(1, 0.3, 0))
    display = plain_stage.show(source(blobs()), function, VoxlumeShade=0)
    plain_stage.look()
    before = plain_stage.picture()
    lost = voxlume.export_preset(display, tmp_path / name)
    assert "merged" in lost[0] and len(lost) == (2 if name == "out.json" else 1)
    display.VoxlumeTransferFunction = only(tmp_path / name).function.to_json()
    assert psnr(plain_stage.picture(), before) > 38
    display.VoxlumeTransferFunction = box((20, 40), (1, 5)).to_json()
    assert "third ax" in voxlume.export_preset(display, tmp_path / name)[0]


@pytest.mark.parametrize("name", ["out.vp", "out.vp.json"])
@pytest.mark.parametrize("spacing, shade", [(0.2, 0), (6, 1)])
def test_an_export_for_slicer_carries_the_material(plain_stage, tmp_path, name, spacing, shade):
    function = voxlume.TransferFunction().curve([(20, 0), (100, 0.3)], color=(1, 0.6, 0.3))
    display = plain_stage.show(source(blobs(), spacing=[spacing] * 3), function, VoxlumeShade=shade,
                               VoxlumeAmbient=0.5, VoxlumeDiffuse=0.4, VoxlumeSpecularPower=9)
    plain_stage.look()
    before = plain_stage.picture()
    assert voxlume.export_preset(display, tmp_path / name) == []
    voxlume.show(view=plain_stage.view, VoxlumeShade=1 - shade, VoxlumeAmbient=0, VoxlumeDiffuse=1,
                 VoxlumeSpecularPower=70, VoxlumeUnitDistance=99)
    voxlume.load(display, tmp_path / name)
    assert psnr(plain_stage.picture(), before) > 40
    assert display.VoxlumeUnitDistance == pytest.approx(1 if name == "out.vp" else spacing)


def test_an_export_lists_the_material_that_it_cannot_carry(plain_stage, tmp_path):
    display = plain_stage.show(source(blobs(), spacing=[1e-3] * 3), box((50, None), opacity=0.1))
    assert voxlume.export_preset(display, tmp_path / "a.vp") == ["the unit distance of 0.001"]
    display.VoxlumeShadows = 1
    assert voxlume.export_preset(display, tmp_path / "a.json") == [
        "the unit distance of 0.001", "Shade and the lighting", "the shadows"]


@pytest.mark.parametrize("spacing", [(0.25, 0.25, 0.25), (3, 3, 3), (1, 1, 2.5)])
def test_gradient_opacity_is_that_of_vtks_own_mapper(plain_stage, tmp_path, spacing):
    # The values rise by 2 from one voxel to the next along x. Opacity is a tenth of the gradient.
    (tmp_path / "a.vp").write_text("1\n0\n1\n0\n0\n1\n4 0 0.2 62 0.2\n4 0 0 10 1\n4 0 1 1 1\n")
    display = plain_stage.show(source(2.0 * np.indices((9, 32, 32))[2], spacing=spacing))
    voxlume.load(display, tmp_path / "a.vp")
    plain_stage.look((0, 0, 1), (0, 1, 0), parallel=True)
    opacity = 0.2 * (2 / spacing[0] * np.mean(spacing)) / 10
    assert centre(plain_stage.picture())[3] == pytest.approx(1 - (1 - opacity) ** (8 * spacing[2]),
                                                             rel=0.12)


def test_points_are_sorted_and_steps_keep_their_order(tmp_path):
    (tmp_path / "a.vp").write_text(VP.replace("6 0 0 50 0 50 0.5", "8 90 1 50 0 50 0.5 0 0"))
    assert only(tmp_path / "a.vp").function.features[0]["points"] == [
        [0, 0], [50, 0], [50, 0.5], [90, 1]]


def test_a_slicer_json_has_slicers_defaults(tmp_path):
    opacity = dict(points=[dict(x=0, y=0), dict(x=1, y=1)])
    (tmp_path / "a.vp.json").write_text(
        json.dumps(dict(volumeProperties=[dict(components=[dict(scalarOpacity=opacity)])])))
    properties = only(tmp_path / "a.vp.json").properties
    assert (properties["VoxlumeUnitDistance"], properties["VoxlumeShade"]) == (1, 0)


@pytest.mark.parametrize("switches", [dict(ColorSpace="HSV"), dict(ColorSpace="HSV", HSVWrap=1),
                                      dict(ColorSpace="RGB", UseLogScale=1),
                                      dict(ColorSpace="Lab", UseLogScale=1)])
def test_paraviews_switches_mean_what_they_do_there(tmp_path, switches):
    preset = dict(Name=f"switches {switches}", RGBPoints=[1, 1, 0, 0.2, 1e4, 1, 0.3, 0],
                  Points=[1, 0, 0.5, 0, 1e4, 1, 0.5, 0], **switches)
    (tmp_path / "map.json").write_text(json.dumps([preset]))
    assert simple.ImportPresets(str(tmp_path / "map.json"))
    colors, opacities = simple.GetColorTransferFunction("a"), simple.GetOpacityTransferFunction("a")
    assert colors.ApplyPreset(preset["Name"], False) and opacities.ApplyPreset(preset["Name"],
                                                                               False)
    colors.Discretize = 0
    curve = only(tmp_path / "map.json").function.features[0]
    stops, expected = np.transpose(curve["colors"]), [0, 0, 0]
    for x in np.geomspace(2, 9e3, 15):
        colors.GetClientSideObject().GetColor(x, expected)
        assert [np.interp(x, stops[0], row) for row in stops[1:]] == pytest.approx(expected,
                                                                                   abs=0.02)
        assert np.interp(x, *np.transpose(curve["points"])) == pytest.approx(
            opacities.GetClientSideObject().GetValue(x), abs=0.01)


def test_paraviews_files_may_have_comments_and_trailing_commas(tmp_path):
    (tmp_path / "map.json").write_text(
        '// mine\n[{"Name": "a, ] // b", /* red */ "RGBPoints": [0, 1, 0, 0, 1, 0, 0, 1,],},\n]')
    assert only(tmp_path / "map.json").name == "a, ] // b"


@pytest.mark.parametrize("text, cause", [
    ('{"voxlume": 1,\n"features": [], // none\n}', "line 2: JSON allows no trailing comma"),
    ('{"voxlume": 1,\n\n/* none */ "features": []}', "line 3: JSON allows no comment"),
    ('# mine\n{"voxlume": 1}', "line 1: JSON allows no comment"),
    ('{"features": [{"shape": "box"}]}', 'lacks "voxlume"')])
def test_a_slip_in_a_document_is_named(plain_stage, tmp_path, text, cause):
    (tmp_path / "a.voxlume.json").write_text(text)
    with pytest.raises(voxlume.VoxlumeError, match=cause):
        voxlume.load(plain_stage.show(source(blobs())), tmp_path / "a.voxlume.json")
    with pytest.raises(voxlume.VoxlumeError, match=cause):
        voxlume.TransferFunction.from_json(text)


def test_load_takes_one_of_several_presets(plain_stage, tmp_path):
    (tmp_path / "two.xml").write_text("<MRML>" + "".join(
        f"<VolumeProperty name='{name}' diffuse='{diffuse}' scalarOpacity='4 0 0 9 1'/>"
        for name, diffuse in (("a", 0.25), ("b", 0.5))) + "</MRML>")
    display = plain_stage.show(source(blobs()))
    for name, diffuse in ((None, 0.25), ("b", 0.5)):
        voxlume.load(display, tmp_path / "two.xml", name)
        assert display.VoxlumeDiffuse == diffuse
    with pytest.raises(voxlume.VoxlumeError, match="choose one of: a, b"):
        voxlume.load(display, tmp_path / "two.xml", "c")


def test_load_fits_a_preset_to_the_data(plain_stage, tmp_path):
    display = plain_stage.show(source(blobs() + 20))
    (tmp_path / "map.json").write_text('[{"RGBPoints": [0, 0, 0, 1, 0.5, 1, 1, 1, 1, 1, 0, 0]}]')
    voxlume.load(display, tmp_path / "map.json")
    curve = voxlume.function_of(display).features[0]
    assert [stop[0] for stop in curve["colors"]] == pytest.approx([20, 69, 118], abs=1)
    (tmp_path / "ct.vp").write_text(VP)
    voxlume.load(display, tmp_path / "ct.vp", offset=1000)
    assert voxlume.function_of(display).features[0]["points"] == [[1000, 0], [1050, 0], [1050, 0.5]]


@pytest.mark.parametrize("name", ["out.vp", "out.vp.json"])
def test_slicers_formats_keep_the_opacity_of_gradients(plain_stage, tmp_path, name):
    function = voxlume.TransferFunction().box((10, None), (8, None), opacity=0.2)
    display = plain_stage.show(source(blobs(), spacing=(2, 2, 2)), function, VoxlumeShade=0)
    plain_stage.look()
    before = plain_stage.picture()
    voxlume.export_preset(display, tmp_path / name)
    voxlume.load(display, tmp_path / name)
    assert psnr(plain_stage.picture(), before) > 28


def test_export_keeps_the_edges_of_a_faint_box(plain_stage, tmp_path):
    display = plain_stage.show(source(blobs()), box((40, 60), opacity=0.0005))
    voxlume.export_preset(display, tmp_path / "out.json")
    points = np.reshape(json.loads((tmp_path / "out.json").read_text())[0]["Points"], (-1, 4)).T
    assert np.interp([39, 41, 59, 61], *points[:2]) == pytest.approx([0, 5e-4, 5e-4, 0])


def test_export_keeps_crossings_and_steps_of_colour(plain_stage, tmp_path):
    def exported(function):
        voxlume.export_preset(plain_stage.show(source(blobs()), function), tmp_path / "out.json")
        preset = json.loads((tmp_path / "out.json").read_text())[0]
        return np.reshape(preset["Points"], (-1, 4)).T, np.reshape(preset["RGBPoints"], (-1, 4)).T

    crossing = voxlume.TransferFunction().curve([(0, 0.6), (100, 0)]).curve([(0, 0), (100, 1)])
    opacities, x = exported(crossing)[0], np.arange(100)
    assert np.interp(x, *opacities[:2]) == pytest.approx(np.maximum(0.6 - 0.006 * x, x / 100),
                                                         abs=0.01)
    colors = exported(box((20, 50), color=(1, 0, 0)).box((50, 80), color=(0, 0, 1)))[1]
    assert np.interp([25, 49, 51, 75], *colors[:2]) == pytest.approx([1, 1, 0, 0], abs=0.01)


def test_export_ends_where_the_range_has_few_numbers(plain_stage, tmp_path):
    low, high = 2.0 ** 60, 2.0 ** 60 + 1024
    crossing = voxlume.TransferFunction().curve([(low, 1), (high, 0)]).curve([(low, 0), (high, 1)])
    display = plain_stage.show(source(np.where(blobs() > 50, high, low)), crossing)
    voxlume.export_preset(display, tmp_path / "out.json")
    assert 8 <= len(json.loads((tmp_path / "out.json").read_text())[0]["Points"]) <= 40


def test_ct_presets_take_an_offset(plain_stage):
    display = plain_stage.show(real("head_small"))
    plain_stage.look()
    for name in voxlume.preset_names()[:8]:
        voxlume.apply_preset(display, name, offset=1000)
        assert centre(plain_stage.picture())[3] > 0.02, name
    voxlume.apply_preset(display, "CT bone", offset=1000)
    assert voxlume.function_of(display)["bone"]["points"][0] == [1170, 0]
    with pytest.raises(voxlume.VoxlumeError, match="CT lung"):
        voxlume.apply_preset(display, "CT liver")


def test_the_gelatin_of_a_real_photograph_goes(plain_stage):
    plain_stage.show(simple.PNGSeriesReader(FileNames=[data_file("cryosection.png")]))
    plain_stage.look((0, 0, 1), (0, 1, 0), parallel=True)
    picture = plain_stage.picture()
    solid = picture[picture[..., 3] > 0.5]
    assert len(solid) > 1500 and (solid[:, 2] > solid[:, 0] + 0.1).mean() < 0.02


def test_paraview_reads_an_exported_preset(plain_stage, tmp_path):
    function = voxlume.TransferFunction().curve([(20, 0), (60, 0.5), (100, 0.2)],
                                                colors=[(0, 1, 0, 0), (100, 0, 0, 1)])
    display = plain_stage.show(source(blobs()), function, VoxlumeShade=0, VoxlumeUnitDistance=1)
    plain_stage.look()
    before = plain_stage.picture()
    assert voxlume.export_preset(display, tmp_path / "out.json") == ["the unit distance of 1"]
    assert simple.ImportPresets(str(tmp_path / "out.json"))
    for proxy in (display.LookupTable, display.ScalarOpacityFunction):
        assert proxy.ApplyPreset("out", False)
    display.VoxlumeClassification = "Color Map"
    assert psnr(plain_stage.picture(), before) > 38


def test_the_users_library_and_the_photograph_presets(plain_stage, tmp_path, monkeypatch):
    monkeypatch.setattr(voxlume.presets, "library", lambda: tmp_path)
    display = plain_stage.show(simple.VoxlumePhantom(Kind="RGB", Resolution=40))
    plain_stage.look()
    for name in ("Photograph", "Photograph edges"):
        voxlume.apply_preset(display, name)
        picture = plain_stage.picture()
        assert centre(picture)[0] > centre(picture)[2] and picture[60, 20, 3] < 0.05
    voxlume.save(display, tmp_path / "mine.voxlume.json")
    voxlume.apply_preset(display, "Photograph")
    voxlume.apply_preset(display, voxlume.preset_names()[-1])
    assert np.array_equal(plain_stage.picture(), picture)
