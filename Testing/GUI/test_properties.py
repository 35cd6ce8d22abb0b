"""Our widgets in the Properties panel."""

import numpy as np
import pytest
from paraview import simple

from qt import QPoint, QtWidgets
from shapes import line, polyline
from support import moved_by


def test_the_light_is_dragged_in_the_view(user):
    user.show(simple.VoxlumePhantom(Resolution=41), VoxlumeShadows=1, VoxlumeLightFollowsCamera=0,
              VoxlumeLightDirection=[0, 0, -1], **moved_by(30, 0, 0))
    user.until(lambda: "Drawn with" in user.find("VoxlumeStatusLabel").text())
    user.wait(400)
    user.tick("VoxlumeDragLight")
    assert user.find("VoxlumeDragLight").isChecked()
    user.wait(200)
    handle = user.in_view((50, 20, 20 + 0.4 * 40 * np.sqrt(3)))
    user.drag(handle, handle + QPoint(120, 60))
    user.screenshot("properties_light")
    assert np.hypot(*user.display.VoxlumeLightDirection[:2]) > 0.3
    user.key("ctrl+z")
    assert list(user.display.VoxlumeLightDirection) == [0, 0, -1]


def test_start_snaps_to_the_skeleton(user):
    volume = simple.VoxlumePhantom(Resolution=41)
    user.show(volume)
    path = simple.SkeletonTraversal(Input=volume, Start=[5, 5, 5], End=[35, 35, 35],
                                    Skeleton=polyline(line((20, 20, 0), (20, 20, 40))[::57]))
    path.UpdatePipeline()
    user.wait(600)
    user.drag(user.in_view((5, 5, 5)), user.in_view((5, 5, 15)))
    user.click("Accept")
    assert path.Start[:2] == pytest.approx([20, 20]) and path.Start[2] > 8


def test_the_help_button_opens_the_filters_page(user):
    volume = simple.VoxlumePhantom(Resolution=16)
    user.show(volume)
    simple.CurveSkeleton(Input=volume)
    user.wait(300)
    user.click("Help")
    window = user.window.findChild(QtWidgets.QWidget, "pqHelpWindow")
    user.until(lambda: any("Pruning" in page.toPlainText()
                           for page in window.findChildren(QtWidgets.QTextBrowser)))
    window.close()


def test_diagnose_gives_a_report_to_copy(user):
    user.show(simple.VoxlumePhantom(Resolution=16))
    before = user.picture()
    user.click("VoxlumeDiagnose")
    user.until(lambda: user.window.findChild(QtWidgets.QDialog, "VoxlumeDiagnosis"))
    dialog = user.window.findChild(QtWidgets.QDialog, "VoxlumeDiagnosis")
    user.wait(300)
    user.focus(dialog)
    user.click("VoxlumeCopyReport")
    assert "The back ends agree" in QtWidgets.QApplication.clipboard().text()
    dialog.close()
    assert np.array_equal(user.picture(), before)


def test_a_right_click_on_the_volume_opens_its_menu(user):
    user.show(simple.VoxlumePhantom(Resolution=41))

    def hide(menu):
        user.click_in_popup(menu, "Hide")

    done = user.once_open(QtWidgets.QApplication.activePopupWidget, hide)
    centre = user.in_view((20, 20, 20))
    user.xdotool("mousemove", centre.x(), centre.y(), "click", 3)
    user.until(lambda: done)
    user.until(lambda: not user.display.Visibility)
