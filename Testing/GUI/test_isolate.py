"""Structures in a few clicks, and what else the editor lets the user point at."""

import numpy as np
import pytest
from paraview import simple, smtrace
from scipy import ndimage

import voxlume
from qt import QPoint, QtWidgets
from support import blobs, box, data_file, field, real, source


def first_picture(user, volume, direction=(0, -1, 0)):
    user.show(volume, page="Isolate", direction=direction)
    user.click("VoxlumeSuggest")
    user.before = {name: getattr(user.display, name) for name in (
        "VoxlumeTransferFunction", "VoxlumeClip", "VoxlumeSliceOpacity")}
    smtrace.start_trace()


def check_replay(user):
    trace, picture = smtrace.stop_trace(), user.picture()
    for name, value in user.before.items():
        setattr(user.display, name, value)
    assert abs(user.picture() - picture).max() > 60
    exec(trace.split("# Saving camera")[0].split("#====")[0], {})
    assert abs(user.picture() - picture).mean() < 0.1


def isolated(user):
    mask = voxlume.mask(user.display)
    voxels = field(mask, "Mask") > 0
    simple.Delete(mask)
    return voxels


def test_one_click_isolates_the_pulp_with_its_canals(user):
    first_picture(user, real("tooth"))
    user.click(user.in_view((51, 46, 92)))
    user.screenshot("editor_isolate")
    check_replay(user)
    pulp = isolated(user)
    assert f"{pulp.sum()} voxels" in user.find("VoxlumeSize").text()
    assert 9000 < pulp.sum() < 18000 and ndimage.label(pulp[55], np.ones((3, 3)))[1] == 3


def test_one_click_isolates_a_vessel_tree(user):
    volume = real("vessels")
    first_picture(user, volume, (-1, 0, 0))
    user.click(user.in_view((21.6, 49.7, 52)))
    check_replay(user)
    parts = ndimage.label(field(volume, "Density") >= user.features[-1]["ranges"][0][0],
                          np.ones((3, 3, 3)))[0]
    tree = parts == parts[52, 69, 30]
    assert tree.sum() > 80000 and (isolated(user) != tree).sum() < 0.03 * tree.sum()


def test_three_clicks_isolate_the_lesion(user):
    volume = real("brain_mri")
    first_picture(user, volume)
    user.tick("VoxlumeSlice")
    middle = user.in_view((62, 80, 70))
    user.xdotool("mousemove", middle.x(), middle.y(), "click", "--repeat", 28, "--delay", 5, 5)
    depth = user.display.VoxlumeClipOrigin[1]
    assert depth == pytest.approx(45, abs=1.5)
    user.click(user.in_view((33, depth, 75)))
    user.screenshot("editor_lesion")
    user.tick("VoxlumeSlice")
    check_replay(user)
    lesion = isolated(user)
    assert 2500 < lesion.sum() < 12000 and not lesion[..., 62:].any()
    assert np.median(field(volume, "FLAIR")[lesion]) > 170


def test_two_clicks_remove_the_head_rest(user):
    first_picture(user, voxlume.open(data_file("files/ct_tilted")), (0, -1, 0.5))
    user.click("VoxlumeRemoveThis")
    for plate in ((-98.1, 0.1, 97), (95.2, 8, 98.9)):
        user.click(user.in_view(plate))
    check_replay(user)
    hits = [voxlume.pick(user.display, (-300, 0, z), (300, 0, z)) for z in (70, 97)]
    assert all(hit and hit[0] > -80 for hit in hits)


def test_add_widen_and_make_a_mask_on_the_phantom(user):
    tooth = simple.VoxlumePhantom(Resolution=96)
    user.show(tooth, page="Isolate", direction=(0, -1, 0))
    section = field(tooth, "Density")[:, 47]
    pulp, enamel = (np.unravel_index(ndimage.distance_transform_edt(each).argmax(), each.shape)
                    for each in (section < 35, section > 220))
    user.tick("VoxlumeSlice")
    user.click(user.in_view((pulp[1], 47.5, pulp[0])))
    (feature,), at = user.features, user.in_view((80, 47.5, 80))
    user.xdotool("keydown", "Shift_L")
    user.drag(at, at - QPoint(80, 0))
    user.xdotool("keyup", "Shift_L")
    assert 20 < user.features[0]["ranges"][0][1] < feature["ranges"][0][1] - 5
    user.key("ctrl+z")
    assert user.features == [feature]
    user.click(user.in_view((enamel[1], 47.5, enamel[0])))
    assert user.features[0] == feature and user.features[1]["ranges"][0][0] > 150
    voxels = voxlume.size_of(user.display)["voxels"]
    user.click("VoxlumeMakeMask")
    assert field(simple.FindSource("FeatureMask1"), "Mask").sum() == voxels > 500


def test_the_crop_box_is_dragged(user):
    user.show(source(blobs()), page="Isolate", direction=(0, -1, 0))
    user.tick("VoxlumeCrop")
    user.drag(user.in_view((31, 15.5, 15.5)), user.in_view((20, 15.5, 15.5)))
    user.screenshot("editor_crop")
    assert list(user.display.VoxlumeCropBounds) == pytest.approx([0, 20, 0, 31, 0, 31], abs=1)


def test_paraviews_idle_controls_are_hidden_or_point_here(user):
    user.show(source(blobs()), box((30, None), color=(0, 1, 0)))
    panel = user.window.findChild(QtWidgets.QWidget, "propertiesPanel")
    maps = user.window.findChild(QtWidgets.QDockWidget, "colorMapEditorDock")

    def shows_opacity():
        return any(each.isVisible() for each in panel.findChildren(QtWidgets.QWidget, "Opacity"))

    assert not shows_opacity()
    user.window.tabifyDockWidget(user.editor, maps)
    maps.show()
    maps.raise_()
    user.wait(200)
    user.screenshot("color_map_notice")
    user.click("VoxlumeUseColorMap")
    maps.hide()
    assert user.display.VoxlumeClassification == "Color Map"
    user.display.SetRepresentationType("Surface")
    user.wait(200)
    assert shows_opacity()
    user.click("VoxlumeSwitch")
    assert user.display.Representation == "Voxlume"


def test_traverse_traces_and_a_click_sets_its_root(user):
    tree = simple.VoxlumePhantom(Kind="Vessel Tree", Resolution=48)
    user.show(tree, page="Traversals", direction=(0, -1, 0))
    user.once_open(QtWidgets.QApplication.activeModalWidget, lambda dialog: dialog.reject())
    user.action("Voxlume: Traverse…").trigger()
    assert simple.GetActiveSource() == tree

    def answer(dialog):
        dialog.setDoubleValue(130)
        dialog.accept()

    def halfway():
        scene = simple.GetAnimationScene()
        scene.GoToFirst()
        scene.AnimationTime = 0.5
        return user.picture()

    def clear(keep):
        for _, each in sorted(simple.GetSources().items(), key=lambda item: -int(item[0][1])):
            if each != keep:
                simple.Delete(each)

    smtrace.start_trace()
    user.once_open(QtWidgets.QApplication.activeModalWidget, answer)
    user.action("Voxlume: Traverse…").trigger()
    user.wait(300)
    trace, expected = smtrace.stop_trace(), halfway()
    clear(keep=tree)
    exec(trace.split("#====")[0], {})
    assert abs(halfway() - expected).mean() < 0.1

    user.wait(200)
    user.choose("VoxlumeBoneClick", "sets the start")
    walk = simple.FindSource("SkeletonTraversal1")
    tip = np.argwhere(field(tree, "Density") > 180)[-1][::-1]
    user.click(user.in_view(tip))
    assert not walk.AutomaticStart and np.linalg.norm((walk.Start[:] - tip)[::2]) < 3
    assert "100% of the skeleton" in user.find("VoxlumeMessage").text()
