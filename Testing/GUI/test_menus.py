"""Every source and filter by its menu entry and Apply, and Tools > Voxlume: Open."""

import re

import pytest
from paraview import simple, smtrace

from catalogue import LINES_AS, NEEDS, our_proxies, sample_file
from qt import QPoint, QtWidgets
from scans import write_series
from support import blobs, fetch

UNREADY_VIEW = re.compile("QOpenGLWidget: (Failed to create wrapper texture|No fbo)")


def check_picture(user):
    user.wait(300)
    user.view = simple.GetActiveViewOrCreate("RenderView")
    user.view.ResetCamera()
    shown = user.picture()
    simple.Hide(simple.GetActiveSource(), user.view)
    assert (abs(shown - user.picture()).max(axis=2) > 15).sum() > 60


def close_other_views(user):
    """Returns their kinds."""
    user.wait(300)
    others = [view for view in simple.GetViews() if view.GetXMLName() != "RenderView"]
    kinds = [view.GetXMLName() for view in others]
    for view in others:
        layout = simple.GetLayout(view)
        place = layout.GetViewLocation(view)
        simple.SetActiveView(simple.GetRenderViews()[0])
        simple.Delete(view)
        layout.Collapse(place)
    return kinds


def choose_file(user, dialog, path):
    user.focus(dialog)
    user.click(next(field for field in dialog.findChildren(QtWidgets.QLineEdit)
                    if field.objectName() in ("FileName", "EntityName")))
    user.xdotool("type", "--delay", 1, str(path))
    dialog.findChild(QtWidgets.QPushButton, "OK").click()


def choose_skeleton(user, dialog):
    """The dialog has a button for each input, and a tree that ends with the skeleton."""
    user.focus(dialog)
    dialog.findChildren(QtWidgets.QRadioButton)[-1].click()
    tree = dialog.findChild(QtWidgets.QWidget, "pipelineView")
    user.click(tree.mapToGlobal(QPoint(100, 10)))
    user.key("End")
    dialog.accept()


@pytest.mark.parametrize("group, name, label", our_proxies())
def test_menu_and_apply(user, tmp_path, group, name, label):
    if group == "filters":
        volume = simple.VoxlumePhantom(Kind=NEEDS.get(name, "Vessel Tree"), Resolution=32)
        volume.UpdatePipeline()
        skeleton = simple.CurveSkeleton(volume)
        skeleton.UpdatePipeline()
        simple.SetActiveSource(skeleton if LINES_AS.get(name) == "Input" else volume)
        user.wait()
    if LINES_AS.get(name, "Input") != "Input":
        user.once_open(QtWidgets.QApplication.activeModalWidget,
                       lambda dialog: choose_skeleton(user, dialog))
    menu = user.window.findChild(QtWidgets.QMenu, f"menu{group.title()}")
    menu.aboutToShow.emit()
    entry = user.action(label)
    assert entry.isEnabled()
    entry.trigger()
    user.wait(200)
    assert simple.GetActiveSource().GetXMLName() == name
    if name == "VoxlumeReader":
        user.enter("FileName", sample_file(tmp_path))
    user.click("Accept")
    if name == "VoxlumeReader":
        assert "32 x 32 x 32 voxels" in user.find("VoxlumeSummaryLabel").text()
    result, others = simple.GetActiveSource(), close_other_views(user)
    if others == ["XYChartView"]:
        # ParaView's progress bar can repaint a new chart before it is ready, and Qt 6 then warns.
        user.errors[:] = [text for text in user.errors if not UNREADY_VIEW.search(text)]
    if name == "SkeletonSummary":
        assert others == ["SpreadSheetView"] and fetch(result).GetNumberOfRows() > 0
    else:
        assert others == (["XYChartView"] if name == "StraightenedVolume" else [])
        check_picture(user)


def open_by_menu(user, path, answer):
    """`answer` gets the dialog that follows the choice of the file."""
    def choose(dialog):
        def follower():
            modal = QtWidgets.QApplication.activeModalWidget()
            return None if modal is dialog else modal

        user.once_open(follower, answer)
        choose_file(user, dialog, path)

    user.once_open(QtWidgets.QApplication.activeModalWidget, choose)
    user.action("Voxlume: Open…").trigger()
    user.wait(300)


def test_open_offers_the_series_and_its_trace_replays(user, tmp_path):
    write_series(tmp_path, blobs().astype("i2"))
    write_series(tmp_path, blobs()[::2].astype("i2"), name="b{}", SeriesInstanceUID="1.9",
                 SeriesNumber=9)

    def answer(dialog):
        dialog.setTextValue(dialog.comboBoxItems()[1])
        dialog.accept()

    smtrace.start_trace()
    open_by_menu(user, tmp_path, answer)
    trace = smtrace.stop_trace()
    user.screenshot("open")
    assert not user.find("Accept").isEnabled()
    for replay in (False, True):
        if replay:
            simple.Delete(simple.GetActiveSource())
            exec(trace, {})
        scan = simple.FindSource(tmp_path.name)
        assert scan.GetDataInformation().GetExtent()[5] == 15
        assert simple.GetDisplayProperties(scan).Representation == "Voxlume"
    check_picture(user)


def test_open_names_a_missing_slice_and_offers_to_fill_it(user, tmp_path):
    files, said = write_series(tmp_path, blobs().astype("i2")), []
    files[9].unlink()

    def answer(box):
        said.append(box.text())
        next(button for button in box.buttons() if button.text() == "Fill Gaps").click()

    open_by_menu(user, files[0], answer)
    assert "a slice is missing" in said[0]
    assert "Missing slices were interpolated" in user.find("VoxlumeSummaryLabel").text()
    check_picture(user)
