"""Rectilinear, curvilinear, unstructured and AMR data, against closed forms and images."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import (vtkMultiBlockDataSet, vtkNonOverlappingAMR,
                                           vtkRectilinearGrid, vtkStructuredGrid, vtkUniformGrid)

import voxlume
from support import blobs, box, data_file, fetch, field, make_image, producer, psnr, source

UNEVEN = 31 * np.linspace(0, 1, 24) ** 1.3


def ramp(x, y, z):
    return 10 + x + 2 * y - 0.5 * z


def ball(x, y, z):
    return 100 - 4 * np.sqrt((x - 15) ** 2 + (y - 16) ** 2 + (z - 14) ** 2)


def add(attributes, values, name="Density"):
    array = numpy_to_vtk(np.ascontiguousarray(values).reshape(-1, *values.shape[3:]), deep=True)
    array.SetName(name)
    attributes.AddArray(array)


def lattice(*axes):
    return np.meshgrid(*axes[::-1], indexing="ij")[::-1]


def rectilinear(function, axes=(UNEVEN, UNEVEN[::-1], np.linspace(0, 31, 20)), cells=False):
    grid = vtkRectilinearGrid()
    grid.SetDimensions(*map(len, axes))
    for name, coordinates in zip("XYZ", axes):
        getattr(grid, f"Set{name}Coordinates")(numpy_to_vtk(coordinates.copy(), deep=True))
    places = [(axis[1:] + axis[:-1]) / 2 for axis in axes] if cells else axes
    add(grid.GetCellData() if cells else grid.GetPointData(), function(*lattice(*places)))
    return grid


def curvilinear(function, bend=2):
    x, y, z = lattice(*[np.linspace(0, 31, 24)] * 3)
    x = x + bend * np.sin(np.pi * x / 31) * np.sin(y / 5)
    grid, points = vtkStructuredGrid(), vtkPoints()
    grid.SetDimensions(24, 24, 24)
    points.SetData(numpy_to_vtk(np.stack([x, y, z], -1).reshape(-1, 3), deep=True))
    grid.SetPoints(points)
    add(grid.GetPointData(), function(x, y, z))
    return grid


def amr(function):
    """Coarse cells on the low side of x, and two blocks of fine ones on the high side."""
    tree = vtkNonOverlappingAMR()
    tree.Initialize(2, [1, 2])
    for level, index, corner, size in [(0, 0, (0, 0, 0), (8, 16, 16)),
                                       (1, 0, (15.5, 0, 0), (16, 16, 32)),
                                       (1, 1, (15.5, 15.5, 0), (16, 16, 32))]:
        spacing = 31 / 16 / 2 ** level
        block = vtkUniformGrid()
        block.SetDimensions([n + 1 for n in size])
        block.SetOrigin(corner)
        block.SetSpacing([spacing] * 3)
        centres = [low + spacing * (np.arange(n) + 0.5) for low, n in zip(corner, size)]
        add(block.GetCellData(), function(*lattice(*centres)))
        tree.SetDataSet(level, index, block)
    return tree


def with_a_surface(function):
    group = vtkMultiBlockDataSet()
    group.SetBlock(0, fetch(simple.Sphere(Radius=500)))
    group.SetBlock(1, curvilinear(function))
    return group


MESHES = {
    "rectilinear": lambda function: producer(rectilinear(function)),
    "rectilinear cells": lambda function: producer(rectilinear(function, cells=True)),
    "curvilinear": lambda function: producer(curvilinear(function)),
    "straight curvilinear": lambda function: producer(curvilinear(function, bend=0)),
    "tetrahedra": lambda function: simple.Tetrahedralize(producer(curvilinear(function))),
    "mixed blocks": lambda function: producer(with_a_surface(function)),
    "amr": lambda function: producer(amr(function))}


@pytest.mark.parametrize("kind", MESHES)
def test_a_linear_field_keeps_its_values(plain_stage, kind):
    display = plain_stage.show(MESHES[kind](ramp), array="Density")
    for at in [(5.2, 9.1, 20.3), (24.7, 15.5, 4.4), (21.1, 26.2, 27.5)]:
        values = voxlume.probe(display, at)["values"]
        assert values[0] == pytest.approx(ramp(*at), abs=0.01)
        assert values[1] == pytest.approx(np.linalg.norm([1, 2, 0.5]), rel=0.01)
    assert "as fine as the finest cells" in voxlume.status(display)["resampling"]


@pytest.mark.parametrize("kind", ["rectilinear", "curvilinear", "tetrahedra"])
def test_plain_show_offers_voxlume_and_draws_what_an_image_does(stage, kind):
    function = box((55, 100), opacity=0.4)
    image = source(ball(*lattice(*[np.arange(32.0)] * 3)))
    expected = stage.alone(image, function, VoxlumeUnitDistance=1)
    display = simple.Show(MESHES[kind](ball), stage.view, VoxlumeUnitDistance=1,
                          VoxlumeTransferFunction=function.to_json(), **stage.defaults)
    display.SetRepresentationType("Voxlume")
    assert psnr(stage.picture(), expected) > 35


def test_an_even_rectilinear_grid_is_an_image(plain_stage):
    grid = rectilinear(lambda *_: blobs(), [np.arange(32, dtype="f4") * np.float32(0.1) + 5] * 3)
    data, image = producer(grid), source(blobs(), spacing=[0.1] * 3, origin=[5] * 3)
    assert psnr(plain_stage.alone(data), plain_stage.alone(image)) > 55
    assert voxlume.status(plain_stage.show(data))["resampled_size"] is None
    derived = fetch(simple.BoundaryAttributes(data)).GetPointData()
    assert derived.GetArray("Density") is grid.GetPointData().GetArray("Density")
    assert np.allclose(vtk_to_numpy(derived.GetArray("GradientMagnitude")),
                       field(simple.BoundaryAttributes(image), "GradientMagnitude").ravel())


def test_filters_name_the_cure_for_an_uneven_one(errors):
    simple.BoundaryAttributes(producer(rectilinear(ramp))).UpdatePipeline()
    assert "uneven spacing, not an image; apply Resample To Image" in errors.take_one()


def test_the_budget_the_dimensions_and_the_crop_set_the_resolution(plain_stage, errors):
    axes = [np.array([0, 15, 15.001, 31]), np.linspace(0, 31, 300), np.linspace(0, 31, 5)]
    display = plain_stage.show(producer(rectilinear(ramp, axes)), box(opacity=0.002),
                               VoxlumeResampleBudget=0.2, VoxlumeShade=0)
    plain_stage.look()
    coarse, status = plain_stage.picture(), voxlume.status(display)
    assert 0.19e6 < np.prod(status["resampled_size"]) <= 0.2e6
    assert "within 0.2 million" in status["resampling"]
    display.VoxlumeResampleDimensions = [20, 30, 40]
    assert voxlume.status(display)["resampled_size"] == [20, 30, 40]
    assert psnr(plain_stage.picture(), coarse) > 40 and 0.1 < coarse[..., 3].max() < 0.9
    display.VoxlumeResampleDimensions = [0, 0, 0]
    display.VoxlumeCrop, display.VoxlumeCropBounds = 1, [14, 16, 10, 12, -5, 2]
    status = voxlume.status(display)
    assert np.prod(status["resampled_size"]) > 0.19e6 and "cropped region" in status["resampling"]
    assert status["axis_ranges"][0] == pytest.approx([ramp(14, 10, 2), ramp(16, 12, 0)], abs=0.1)
    display.VoxlumeResampleBudget = -1
    assert "budget is -1" in voxlume.status(display)["error"] and "budget" in errors.take_one()


def test_outside_the_mesh_is_empty_and_slivers_do_not_set_the_resolution(plain_stage):
    mesh = simple.Clip(Input=simple.Wavelet(), ClipType="Sphere", Invert=1)
    mesh.ClipType.Center, mesh.ClipType.Radius = [0, 0, 0], 9
    display = plain_stage.show(mesh, box(opacity=0.9), VoxlumeResampleBudget=16)
    plain_stage.look((0, 0, 1), (0, 1, 0), parallel=True)
    radius = 9 * 60 / plain_stage.view.CameraParallelScale
    covered = (plain_stage.picture()[..., 3] > 0.5).sum()
    assert covered == pytest.approx(np.pi * radius ** 2, rel=0.03)
    cells = fetch(mesh)
    widths = [np.ptp(cells.GetCell(i).GetBounds()[:2]) for i in range(cells.GetNumberOfCells())]
    voxel = 18 / voxlume.status(display)["resampled_size"][0]
    assert 2 * voxel == pytest.approx(np.quantile(widths, 0.02), rel=0.05)
    assert voxel > min(widths)


def test_arrays_are_resampled_once_and_labels_stay_whole(plain_stage, errors):
    grid = rectilinear(ramp)
    sides = np.where(lattice(UNEVEN[1:], UNEVEN[1:], np.arange(19))[0] > 15, 70, 3)
    add(grid.GetCellData(), sides.astype("i2"), "Material")
    function = voxlume.TransferFunction().axis(1, "value", array="Material").box(opacity=0.1)
    display = plain_stage.show(producer(grid), function, array="Density",
                               VoxlumeResampleDimensions=[31, 31, 31])
    found = {round(voxlume.probe(display, (x + 0.5, 9.5, 9.5))["values"][1]) for x in range(31)}
    assert found == {3, 70}
    display.VoxlumeTransferFunction = function.box((3, 4)).to_json()
    plain_stage.picture()
    assert voxlume.status(display)["volumes_packed"] == 1
    display.VoxlumeTransferFunction = function.axis(1, "value", array="Nope").to_json()
    plain_stage.picture()
    assert '"Nope"; choose one of: Density, Material' in errors.take_one()


def test_a_change_upstream_equals_a_fresh_load(plain_stage):
    mesh = simple.Transform(producer(curvilinear(ball)))
    plain_stage.alone(mesh)
    mesh.Transform.Scale = [1, 0.5, 1]
    fresh = simple.Transform(producer(curvilinear(ball)))
    fresh.Transform.Scale = [1, 0.5, 1]
    assert np.array_equal(plain_stage.alone(mesh), plain_stage.alone(fresh))


def test_the_finest_level_of_real_amr_is_drawn(plain_stage, errors):
    reader = simple.EnzoReader(FileNames=[data_file("files/enzo/moving7_0010.hierarchy")], Level=8,
                               CellArrayStatus=["Density"])
    finest = fetch(reader).GetDataSet(fetch(reader).GetNumberOfLevels() - 1, 0)
    densities = vtk_to_numpy(finest.GetCellData().GetArray("Density"))
    display = simple.Show(reader, plain_stage.view, VoxlumeCrop=1,
                          VoxlumeCropBounds=finest.GetBounds())
    display.SetRepresentationType("Voxlume")
    assert voxlume.status(display)["axis_ranges"][0][1] == pytest.approx(densities.max(), rel=0.1)
    # ParaView's reader warns when it is updated without a time.
    assert all("there is no time" in message for message in errors.take())


def test_a_surface_is_refused(plain_stage, errors):
    display = plain_stage.show(simple.AppendDatasets(simple.Sphere()))
    assert "no volume" in voxlume.status(display)["error"] and "no volume" in errors.take_one()


def test_colours_stay_colours(plain_stage):
    orange = make_image(np.full((6, 6, 6, 3), (250, 120, 20), "u1"))
    mesh = simple.Tetrahedralize(producer(orange))
    picture = plain_stage.alone(mesh, VoxlumeShade=0, VoxlumeResampleBudget=0.01)
    assert picture[60, 64, :3] == pytest.approx(np.array([250, 120, 20]) / 255, abs=0.02)
