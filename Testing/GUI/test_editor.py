import numpy as np
import pytest
from paraview import simple, smtrace

import voxlume
from qt import QPoint, QtCore, QtWidgets
from support import blobs, box, coordinates, real, source


def phantom():
    return simple.VoxlumePhantom(Resolution=48)


def test_probe_keep_recolour_undo_and_reload(user, tmp_path):
    user.show(real("tooth"), page="Probe", direction=(0, -1, 0))
    user.tick("VoxlumeSlice")
    y = user.display.VoxlumeClipOrigin[1]
    column = [(45, y, z) for z in range(100, 145)]
    values = np.array([voxlume.probe(user.display, point)["values"] for point in column])
    boundary = column[np.argmax(values[:, 0] > 198)]
    user.click(user.in_view(boundary))
    assert list(user.display.VoxlumeProbePosition) == pytest.approx(boundary, abs=0.6)
    assert user.display.VoxlumeProbeFeature == "Blob"
    user.screenshot("editor_probe")

    user.key("k")
    assert len(user.features) == 1 and 175 < np.mean(user.features[0]["ranges"][0]) < 220
    assert user.display.VoxlumeProbeFeature == "None"
    user.tick("VoxlumeSlice")
    user.tab("VoxlumePages", "Features")
    kept, before = user.document, user.picture()
    middle = user.in_plot(*np.mean(user.features[-1]["ranges"][:2], axis=1))
    user.drag(middle, middle - QPoint(150, 0), button=3)
    recoloured = user.document
    user.key("ctrl+z")
    assert user.document == kept
    user.click(user.window.findChild(QtWidgets.QToolBar, "MainControlsToolbar").widgetForAction(
        user.window.findChild(QtCore.QObject, "actionRedo")))
    assert user.document == recoloured
    after = user.picture()
    red_over_blue = [(picture[..., 0] - picture[..., 2] > 60).sum() for picture in (before, after)]
    assert red_over_blue[0] > 500 and red_over_blue[1] < 50
    user.screenshot("editor_features")

    simple.SaveState(str(tmp_path / "state.pvsm"))
    simple.Delete(simple.GetActiveSource())
    simple.LoadState(str(tmp_path / "state.pvsm"))
    user.wait(300)
    user.view = simple.GetRenderViews()[-1]
    simple.SetActiveView(user.view)
    simple.SetActiveSource(next(iter(simple.GetSources().values())))
    user.wait(300)
    assert abs(user.picture() - after).max() <= 1
    assert user.find("VoxlumeFeatures").item(0).text() == "probe 1"


@pytest.mark.parametrize("low, high", [(0, 1e-3), (-1000, 3000)])
def test_handles_are_grabbable_on_any_range(user, low, high):
    span = high - low
    user.show(source(low + span * blobs() / 100))
    user.choose("VoxlumeAdd", "box")
    (left, right), (_, top) = user.features[0]["ranges"][:2]
    user.drag(user.in_plot(right, top), user.in_plot(low + 0.8 * span, top))
    assert user.features[0]["ranges"][0] == pytest.approx([left, low + 0.8 * span], abs=0.01 * span)
    user.drag(user.in_plot(low + 0.6 * span, top / 2), user.in_plot(low + 0.5 * span, top / 2))
    assert user.features[0]["ranges"][0][1] == pytest.approx(low + 0.7 * span, abs=0.015 * span)
    user.key("ctrl+z")
    assert user.features[0]["ranges"][0][1] == pytest.approx(low + 0.8 * span, abs=0.01 * span)


def test_shapes_numbers_and_the_list(user):
    user.show(phantom())
    user.choose("VoxlumeAdd", "triangle")
    centre, top = user.features[0]["center"], user.features[0]["thresholds"][1]
    user.drag(user.in_plot(centre, top), user.in_plot(centre + 30, top))
    assert user.features[0]["shear"] == pytest.approx(30, abs=2)
    user.enter("width", "25")
    user.enter("opacity", "7")
    assert "between 0 and 1" in user.find("VoxlumeMessage").text()
    assert (user.features[0]["width"], user.features[0]["opacity"]) == (25, 0.6)
    user.click("VoxlumeCopy")
    user.choose("VoxlumeAdd", "curve")
    user.click("VoxlumeSolo")
    assert [feature["visible"] for feature in user.features] == [False, False, True]
    user.click("VoxlumeDelete")
    assert [feature["name"] for feature in user.features] == ["triangle 1", "triangle 1 copy"]


def test_a_trace_replays(user):
    user.show(phantom(), box((100, 200), name='a "b" \\ é'))
    smtrace.start_trace()
    user.drag(user.in_plot(150, 12), user.in_plot(170, 12))
    script, edited = smtrace.stop_trace(), user.document
    assert script.count(".VoxlumeTransferFunction =") == 1
    user.display.VoxlumeTransferFunction = ""
    exec(script, {})
    assert user.document == edited


@pytest.mark.parametrize("upset", ["switch", "hide", "delete"])
def test_losing_the_source_in_mid_drag_does_no_harm(user, upset):
    other, edited = simple.Sphere(), phantom()
    user.show(edited, box((100, 200)), page="Probe")
    user.drag(user.in_plot(150, 12), user.in_plot(170, 12), release=False)
    {"switch": lambda: simple.SetActiveSource(other), "hide": lambda: simple.Hide(edited),
     "delete": lambda: simple.Delete(edited)}[upset]()
    user.xdotool("mousemove_relative", 20, 0)
    user.xdotool("mouseup", 1)
    assert not user.find("VoxlumePlot").isEnabled()
    user.show(phantom() if upset == "delete" else edited)
    before = user.document
    user.choose("VoxlumeAdd", "peak")
    assert user.document != before
    user.key("ctrl+z")
    assert user.document == before


def test_the_probe_and_focus_points_drag_in_the_view(user):
    user.show(phantom(), box((100, None)), page="Probe")
    start = list(user.display.VoxlumeProbePosition)
    user.drag(user.in_view(start), user.in_view(start) - QPoint(0, 40))
    assert user.display.VoxlumeProbePosition[2] > start[2]
    user.tick("VoxlumeDropPoints")
    user.click(user.in_view(start) - QPoint(20, 70))
    point, = user.document["focus"]["points"]
    assert point == pytest.approx(list(user.display.VoxlumeProbePosition))
    user.tick("VoxlumeDropPoints")
    for name in ("VoxlumeClip", "VoxlumeShowPlane"):
        user.tick(name)
    user.screenshot("editor_handles")
    user.tick("VoxlumeShowPlane")


def test_a_traced_line_draws_the_arch_of_the_boundary_that_it_crosses(user):
    x, y, z = (axis - 23.5 for axis in coordinates((48, 48, 48)))
    # At value v, a logistic step of height 100 and width 1.5 has the gradient v (100 - v) / 150.
    radius = np.sqrt(x * x + y * y + z * z)
    user.show(source(100 / (1 + np.exp((radius - 14) / 1.5))), page="Probe")
    plot = user.find("VoxlumePlot")

    def colors():
        picture = plot.grab().toImage()
        places = [plot.mapFromGlobal(user.in_plot(*place))
                  for place in [(15, 8.5), (30, 13.8), (80, 10.6), (50, 6)]]
        return np.array([[picture.pixelColor(place + QPoint(0, dy)).getRgb() for dy in range(-5, 6)]
                         for place in places])

    before = colors()
    user.tick("VoxlumeShowLine")
    user.wait(200)
    assert list(np.abs(colors() - before).max(axis=(1, 2)) > 40) == [True, True, True, False]
    user.tick("VoxlumeShowLine")
    user.wait(200)
    assert np.array_equal(colors(), before)


def test_axes_are_chosen_in_the_editor(user):
    user.show(simple.VoxlumePhantom(Kind="Multivariate", Resolution=32), page="Axes")
    second = user.find("VoxlumeAxis1")
    user.choose(second.findChild(QtWidgets.QComboBox, "array"), "Humidity")
    assert user.document["axes"][1] == {"quantity": "value", "array": "Humidity"}
    quantity = second.findChild(QtWidgets.QComboBox, "quantity")
    assert second.title() == "Axis 2: Humidity" and quantity.findText("hue") < 0
    user.choose(quantity, "multi_gradient")
    user.choose("VoxlumeGroup", "Pressure")
    assert sorted(user.document["axes"][1]["arrays"]) == ["Humidity", "Temperature"]


def test_a_colour_quantity_has_its_controls(user):
    user.show(simple.VoxlumePhantom(Kind="RGB", Resolution=24), page="Axes")
    first = user.find("VoxlumeAxis0")
    for name, choice in (("quantity", "color_gradient"), ("space", "rgb"), ("primaries", "ntsc")):
        user.choose(first.findChild(QtWidgets.QComboBox, name), choice)
    assert user.document["axes"][0] == dict(quantity="color_gradient", space="rgb",
                                            primaries="ntsc")


def test_the_probe_tutorial_on_the_phantom_and_reset(user):
    tooth = simple.VoxlumePhantom(Resolution=64)
    user.show(tooth, page="Probe", direction=(0, -1, 0))
    user.tick("VoxlumeSlice")
    column = [(32, 31.5, z) for z in np.arange(36, 60, 0.25)]
    values = np.array([voxlume.probe(user.display, point)["values"][0] for point in column])
    user.click(user.in_view(column[np.argmax(values > 195)]))
    user.key("k")
    user.click(user.in_view((32, 31.5, 30)))
    assert 175 < np.mean(user.features[0]["ranges"][0]) < 220
    user.tab("VoxlumePages", "Features")
    middle = user.in_plot(*np.mean(user.features[0]["ranges"][:2], axis=1))
    user.xdotool("keydown", "Shift_L")
    user.drag(middle, middle + QPoint(-120, 40), button=3)
    user.xdotool("keyup", "Shift_L")
    assert user.features[0]["opacity"] < 0.7 and np.ptp(user.features[0]["color"]) < 0.55
    user.click("VoxlumeReset")
    assert user.display.VoxlumeProbeFeature == "None" and not user.features


def test_an_opacity_thumbnail_keeps_the_proportions_of_other_peaks(user):
    peaks = voxlume.TransferFunction()
    for center, opacity in ((40, 0.5), (100, 0.1), (200, 0.4)):
        peaks.peak(center, 30, opacity=opacity)
    user.show(phantom(), peaks, page="Guided")
    user.tab("VoxlumeSteps", "3 Opacity")
    user.thumbnail(1)
    assert [peak["opacity"] for peak in user.features] == [0.02, 0.05, 0.2]
    previews = user.editor.findChildren(QtWidgets.QLabel, "VoxlumePeakPreview")
    assert sum(each.isVisible() and not each.pixmap().isNull() for each in previews) == 3
    user.tab("VoxlumeSteps", "1 Range")


def test_an_axis_without_a_quantity_keeps_its_default_and_its_range(user):
    user.show(phantom(), box((100, None)).axis(1, range=(1, 500)), page="Axes")
    second = user.find("VoxlumeAxis1")
    assert second.findChild(QtWidgets.QComboBox, "quantity").currentText() == "gradient"
    user.choose(second.findChild(QtWidgets.QComboBox, "scale"), "log")
    assert user.document["axes"][1] == {"quantity": "gradient", "range": [1, 500], "scale": "log"}


def test_skin_and_bone_from_thumbnails_alone(user):
    user.show(real("head_ct"), page="Guided")
    user.thumbnail(1)
    user.screenshot("editor_guided")
    user.tab("VoxlumeSteps", "2 Colour")
    user.thumbnail(6)
    user.click("VoxlumeAnotherPeak")
    user.thumbnail(6)
    user.tab("VoxlumeSteps", "2 Colour")
    user.thumbnail(11)
    user.tab("VoxlumeSteps", "3 Opacity")
    user.thumbnail(7)
    user.screenshot("editor_opacity")
    skin, bone = user.features
    assert 15 < skin["center"] < 55 < 100 < bone["center"] and skin["opacity"] < bone["opacity"]
    picture = user.picture()
    assert (picture[..., 2] - picture[..., 0] > 20).sum() > 1000
    assert ((picture[..., 0] > 150) & (picture[..., 0] > picture[..., 2])).sum() > 1000


def test_a_thumbnail_adds_a_peak_beside_a_suggested_surface(user):
    surface = voxlume.TransferFunction().peak(9, 18, axis=1, profile="ramp", ranges=[(30, 50)])
    user.show(simple.VoxlumePhantom(Resolution=32), surface, page="Guided")
    user.tab("VoxlumeSteps", "1 Range")
    user.thumbnail(6)
    assert user.features[0] == surface.features[0] and 100 < user.features[1]["center"] < 200


def test_suggest_and_its_overruling(user):
    user.show(simple.VoxlumePhantom(Resolution=96))
    user.click("VoxlumeSuggest")
    assert len(user.features) == 4
    assert user.find("VoxlumeMessage").text().startswith("Taken for a CT, because")
    user.choose("VoxlumeSuggestAs", "As a photograph")
    assert "3 or 4 components" in user.find("VoxlumeMessage").text() and len(user.features) == 4
    user.choose("VoxlumeSuggestAs", "As a smooth field")
    assert user.features[0]["name"] == "shell 1"


def test_presets_are_thumbnails_that_a_slider_shifts(user):
    user.show(source((blobs(48) * 17).astype("i2")))
    user.click("VoxlumePresets")
    assert "Hounsfield units plus" in user.find("VoxlumePresetNote").text()
    user.thumbnail(2)
    user.screenshot("editor_presets")
    skin, bone = user.features
    assert skin["name"] == "skin" and abs(bone["points"][0][0] - 1160) < 30
    middle = user.centre(user.find("VoxlumePresetShift"))
    user.drag(middle, middle + QPoint(60, 0), release=False)
    moved = user.features[1]["points"][0][0] - bone["points"][0][0]
    user.xdotool("mouseup", 1)
    assert moved > 50 and user.features[0]["colors"][0][0] == pytest.approx(
        skin["colors"][0][0] + moved)
    user.key("ctrl+z")
    assert user.features == [skin, bone]
    user.click("VoxlumePresets")


def test_one_action_plays_a_traversal(user):
    user.show(simple.VoxlumePhantom(Kind="Vessel Tree", Resolution=48), page="Traversals")

    def answer(dialog):
        dialog.setDoubleValue(130)
        dialog.accept()

    user.once_open(QtWidgets.QApplication.activeModalWidget, answer)
    user.action("Voxlume: Traverse…").trigger()
    user.wait(300)
    user.display = simple.GetDisplayProperties(simple.GetActiveSource(), user.view)
    assert user.display.VoxlumeTraversalProgress == 1
    assert (np.diff(user.picture()[..., 2::-2]) > 80).sum() > 200
    user.choose("VoxlumeFunction", "Traversal 1")
    user.enter("length", "0.5")
    assert user.document["traversals"][0]["length"] == 0.5
    user.enter("VoxlumeTraversalProgress", "0.6")
    assert user.display.VoxlumeTraversalProgress == 0.6
    user.screenshot("editor_traversals")
    play = user.find("VoxlumePlay")
    QtCore.QTimer.singleShot(0, play.click)
    play.click()
    assert user.display.VoxlumeTraversalProgress < 0.5


REPORT_EVERY = """
from paraview.modules.vtkRemotingCore import vtkProcessModule
vtkProcessModule.GetProcessModule().GetActiveSession().GetProgressHandler().SetProgressInterval({})
"""


def test_progress_upsets_no_frame(user):
    """A server sends its progress once a second, so without this a test would seldom meet any."""
    user.show(simple.Wavelet(WholeExtent=[-100, 100] * 3))
    pace = simple.ProgrammableSource(Script=REPORT_EVERY.format(0))
    pace.UpdatePipeline()
    for top in (300, 400, 500):
        user.display.VoxlumeTransferFunction = box((100, None)).axis(0, range=(0, top)).to_json()
        simple.Render(user.view)
        user.wait()
    pace.Script = REPORT_EVERY.format(1)
    pace.UpdatePipeline()
    assert not user.warnings()


def test_the_bars_window_and_colour_a_peak(user):
    user.show(phantom(), voxlume.TransferFunction().peak(100, 20), page="Guided")
    user.tab("VoxlumeSteps", "1 Range")
    bar = user.find("VoxlumeRangeBar")
    user.drag(user.centre(bar), user.centre(bar) + QPoint(bar.width() // 4, -40))
    low, high = voxlume.status(user.display)["axis_ranges"][0]
    assert user.features[0]["center"] == pytest.approx(100 + (high - low) / 4, abs=2)
    assert user.features[0]["width"] == pytest.approx(40, abs=1)
    user.tab("VoxlumeSteps", "2 Colour")
    bar = user.find("VoxlumeColorBar")
    user.drag(user.centre(bar), bar.mapToGlobal(QPoint(bar.width() // 3, 0)))
    assert user.features[0]["color"] == pytest.approx([0, 1, 0], abs=0.03)


def test_the_clip_plane_is_dragged_in_the_view(user):
    user.show(phantom(), page="Probe", VoxlumeClip=1, VoxlumeProbePosition=[0, 0, 0])
    user.tick("VoxlumeShowPlane")
    user.wait(200)
    start = list(user.display.VoxlumeClipOrigin)
    user.drag(user.in_view(start), user.in_view(start) - QPoint(0, 60))
    moved = list(user.display.VoxlumeClipOrigin)
    user.tick("VoxlumeShowPlane")
    assert moved[2] > start[2] + 2
