"""Bones by pointing."""

import numpy as np
import pytest
from paraview import simple, smtrace

import voxlume
from qt import QtWidgets
from shapes import distance_to, line
from support import fetch, field, source

FORK, ROOT, LEFT, RIGHT = (40, 12, 40), (40, 12, 6), (14, 12, 72), (66, 12, 72)


def halfway(tip):
    return np.add(FORK, tip) / 2


def show_fork(user):
    shape = (80, 24, 80)
    depth = np.maximum.reduce([radius - distance_to(line(FORK, tip)[::4], shape)
                               for tip, radius in ((ROOT, 5), (LEFT, 3), (RIGHT, 4))])
    display = voxlume.traverse(source(200 * np.clip(0.5 + depth / 2, 0, 1)), 100)
    user.show(display.Input, page="Traversals", direction=(0, -1, 0), VoxlumeTraversalProgress=1)
    return display.Input


def test_clicks_highlight_clip_and_choose_a_path(user):
    walk = show_fork(user)
    plain, bone = user.picture(), field(walk, "PathBone")[56, 12, 27]
    user.choose("VoxlumeBoneClick", "highlights a bone")
    user.click(user.in_view(halfway(LEFT)))
    assert [entry["id"] for entry in user.document["labels"]["table"]] == [bone]
    assert float(user.find("VoxlumeMessage").text().split()[3][:-1]) == pytest.approx(41.2, abs=1)
    changed = abs(user.picture() - plain).max(2) > 40
    assert changed[:, :150].sum() > 300 and not changed[:, 160:].any()
    user.screenshot("editor_bones")
    user.click(user.in_view(halfway(LEFT)))
    assert "labels" not in user.document

    user.choose("VoxlumeBoneClick", "clips a bone")
    user.click(user.in_view(halfway(LEFT)))
    assert user.document["clip"]["bones"] == [bone] and user.display.VoxlumeClip
    assert user.display.VoxlumeClipOrigin[1] == pytest.approx(12, abs=0.2)
    user.click("VoxlumeClearBones")
    assert "clip" not in user.document and not user.display.VoxlumeClip

    user.choose("VoxlumeBoneClick", "sets the end")
    user.click(user.in_view(RIGHT))
    assert walk.Order == "Shortest Path" and field(walk, "PathBone")[56, 12, 27] == -1
    user.click("VoxlumeClearBones")

    user.choose("VoxlumeMeasure", "MeanRadius")
    assert user.display.ColorArrayName[1] == "PathMeanRadius"
    assert user.features[0]["colors"][-1][0] == pytest.approx(5, abs=0.2)
    user.click("VoxlumeWalls")
    smtrace.start_trace()
    user.click("VoxlumeFly")
    user.until(lambda: simple.GetAnimationScene().AnimationTime == 1)
    assert "voxlume.fly_through(skeletonTraversal1, renderView1)" in smtrace.stop_trace()
    assert user.view.CameraPosition[2] == pytest.approx(72, abs=1.5)
    simple.GetAnimationScene().Cues.remove(simple.GetCameraTrack(user.view))
    user.view.CameraViewAngle = 30


def test_the_plane_of_a_clipped_bone_lies_along_it_and_faces_the_eye(user):
    walk = show_fork(user)
    assert not next(box for box in user.window.findChildren(QtWidgets.QCheckBox)
                    if box.isVisible() and box.text() == "Show Line").isChecked()
    user.show(walk, page="Traversals", direction=(0.8, -1, 0))
    user.choose("VoxlumeBoneClick", "clips a bone")
    user.click(user.in_view(halfway(RIGHT)))
    normal = np.array(user.display.VoxlumeClipNormal)
    assert abs(normal @ np.subtract(RIGHT, FORK)) < 2 and normal @ (0.8, -1, 0) > 1


def test_the_table_and_the_straightened_vessel_are_one_apply_away(user):
    walk = show_fork(user)
    user.click("VoxlumeStraighten")
    straight = simple.GetActiveSource()
    assert straight.GetXMLName() == "StraightenedVolume" and straight.Path.Port == 1
    assert fetch(straight).GetDimensions()[2] > 70
    simple.Delete(straight)
    simple.SetActiveSource(walk)
    user.wait(300)
    user.click("VoxlumeSummary")
    assert fetch(simple.GetActiveSource()).GetValueByName(0, "Bones").ToInt() == 3


def test_a_drag_poses_a_limb_with_a_coarse_preview(user):
    show_fork(user)
    user.choose("VoxlumeBoneClick", "takes a joint")
    joint = np.add(FORK, np.subtract(RIGHT, FORK) * 0.3)
    user.click(user.in_view(joint))
    pose = simple.GetActiveSource()
    assert pose.GetXMLName() == "SkeletonPose"
    arm = 0.6 * (RIGHT - joint)
    user.drag(user.in_view(joint + arm), user.in_view(joint + (np.linalg.norm(arm), 0, 0)),
              release=False)
    assert fetch(pose).GetSpacing()[0] > 1
    user.xdotool("mouseup", 1)
    user.screenshot("editor_pose")
    assert fetch(pose).GetSpacing()[0] == 1 and pose.Rotations[6] == pytest.approx(51, abs=5)
    row = field(pose, "Density")[round(joint[2]) - fetch(pose).GetExtent()[4], 12]
    assert (row[50:74] > 100).all()
    user.key("ctrl+z")
    assert len(pose.Rotations) == 0
