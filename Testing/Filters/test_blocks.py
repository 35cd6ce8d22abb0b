"""Multiblock and partitioned images."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import (vtkMultiBlockDataSet, vtkPartitionedDataSet,
                                           vtkPartitionedDataSetCollection)

import voxlume
from support import blobs, box, fetch, field, make_image, producer, psnr

SPACING = (1, 1.5, 0.8)
VALUES = blobs().astype(np.uint8)


def slab(first, end, values=VALUES, by_origin=False, **grid):
    place = dict(origin=(0, 0, first * SPACING[2])) if by_origin else dict(start=(0, 0, first))
    return make_image(values[first:end], **{"spacing": SPACING, **place, **grid})


def grouped(images, kind=vtkMultiBlockDataSet):
    group = kind()
    for index, image in enumerate(images):
        if kind is vtkPartitionedDataSetCollection:
            group.SetPartition(index, 0, image)
        else:
            (group.SetBlock if kind is vtkMultiBlockDataSet else group.SetPartition)(index, image)
    return producer(group)


@pytest.mark.parametrize("kind, shared, grid", [
    (vtkMultiBlockDataSet, 1, {}), (vtkMultiBlockDataSet, 0, dict(by_origin=True)),
    (vtkPartitionedDataSet, 0, dict(cells=True)), (vtkPartitionedDataSetCollection, 1, {})])
def test_blocks_render_as_one_volume(stage, kind, shared, grid):
    look = dict(VoxlumeShadows=1)
    expected = stage.alone(producer(slab(0, 32, **grid)), **look)
    blocks = [slab(13, 20 + shared, **grid), slab(0, 13 + shared, **grid), slab(20, 32, **grid)]
    assert psnr(stage.alone(grouped(blocks, kind), **look), expected) > 60


def test_a_missing_block_is_empty_space(plain_stage):
    solid, function = np.full((32, 8, 8), 7, np.uint8), box(opacity=0.9)
    plain_stage.show(grouped([slab(0, 10, solid), slab(22, 32, solid)]), function)
    plain_stage.look((0, -1, 0), parallel=True)
    column = plain_stage.picture()[:, 64, 3]
    assert column[25] > 0.9 and column[60] == 0 and column[-25] > 0.9


@pytest.mark.parametrize("second", [dict(first=10), dict(spacing=(1, 1, 1)),
                                    dict(start=(0, 0, 99999))])
def test_unrelated_blocks_are_resampled_to_draw_and_filtered_one_by_one(plain_stage, second):
    image = slab(**{"first": 16, "end": 32, **second})
    blocks = grouped([slab(0, 17), image])
    display = plain_stage.show(blocks, VoxlumeCrop=1, VoxlumeCropBounds=[0, 31, 0, 46.5, 0, 12])
    assert "resampled" in voxlume.status(display)["resampling"]
    assert voxlume.probe(display, (14, 24, 11.2))["values"][0] == pytest.approx(60, abs=0.1)
    found = fetch(simple.BoundaryAttributes(Input=blocks)).GetBlock(1).GetPointData()
    expected = field(simple.BoundaryAttributes(Input=producer(image)), "GradientMagnitude")
    assert np.array_equal(vtk_to_numpy(found.GetArray("GradientMagnitude")), expected.ravel())


def test_an_array_that_one_block_lacks_is_named(plain_stage, errors):
    lacking = make_image({"Other": VALUES[16:]}, spacing=SPACING, start=(0, 0, 16))
    plain_stage.show(grouped([slab(0, 17), lacking]), array="Density")
    plain_stage.picture()
    assert '"Density" is missing from a block' in errors.take_one()


def test_blocks_around_a_gap_are_filtered_without_seams():
    corners = [(0, 0, 0), (10, 0, 0), (0, 10, 0)]
    blocks = grouped([make_image(np.ones((21, 11, 11), "u1"), start=at) for at in corners])
    found = fetch(simple.DistanceField(Input=blocks, Threshold=1)).GetBlock(0).GetPointData()
    inside = np.ones((21, 21, 21))
    inside[:, 11:, 11:] = 0
    expected = ndimage.distance_transform_edt(np.pad(inside, 1))[1:-1, 1:12, 1:12]
    assert vtk_to_numpy(found.GetArray("Distance")) == pytest.approx(expected.ravel())


def test_blocks_of_different_types_keep_their_values(plain_stage):
    blocks = grouped([slab(0, 16, np.ones((32, 8, 8), "u1")),
                      slab(16, 32, np.full((32, 8, 8), 300.5, "f4"))])
    assert voxlume.status(plain_stage.show(blocks))["axis_ranges"][0] == [1, 300.5]
