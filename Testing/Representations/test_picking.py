"""ParaView's own pick and selection, and its ray tracer."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonCore import vtkCollection

import voxlume
from support import blobs, box, moved_by, source


def picked(stage, x=64, y=60):
    stage.picture()
    found = stage.view.SMProxy.Pick(x, y)
    return found and simple.servermanager._getPyProxy(found)


def block(**grid):
    values = np.zeros((21, 21, 21))
    values[5:16, 5:16, 5:16] = 1
    return source(values, **grid)


def test_a_click_finds_what_shows_and_nothing_else(stage):
    display = stage.show(block(), box((0.5, None)))
    stage.look((0, -1, 0), parallel=True)
    before = stage.picture()
    assert picked(stage) == display and picked(stage, 64, 100) is None
    assert np.array_equal(stage.picture(), before)
    display.VoxlumeTransferFunction = box((2, 3)).to_json()
    assert picked(stage) is None
    display.VoxlumeTransferFunction, display.Pickable = "", 0
    assert picked(stage) is None


@pytest.mark.parametrize("opacity, y, volume_wins", [(1, 10, True), (1, -5, False),
                                                     (0.02, 10, False)])
def test_geometry_wins_where_it_is_in_front_or_shows_through(stage, opacity, y, volume_wins):
    display = stage.show(block(), box((0.5, None), opacity=opacity))
    ball = simple.Show(simple.Sphere(Center=[10, y, 10], Radius=2), stage.view)
    stage.look((0, -1, 0), parallel=True)
    assert picked(stage) == (display if volume_wins else ball)
    assert picked(stage, 64, 76) == display


def test_the_nearer_of_two_volumes_wins(stage):
    data = [block(), block()]
    displays = [stage.show(data[0], box((0.5, None))),
                stage.show(data[1], box((0.5, None)), **moved_by(0, 30, 0))]
    for side, display in zip((-1, 1), displays):
        stage.look((0, side, 0), parallel=True)
        assert picked(stage) == display


def test_a_selection_names_the_cell_on_the_surface(stage):
    data = block(spacing=(1, 2, 1), origin=(100, 0, 0), start=(3, -2, 0))
    stage.show(data, box((0.5, None)))
    stage.look((0, -1, 0), parallel=True)
    stage.picture()
    displays, selections = vtkCollection(), vtkCollection()
    assert stage.view.SMProxy.SelectSurfaceCells([65, 61, 65, 61], displays, selections)
    cell = selections.GetItemAsObject(0).GetProperty("IDs").GetElement(1)
    assert np.unravel_index(cell, (20, 20, 20)) in [(10, 4, 10), (10, 5, 10)]


def test_a_mesh_is_picked(stage):
    display = stage.show(simple.Tetrahedralize(source(blobs(12))), box((30, None)))
    stage.look()
    assert picked(stage) == display


def test_ray_tracing_draws_the_volume_or_says_why_not(plain_stage, errors):
    display = plain_stage.show(block(), box((0.5, None)))
    plain_stage.look()
    plain_stage.view.EnableRayTracing = 1
    drawn = plain_stage.picture()[60, 64, 3] > 0.9
    assert drawn != ("ray tracer" in voxlume.status(display)["error"])
    assert all("ray trac" in message or "OSPRay" in message for message in errors.take())
