"""Hidden points and cells are absent. The reference is the same data with NaN in their place."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes, vtkMultiBlockDataSet

import voxlume
from shapes import polyline
from support import blobs, box, coordinates, fetch, field, make_image, producer, psnr, source

X, Y, Z = coordinates((32, 32, 32))
HIDDEN = (X + Y > 36) | (np.hypot(Y - 9, Z - 14) < 3)
VALUES = np.where(HIDDEN, 30000, blobs()).astype("i2")
WITH_NAN = np.where(HIDDEN, np.nan, VALUES).astype("f4")


def hide(image, hidden, cells=False):
    flag = vtkDataSetAttributes.HIDDENCELL if cells else vtkDataSetAttributes.HIDDENPOINT
    flags = numpy_to_vtk((flag * hidden).astype("u1").ravel(), deep=True)
    flags.SetName("vtkGhostType")
    (image.GetCellData() if cells else image.GetPointData()).AddArray(flags)
    return image


def marked(values=VALUES, cells=False):
    return producer(hide(make_image(values, cells=cells), HIDDEN, cells))


@pytest.mark.parametrize("cells", [False, True])
def test_the_picture_and_its_shadows_are_those_of_nan(stage, cells):
    expected = stage.alone(source(WITH_NAN, cells=cells), VoxlumeShadows=1)
    assert psnr(stage.alone(marked(cells=cells), VoxlumeShadows=1), expected) > 60


def test_nothing_is_drawn_outside_a_resampled_mesh(stage):
    mesh = simple.Clip(Input=simple.Wavelet(), ClipType="Sphere", Invert=1)
    mesh.ClipType.Center, mesh.ClipType.Radius = [0, 0, 0], 9
    image = simple.ResampleToImage(Input=mesh, SamplingDimensions=[40, 40, 40])
    display = stage.show(image, box(opacity=0.9), array="RTData")
    stage.look((0, 0, 1), (0, 1, 0), parallel=True)
    pixels_per_unit = 60 / stage.view.CameraParallelScale
    covered = (stage.picture()[..., 3] > 0.5).sum()
    assert covered == pytest.approx(np.pi * (9 * pixels_per_unit) ** 2, rel=0.05)
    valid = field(image, "vtkValidPointMask") != 0
    assert voxlume.status(display)["axis_ranges"][0][0] == field(image, "RTData")[valid].min()
    counts = simple.JointHistogram(image, XArray=["POINTS", "RTData"], YArray=["POINTS", "RTData"])
    assert field(counts, "Counts").sum() == valid.sum()


def test_new_flags_alone_change_the_picture(plain_stage):
    image = hide(make_image(blobs()), np.zeros_like(HIDDEN))
    data = producer(image)
    whole = plain_stage.alone(data, box((30, 100)))
    hide(image, X > 16).Modified()
    data.MarkModified(data.SMProxy)
    assert plain_stage.alone(data)[..., 3].sum() < 0.8 * whole[..., 3].sum()


@pytest.mark.parametrize("name, options, result", [
    ("BoundaryAttributes", {}, "SecondDerivative"),
    ("BoundaryAttributes", dict(Smoothing=1), "GradientMagnitude"),
    ("MultivariateGradient", {}, "MultiGradient"),
    ("DistanceField", dict(Threshold=30), "Distance")])
def test_filters_treat_them_as_nan(name, options, result):
    found, expected = (field(getattr(simple, name)(Input=data, **options), result)
                       for data in (marked(), source(WITH_NAN)))
    np.testing.assert_allclose(found, expected, rtol=1e-4, atol=1e-4)
    assert not (found[HIDDEN] > 0).any()


def test_a_skeleton_keeps_out_of_them():
    points = vtk_to_numpy(fetch(simple.CurveSkeleton(marked(), Threshold=30)).GetPoints().GetData())
    assert not HIDDEN[tuple(np.round(points[:, ::-1]).astype(int).T)].any()


def test_their_colours_make_no_edge_and_no_picture(plain_stage):
    colors = np.stack([4 * X, 0 * X + 90, 0 * X + 30], -1).astype("u1")
    spoilt = marked(np.where(HIDDEN[..., None], 255, colors).astype("u1"))
    opacity = simple.PhotographicOpacity(spoilt, ColorSpace="RGB", OutputColorGradient=1)
    assert np.allclose(field(opacity, "ColorGradient")[~HIDDEN & (X + Y < 36)], [4 / 255, 0, 0])
    assert not field(opacity, "Opacity")[HIDDEN].any()
    assert plain_stage.alone(spoilt, VoxlumeShade=0)[..., 2].max() < 32 / 255


def test_hidden_cells_hide_the_points_among_them_and_hidden_points_their_cells():
    cells = HIDDEN[:-1, :-1, :-1]
    found = field(simple.BoundaryAttributes(producer(hide(make_image(X), cells, True))),
                  "GradientMagnitude")
    expected = ndimage.minimum_filter(np.pad(cells, 1, "edge"), 2)[1:, 1:, 1:]
    assert np.array_equal(np.isnan(found), expected)
    image = hide(make_image(X[:-1, :-1, :-1], cells=True), HIDDEN)
    found = field(simple.BoundaryAttributes(producer(image)), "GradientMagnitude", cells=True)
    assert np.array_equal(np.isnan(found), ndimage.maximum_filter(HIDDEN, 2)[1:, 1:, 1:])


def test_a_block_may_be_alone_in_hiding_points():
    blocks = vtkMultiBlockDataSet()
    blocks.SetBlock(0, make_image(blobs()[:17]))
    blocks.SetBlock(1, hide(make_image(VALUES[16:], start=(0, 0, 16)), HIDDEN[16:]))
    counts = simple.JointHistogram(producer(blocks), XArray=["POINTS", "Density"],
                                   YArray=["POINTS", "Density"])
    assert field(counts, "Counts").sum() == 32 ** 3 - HIDDEN[16:].sum()


def test_a_mesh_leaves_them_out_of_the_histogram():
    mesh = simple.ImageDatatoPointSet(marked())
    counts = simple.JointHistogram(mesh, XArray=["POINTS", "Density"], YArray=["POINTS", "Density"])
    assert field(counts, "Counts").sum() == (~HIDDEN).sum()


def test_a_pose_carries_them_along():
    bone = polyline([(8, 16, 0), (8, 16, 16), (8, 16, 31)])
    posed = simple.SkeletonPose(Input=marked(), Skeleton=bone, Root=[8, 16, 0], Reach=30,
                                Rotations=[8, 16, 16, 0, 0, 1, 40])
    shown = field(posed, "vtkGhostType") == 0
    assert field(posed, "Density")[shown].max() <= 100
    assert shown.sum() == pytest.approx((~HIDDEN).sum(), rel=0.1)
