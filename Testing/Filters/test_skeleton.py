import numpy as np
import pytest
from paraview import simple
from scipy import ndimage, spatial

from shapes import Skeleton, distance_to, helix, length, line, topology, tube
from support import coordinates, fetch, field, real, source


@pytest.mark.parametrize("curve, radius, spacing", [
    (line((8, 20, 20), (72, 20, 20)), 3, (1, 1, 1)),
    (line((8.3, 20.5, 20.5), (72, 20.5, 20.5)), 4.5, (1, 1, 1)),
    (line((9, 9, 10), (70, 38, 50)), 2.5, (1, 1, 1)),
    (line((9, 9, 10), (70, 38, 50)), 6, (1, 1, 2)),
    (helix(), 3.5, (1, 1, 1))], ids=["straight", "between voxels", "slanted", "stretched", "helix"])
def test_a_tube_gives_its_centreline_radius_and_length(curve, radius, spacing):
    skeleton = Skeleton(tube(curve, radius, (60, 48, 80), spacing), dict(spacing=spacing))
    assert len(skeleton.bones) == 1
    assert spatial.cKDTree(curve).query(skeleton.points)[0].max() < max(spacing)
    assert np.percentile(abs(skeleton.radii / radius - 1), 90) < 0.1
    assert skeleton.lengths[0] == pytest.approx(length(curve), rel=0.1)


def test_a_flat_ended_tube_keeps_its_whole_length():
    x, y, z = coordinates((24, 24, 50))
    skeleton = Skeleton((np.hypot(y - 11.5, z - 12) <= 6) & (x >= 5) & (x < 45))
    assert skeleton.lengths == pytest.approx([40], rel=0.1)


@pytest.mark.parametrize("axis", range(3))
def test_bars_leave_one_curve_along_their_length(axis):
    for width in range(1, 7):
        for height in {1, width}:
            mask = np.zeros((44, 10, 10), bool)
            mask[2:42, 2:2 + width, 2:2 + height] = True
            skeleton = Skeleton(np.moveaxis(mask, 0, axis))
            assert len(skeleton.bones) == 1 and 32 < skeleton.lengths[0] < 43, (width, height)


def test_round_things_leave_a_point_or_a_stub_and_dust_is_counted(errors):
    mask = distance_to([(10, 10, 10)], (22, 22, 50)) <= 8
    mask[4:16, 4:16, 24:36] = mask[10, 10, 45] = True
    skeleton = Skeleton(mask)
    assert skeleton.topology() == (3, 0) and len(skeleton.bones) == 3
    assert skeleton.data.GetNumberOfVerts() >= 2
    cleaned = Skeleton(mask, MinimumVoxels=5)
    assert cleaned.topology() == (2, 0)
    assert cleaned.data.GetFieldData().GetArray("DroppedComponents").GetValue(0) == 1
    assert "dropped 1 component" in errors.take_one()


def test_a_torus_is_one_ring_and_a_figure_eight_two():
    ring = helix(centre=16, radius=11, pitch=0, turns=1)
    torus = Skeleton(tube(ring, 3, (16, 32, 56)))
    assert len(torus.bones) == 1 and torus.bones[0][0] == torus.bones[0][-1]
    assert torus.lengths[0] == pytest.approx(length(ring), rel=0.05)
    assert Skeleton(tube(np.r_[ring, ring + (22, 0, 0)], 3, (16, 32, 56))).topology() == (1, 2)


@pytest.mark.parametrize("radius", [2.5, 4])
def test_a_bumpy_y_has_three_bones_of_full_length(radius):
    tips = np.array([(30, 12, 6), (10, 12, 54), (50, 12, 54)])
    mask = tube(np.concatenate([line((30, 12, 32), tip) for tip in tips]), radius, (62, 24, 60))
    skin = ndimage.binary_dilation(mask) & ~mask
    skeleton = Skeleton(mask | (skin & (np.random.default_rng(0).random(mask.shape) < 0.03)))
    assert len(skeleton.bones) == 3
    assert spatial.cKDTree(skeleton.points).query(tips)[0].max() < 3


def test_a_void_gives_a_curve_and_never_a_shell():
    curve = line((8, 12, 12), (52, 12, 12))
    mask = tube(curve, 7, (24, 24, 60)) & ~tube(curve[120:280], 3, (24, 24, 60))
    assert abs(Skeleton(mask).points[:, 1:] - 12).max() < 1


@pytest.mark.parametrize("seed", range(10))
def test_random_shapes_keep_their_components_and_loops(seed):
    random = np.random.default_rng(seed)
    noise = ndimage.gaussian_filter(random.normal(size=(26, 30, 34)), random.uniform(0.5, 2.2))
    mask = noise > np.quantile(noise, random.uniform(0.55, 0.85))
    skeleton = Skeleton(mask)
    assert skeleton.topology() == topology(mask)
    assert len(set(skeleton.component_ids)) == topology(mask)[0]


def test_padding_scale_and_origin_change_nothing():
    mask = tube(helix(radius=21), 4, (40, 48, 48))
    expected = Skeleton(mask)
    padded = Skeleton(np.pad(mask, [(3, 2), (1, 4), (5, 0)]), dict(origin=(-5, -1, -3)))
    assert np.allclose(padded.points, expected.points, atol=1e-6)
    for scale, origin in ((1e-6, 0), (1e3, 0), (0.01, 1e7)):
        moved = Skeleton(mask, dict(spacing=[scale] * 3, origin=[origin] * 3))
        assert np.allclose((moved.points - origin) / scale, expected.points, atol=1e-5)
        assert np.allclose(moved.radii / scale, expected.radii)


@pytest.mark.parametrize("cells", [False, True])
def test_the_skeleton_follows_the_grid_into_the_world(cells):
    turn = np.array([[0, 1, 0], [0, 0, -1], [1, 0, 0.]])
    mask = tube(line((5, 8, 6), (25, 8, 6)), 3, (12, 16, 30))
    placed = Skeleton(mask, dict(direction=turn, spacing=(-2, 2, 2), start=(1, 2, 3), cells=cells))
    expected = ((Skeleton(mask).points + (1, 2, 3) + cells / 2) * (-2, 2, 2)) @ turn.T
    assert np.allclose(placed.points, expected)


def test_a_slice_is_thinned_within_its_plane():
    skeleton = Skeleton(tube(line((8, 12, 0), (52, 12, 0)), 6.5, (1, 24, 60)))
    assert len(skeleton.bones) == 1 and np.median(skeleton.radii) == pytest.approx(6.5, rel=0.1)


def test_the_phantoms_tree_works_with_tube_and_threshold():
    skeleton = simple.CurveSkeleton(simple.VoxlumePhantom(Kind="Vessel Tree", Resolution=128))
    skeleton.Threshold = 120
    assert fetch(skeleton).GetNumberOfLines() == 31
    assert fetch(simple.Tube(skeleton)).GetNumberOfStrips() > 31
    one = simple.Threshold(skeleton, Scalars=["CELLS", "BoneId"], LowerThreshold=3,
                           UpperThreshold=3)
    assert fetch(one).GetNumberOfCells() == 1


def test_the_angiogram_keeps_all_606_components():
    skeleton = simple.CurveSkeleton(real("vessels"), Threshold=70)
    assert fetch(skeleton).GetCellData().GetArray("Component").GetRange() == (0, 605)


def test_nothing_inside_is_a_warning(errors):
    skeleton = simple.CurveSkeleton(source(np.zeros((4, 4, 4))), Threshold=1)
    assert fetch(skeleton).GetNumberOfCells() == 0
    assert "no value reaches the threshold" in errors.take_one()


def test_distance_field_without_a_reference_is_scipys_transform():
    values = ndimage.gaussian_filter(np.random.default_rng(1).normal(size=(20, 25, 30)), 2.5)
    result = simple.DistanceField(source(values, spacing=(0.5, 1.2, 2)), Threshold=0)
    expected = ndimage.distance_transform_edt(np.pad(values >= 0, 1), (2, 1.2, 0.5))
    assert np.allclose(field(result, "Distance"), expected[1:-1, 1:-1, 1:-1], atol=1e-4)


def test_distance_field_to_points_is_exact_off_the_grid():
    cloud = simple.PointSource(Center=[10, 30, 20], Radius=45, NumberOfPoints=900)
    result = simple.DistanceField(source(np.zeros((30, 70, 33)), spacing=(1, 0.7, 1.5)),
                                  Reference=cloud)
    expected = distance_to(np.asarray(fetch(cloud).GetPoints().GetData()), (30, 70, 33),
                           (1, 0.7, 1.5))
    assert np.allclose(field(result, "Distance"), expected, atol=1e-4)
