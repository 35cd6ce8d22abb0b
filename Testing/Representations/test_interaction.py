"""The legend, trackers' poses, the slice's tint, joint shading, and the track in a Python state."""

import numpy as np
import pytest
from paraview import simple, smstate

import voxlume
from support import blobs, box, centre, coordinates, psnr, source

RED, GREEN = (1, 0, 0), (0, 1, 0)


def with_legend(stage, function):
    display = stage.show(source(blobs()), function, array="Density")
    display.SetScalarBarVisibility(stage.view, True)
    stage.look()
    stage.picture()
    return display


def test_the_legend_names_the_features_and_leaves_the_shared_map_alone(plain_stage):
    function = box((30, 70), name="body", color=RED).box((70, None), name="knob", color=GREEN)
    display = with_legend(plain_stage, function)
    shared = simple.GetColorTransferFunction("Density")
    legend = simple.GetScalarBar(display.LookupTable, plain_stage.view)
    assert legend.Visibility and legend.Title == "Density"
    assert not shared.InterpretValuesAsCategories
    assert display.LookupTable.Annotations[1::2] == ["body", "knob"]
    assert list(display.LookupTable.IndexedColors) == [*RED, *GREEN]
    assert not simple.GetScalarBar(shared, plain_stage.view).Visibility

    display.VoxlumeClassification = "Color Map"
    assert display.LookupTable == shared
    assert simple.GetScalarBar(shared, plain_stage.view).Visibility and not legend.Visibility


def test_the_legend_follows_a_ramp(plain_stage):
    display = with_legend(plain_stage, None)
    stops = voxlume.function_of(display).features[0]["colors"]
    assert list(display.LookupTable.RGBPoints) == pytest.approx(np.ravel(stops))


def test_a_stream_of_poses_drives_the_probe_and_the_plane(plain_stage):
    display = plain_stage.show(source(blobs()), box((90, None)), VoxlumeClip=1,
                               VoxlumeProbeFeature="Box")
    plain_stage.look()
    for angle in np.linspace(0, 2, 300):
        pose = np.eye(4)
        pose[1:3, 1:3] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
        pose[:3, 3] = (14, 15 - 4 * angle, 14)
        display.VoxlumePenPose = display.VoxlumePanelPose = pose.ravel().tolist()
        plain_stage.view.InteractiveRender()
    tracked = plain_stage.picture()
    assert voxlume.status(display)["volumes_packed"] == 1
    simple.Hide(display.Input, plain_stage.view)
    expected = plain_stage.alone(
        source(blobs()), box((90, None)), VoxlumeClip=1, VoxlumeProbeFeature="Box",
        VoxlumeProbePosition=list(pose[:3, 3]), VoxlumeClipOrigin=list(pose[:3, 3]),
        VoxlumeClipNormal=list(pose[:3, 2]))
    assert psnr(tracked, expected) > 60


def test_the_slice_is_tinted_where_a_feature_applies(plain_stage):
    x = coordinates((8, 8, 32))[0]
    plain_stage.show(source(x), box((16, None), color=RED, opacity=0.3), VoxlumeClip=1,
                     VoxlumeClipNormal=[0, -1, 0], VoxlumeSliceOpacity=1, VoxlumeSliceTint=0.5)
    plain_stage.look((0, -1, 0), parallel=True)
    plain_stage.view.CameraParallelScale = 15
    left, right = plain_stage.picture()[60, [32, 96], :3]
    assert left == pytest.approx([7.6 / 31] * 3, abs=0.02)
    assert right == pytest.approx((np.array(RED) + 23.6 / 31) / 2, abs=0.02)


def test_joint_shading_lights_a_surface_that_the_main_array_lacks(stage):
    volume = source({"Flat": np.where(coordinates((32,) * 3)[2] < 1, 100.0, 0), "Shape": blobs()})
    function = box((30, None)).axis(0, array="Shape")
    expected = stage.alone(source(blobs()), box((30, None)))
    assert psnr(stage.alone(volume, function), expected) < 20
    assert psnr(stage.alone(volume, function.set(shading="joint")), expected) > 30


def test_a_python_state_keeps_the_track(plain_stage):
    tree = simple.VoxlumePhantom(Kind="Vessel Tree", Resolution=24)
    voxlume.traverse(tree, 120, view=plain_stage.view, frames=20)
    state = smstate.get_state()
    for _, each in sorted(simple.GetSources().items(), key=lambda item: -int(item[0][1])):
        simple.Delete(each)
    names = {}
    exec(state, names)
    scene = simple.GetAnimationScene()
    scene.AnimationTime = 0.5
    assert names["skeletonTraversal1Display"].VoxlumeTraversalProgress == 0.5
    assert scene.NumberOfFrames == 20
    scene.AnimationTime = 0
    for view in {each for each in names.values() if each in simple.GetViews()}:
        simple.Delete(view)


def test_a_root_on_a_fragment_says_so(errors):
    x, y, z = coordinates((9, 20, 300))
    tubes = (np.hypot(y - 5, z - 4) < 2.5) | ((np.hypot(y - 15, z - 4) < 1.5) & (abs(x - 50) < 3))
    volume = source(100 * tubes.astype("u1"))
    simple.SkeletonTraversal(Input=volume, Skeleton=simple.CurveSkeleton(Input=volume,
                                                                         Threshold=50),
                             Start=[50, 15, 4]).UpdatePipeline()
    assert len(errors) == 1 and "reaches almost nothing" in errors.pop()


def test_suggest_replaces_a_function_that_the_data_refused(plain_stage, errors):
    display = plain_stage.show(source(blobs()), box().layer(array="absent"))
    voxlume.suggest(display)
    errors.clear()
    plain_stage.look()
    assert centre(plain_stage.picture())[3] > 0.2
