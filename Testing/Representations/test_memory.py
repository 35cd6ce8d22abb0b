"""Time series, long use, and memory that runs out."""

import ctypes
import gc
import os
import pathlib
import resource

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

import voxlume
from random_scenes import EDITS, open_volume
from support import blobs, box, coordinates, fetch, make_image, psnr, source

# Software OpenGL adds 200 kB to a pool whenever its threads fall behind, which looks like a leak.
os.environ["LP_NUM_THREADS"] = "0"


def status_bytes(key):
    return 1024 * int(pathlib.Path("/proc/self/status").read_text().split(f"{key}:")[1].split()[0])


def allocated():
    """Bytes that malloc has handed out. Unlike the resident size, it shows a small leak."""
    class Totals(ctypes.Structure):
        _fields_ = [("values", ctypes.c_size_t * 10)]

    gc.collect()
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = Totals
    values = mallinfo().values
    return values[4] + values[7]


def gl_objects(view):
    view.GetRenderWindow().MakeCurrent()
    find = ctypes.CDLL("libGL.so.1").glXGetProcAddress
    find.restype = ctypes.CFUNCTYPE(ctypes.c_ubyte, ctypes.c_uint)
    return {kind: sum(map(find(f"glIs{kind}".encode()), range(1, 30000)))
            for kind in ("Texture", "Buffer", "Framebuffer", "VertexArray", "Program")}


def step(index):
    """A bar that grows and fades."""
    x, y, z = coordinates((24, 32, 48))
    outside = np.hypot(np.hypot(y - 12, z - 12), np.maximum(abs(x - 14) - 10 - 5 * index, 0)) - 5
    return (100 - 10 * index) / (1 + np.exp(outside))


@pytest.fixture
def series(tmp_path):
    writer = vtkXMLImageDataWriter()
    writer.SetDataModeToBinary()
    for index in range(4):
        writer.SetFileName(str(tmp_path / f"step{index}.vti"))
        writer.SetInputData(make_image(step(index)))
        writer.Write()
    return simple.XMLImageDataReader(FileName=sorted(map(str, tmp_path.glob("*.vti"))))


@pytest.mark.parametrize("cached", [False, True])
def test_a_time_series_plays_with_one_function_and_no_growth(stage, series, cached):
    function = box((40, 70), opacity=0.4).box((70, 100), color=(1, 0, 0))
    still = source(step(0))
    expected = [stage.alone(still, function, VoxlumeShadows=1)]
    simple.Show(still, stage.view)
    for index in range(1, 4):
        still.GetClientSideObject().SetOutput(make_image(step(index)))
        still.MarkModified(still)
        expected.append(stage.picture())
    simple.Hide(still, stage.view)
    assert psnr(expected[0], expected[1]) < 25
    display = stage.show(simple.BoundaryAttributes(Input=series), function, VoxlumeShadows=1)
    stage.view.UseCache = cached
    used = []
    for index in [0, 1, 2, 3, 2, 1] * 4:
        stage.view.ViewTime = stage.view.CacheKey = index
        assert psnr(stage.picture(), expected[index]) > 60
        top = voxlume.status(display)["axis_ranges"][0][1]
        assert top == pytest.approx(step(index).max())
        used.append(allocated())
    assert used[-1] - used[11] < 100e3


def posed(volume):
    skeleton = simple.CurveSkeleton(Input=volume, Threshold=30)
    return simple.SkeletonPose(Input=volume, Skeleton=skeleton, Root=[0, 12, 12],
                               Rotations=[12, 12, 12, 0, 0, 1, 90])


def test_a_pose_follows_the_time(series):
    moving = posed(series)
    for index in (0, 2):
        moving.UpdatePipeline(index)
        found = moving.GetClientSideObject().GetOutputDataObject(0)
        expected = fetch(posed(source(step(index))))
        assert found.GetExtent() == expected.GetExtent()
        assert np.array_equal(found.GetPointData().GetScalars(),
                              expected.GetPointData().GetScalars())
    assert expected.GetExtent()[3] > 31


@pytest.mark.parametrize("between", [None, simple.BoundaryAttributes, simple.Median])
def test_later_filters_and_writers_get_the_whole_pose_of_each_step(series, tmp_path, between):
    last = posed(series)
    if between:
        last = between(last)
    if between == simple.Median:
        last.SelectInputScalars = "Density"
    simple.SaveData(str(tmp_path / "posed.vti"), last, DataMode="Binary",
                    Writetimestepsasfileseries=1)
    for index in range(4):
        saved = fetch(simple.XMLImageDataReader(FileName=[str(tmp_path / f"posed_{index}.vti")]))
        expected = fetch(posed(source(step(index))))
        assert saved.GetExtent() == expected.GetExtent()
        if between != simple.Median:
            assert np.array_equal(saved.GetPointData().GetScalars(),
                                  expected.GetPointData().GetScalars())


def test_a_contour_of_a_growing_pose_is_closed(series):
    edges = simple.FeatureEdges(simple.Contour(posed(series), ContourBy="Density",
                                               Isosurfaces=[30]),
                                FeatureEdges=0, NonManifoldEdges=0)
    for index in (0, 3, 1):
        edges.UpdatePipeline(index)
        surface = edges.Input.GetClientSideObject().GetOutputDataObject(0)
        assert surface.GetBounds()[3] > 26 + 5 * index
        assert edges.GetDataInformation().GetBounds()[1] <= 0, "open beyond the cut at x = 0"


def test_a_subset_may_lie_where_the_pose_has_grown(series):
    subset = simple.ExtractSubset(posed(series), VOI=[0, 20, 25, 40, 0, 23])
    subset.UpdatePipeline(3)
    assert subset.GetDataInformation().GetExtent() == (0, 20, 25, 40, 0, 23)


def test_asking_a_pose_for_information_runs_nothing(series):
    pose, runs = posed(series), []
    pose.Skeleton.GetClientSideObject().AddObserver("StartEvent", lambda *_: runs.append(1))
    pose.Skeleton.Pruning = 1.1
    pose.UpdatePipelineInformation()
    assert not runs
    pose.UpdatePipeline(2)
    assert len(runs) == 1


def test_a_question_is_answered_for_the_views_time(plain_stage, series):
    display = plain_stage.show(series)
    for index in (0, 3):
        plain_stage.view.ViewTime = index
        found = voxlume.probe(display, (34, 12, 12))["values"][0]
        assert found == pytest.approx(step(index)[12, 12, 34], abs=0.01)


def rounds(stage, volume, name, count, edit):
    """Creates, edits, renders and deletes. Returns the bytes gained in a round, and GL objects."""
    view, marks = stage.view, []
    for index in range(count):
        # The bare proxy, since ParaView's own whole display takes a third of a second to make.
        display = simple.servermanager.CreateProxy("representations", name)
        display.GetProperty("Input").SetInputConnection(0, volume.SMProxy, 0)
        view.SMProxy.GetProperty("Representations").AddProxy(display)
        view.UpdateVTKObjects()
        for turn in range(2):
            edit(display, index, turn)
            display.UpdateVTKObjects()
            view.StillRender()
        view.SMProxy.GetProperty("Representations").RemoveProxy(display)
        view.UpdateVTKObjects()
        del display
        if index in (99, count - 1):
            marks.append((allocated(), gl_objects(view)))
    return (marks[1][0] - marks[0][0]) / (count - 100), [objects for _, objects in marks]


def test_a_thousand_rounds_keep_memory_and_gl_objects_flat(plain_stage):
    plain_stage.view.ViewSize = [32, 32]
    volume = source(blobs(16))
    plain_stage.alone(volume)
    functions = [box((20 + i, 100), opacity=0.5).to_json() for i in range(7)]

    def edit(display, index, turn):
        assert turn == 0 or index % 100 > 1 or plain_stage.window_pixels()[..., 3].max() > 0.9
        display.GetProperty("VoxlumeBackend").SetElement(0, 1 + index % 2)
        display.GetProperty("VoxlumeShadows").SetElement(0, index % 10 < 2)
        display.GetProperty("VoxlumeTransferFunction").SetElement(0, functions[(index + turn) % 7])

    # ParaView keeps some bytes for every display that there has been: 500 in 5.11, 4800 in 6.1.
    stock, _ = rounds(plain_stage, volume, "UniformGridVolumeRepresentation", 400, lambda *_: None)
    gained, objects = rounds(plain_stage, volume, "VoxlumeRepresentation", 1000, edit)
    assert objects[0]["Program"] > 0 and objects[1] == objects[0]
    print(f"bytes a round: {gained:.0f}, stock {stock:.0f}")
    assert gained < min(stock + 100, 1000)


def test_memory_returns_after_rounds_with_every_feature(plain_stage, tmp_path):
    plain_stage.view.ViewSize = [32, 32]
    volume = open_volume("bytes", tmp_path)
    plain_stage.alone(volume)
    random = np.random.default_rng(0)
    scenes = [{name: value for edit in EDITS for name, value in edit(random).items()}
              for _ in range(25)]
    drawn = []

    def edit(display, index, turn):
        scene = dict(scenes[(index + turn) % 25], VoxlumeBackend="CPU" if index % 25 else "OpenGL")
        for name, value in scene.items():
            for element, part in enumerate(np.atleast_1d(value).tolist()):
                simple.servermanager.vtkSMPropertyHelper(display, name).Set(element, part)
        if turn == 1:
            display.UpdateVTKObjects()
            plain_stage.view.StillRender()
            drawn.append(plain_stage.window_pixels().any())
            display.GetProperty("Visibility").SetElement(0, 0)

    stock, _ = rounds(plain_stage, volume, "UniformGridVolumeRepresentation", 300, lambda *_: None)
    gained, objects = rounds(plain_stage, volume, "VoxlumeRepresentation", 300, edit)
    print(f"bytes a round: {gained:.0f}, stock {stock:.0f}")
    assert all(drawn) and objects[1] == objects[0] and gained < stock + 300


def test_a_failed_allocation_is_one_error_and_a_later_try_works(plain_stage, errors):
    plain_stage.alone(source(blobs()))
    volume = source(np.zeros((300, 300, 300), np.uint8))
    derived = simple.BoundaryAttributes(Input=volume)
    function = box().axis(1, quantity="voxel_gradient")
    display = plain_stage.show(volume, function, VoxlumeBackend="CPU")
    plain_stage.look()
    limits = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (status_bytes("VmSize") + 60_000_000, limits[1]))
    try:
        empty = plain_stage.picture()
        arrays = fetch(derived).GetPointData().GetNumberOfArrays()
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)
    first, second = errors.take()
    assert "not enough memory for a derived axis" in first and not empty.any()
    assert "not enough memory for GradientMagnitude" in second and arrays == 1
    assert plain_stage.picture()[..., 3].max() > 0.9 and not voxlume.status(display)["error"]
