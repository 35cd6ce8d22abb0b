"""SkeletonTraversal and SkeletonPose."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage

from shapes import Skeleton, distance_to, helix, length, line, polyline, tube
from support import fetch, field, make_image, producer, source

SHAPE = (9, 44, 44)


def walk(*lines, **options):
    skeleton = simple.AppendGeometry(Input=[polyline([(x, y, 4) for x, y in points])
                                            for points in lines])
    for stop in {"Start", "End"} & set(options):
        options[stop] = [*options[stop], 4]
    return simple.SkeletonTraversal(Input=source(np.zeros(SHAPE)), Skeleton=skeleton, **options)


def at(result, *points, name="PathDistance"):
    return [field(result, name)[4, y, x] for x, y in points]


FORK = ([(20, 2), (20, 20)], [(20, 20), (4, 20)], [(20, 20), (20, 40)])
SQUARE = [(5, 5), (35, 5), (35, 35), (5, 35), (5, 5)]


def test_arc_length_and_offset_along_a_helix():
    curve, shape = helix(), (52, 48, 48)
    result = simple.SkeletonTraversal(Input=source(np.zeros(shape)), Skeleton=polyline(curve[::5]),
                                      Start=list(curve[0]), MaximumOffset=4)
    distance, offset = field(result, "PathDistance"), field(result, "PathOffset")
    true_offset = distance_to(curve[:1496], shape)
    assert np.nanmax(abs(offset - true_offset)) < 0.1
    assert np.isnan(distance[true_offset > 4.1]).all()
    assert np.isfinite(distance[true_offset < 3.9]).all()
    along = ndimage.map_coordinates(np.nan_to_num(distance), curve[20:-20, ::-1].T, order=1)
    assert np.allclose(along, np.linspace(0, length(curve), 1500)[20:-20], atol=0.2)


def test_breadth_first_starts_where_start_snaps_to():
    result = walk(*FORK, Start=(23, 10))
    assert at(result, (20, 10), (21, 4), (10, 21), (19, 30)) == pytest.approx([0, 6, 20, 20])
    assert at(result, (21, 4), (10, 21), (19, 30), name="PathBone") == [0, 1, 2]


def test_depth_first_takes_the_branches_in_turn():
    first, second = sorted(at(walk(*FORK, Order="Depth First", Start=(20, 0)), (10, 20), (20, 30)))
    assert first == pytest.approx(28) and second in (pytest.approx(44), pytest.approx(48))


def test_the_rule_on_cycles():
    corners = (35, 5), (35, 35), (5, 35)
    assert at(walk(SQUARE, Start=(5, 5)), *corners) == pytest.approx([30, 60, 30])
    assert sorted(at(walk(SQUARE, Start=(5, 5), Order="Depth First"), *corners)) == [30, 60, 90]


def test_the_shortest_path_reaches_nothing_else_and_is_given_as_geometry():
    result = walk(SQUARE, Order="Shortest Path", Start=(25, 5), End=(35, 30), OutputCuboids=1,
                  ResultName="Route")
    assert at(result, (30, 5), (35, 25), name="RouteDistance") == pytest.approx([5, 30])
    assert np.isnan(at(result, (10, 5), (20, 35), name="RouteDistance")).all()
    assert at(result, (10, 5), name="RouteBone") == [-1]
    assert fetch(result, 1).GetPointData().GetArray("RouteDistance").GetRange() == (0, 35)
    assert fetch(result, 2).GetNumberOfPolys() == 12
    assert fetch(result, 2).GetBounds() == pytest.approx((24, 36, 4, 31, 3, 5))


def test_disconnected_skeletons(errors):
    lines = [(2, 5), (20, 5)], [(2, 25), (20, 25)]
    assert np.isnan(at(walk(*lines, Start=(2, 5)), (10, 25))).all()
    assert at(walk(*lines, Start=(2, 5), JumpGaps=1), (10, 5), (10, 25)) == pytest.approx([8, 28])
    walk(*lines, Order="Shortest Path", Start=(2, 5), End=(2, 25)).UpdatePipeline()
    assert "separate components" in errors.take_one()


def test_a_skeleton_without_lines_is_one_error(errors):
    fetch(simple.SkeletonTraversal(Input=source(np.zeros(SHAPE)), Skeleton=simple.Sphere()))
    assert "no lines" in errors.take_one()


def test_a_thin_vessel_does_not_light_the_thick_one_that_it_passes():
    shape = (24, 34, 60)
    thick = tube(line((10, 12, 12), (50, 12, 12)), 8, shape)
    thin = tube(line((3, 23.5, 12), (57, 23.5, 12)), 1.6, shape)
    skeleton = Skeleton(thick | thin)
    distance = field(simple.SkeletonTraversal(Input=skeleton.volume, Skeleton=skeleton.filter,
                                              Start=[0, 24, 12]), "PathDistance")
    assert np.isfinite(distance[thin]).all() and np.isnan(distance[thick]).all()
    automatic = simple.SkeletonTraversal(Input=skeleton.volume, Skeleton=skeleton.filter,
                                         AutomaticStart=1)
    assert np.isfinite(field(automatic, "PathDistance")[thick]).all()


def pose(rotations):
    arm = line((6, 12, 12), (66, 12, 12))
    skeleton = Skeleton(tube(arm, 4, (24, 24, 72)))
    return skeleton, simple.SkeletonPose(Input=skeleton.volume, Skeleton=skeleton.filter,
                                         Root=[0, 12, 12], Rotations=rotations)


@pytest.mark.parametrize("rotations", [[], [36, 12, 12, 0, 0, 1, 0]])
def test_no_rotation_returns_the_input(rotations):
    skeleton, posed = pose(rotations)
    assert np.array_equal(field(posed, "Density"), field(skeleton.volume, "Density"))


@pytest.mark.parametrize("rotations, corners", [
    ([36, 12, 12, 0, 0, 1, 90], [(6, 12, 12), (36, 12, 12), (36, 42, 12)]),
    ([46, 12, 12, 0, 0, 1, -60, 26, 12, 12, 0, 0, 1, 60],
     [(6, 12, 12), (26, 12, 12), (36, 29.3, 12), (56, 29.3, 12)])], ids=["elbow", "chain"])
def test_a_posed_arm_bends_without_cracks(rotations, corners):
    _, posed = pose(rotations)
    mask, start = field(posed, "Density") > 0, fetch(posed).GetExtent()[::2]
    curve = np.concatenate([line(a, b) for a, b in zip(corners, corners[1:])]) - start
    depth = distance_to(curve, mask.shape)
    assert mask[depth < 2.2].all() and not mask[depth > 6].any()
    assert ndimage.label(mask)[1] == 1
    assert mask.sum() == pytest.approx((depth <= 4).sum(), rel=0.1)


def test_a_posed_volume_feeds_further_filters():
    _, posed = pose([36, 12, 12, 0, 0, 1, 90])
    assert fetch(simple.CurveSkeleton(posed, Threshold=1)).GetBounds()[3] > 38


def arm_with(point_arrays, cell_arrays, rotations, skeleton=((6, 12, 12), (66, 12, 12)), **options):
    image = make_image(point_arrays, **options.pop("grid", {}))
    if cell_arrays:
        image.GetCellData().ShallowCopy(make_image(cell_arrays, cells=True).GetCellData())
    return simple.SkeletonPose(Input=producer(image), Root=list(skeleton[0]), Rotations=rotations,
                               Skeleton=polyline(np.linspace(*skeleton, 31)), Reach=7, **options)


ARM = tube(line((6, 12, 12), (66, 12, 12)), 4, (24, 24, 72)).astype("u1")


def test_whole_turns_make_no_difference():
    short, long = (field(arm_with(ARM, None, [36, 12, 12, 0, 0, 1, angle]), "Density")
                   for angle in (-90, 270))
    assert np.array_equal(short, long)


def test_a_pose_takes_points_and_cells_along_and_mixes_no_labels():
    cells = tube(line((5.5, 11.5, 11.5), (65.5, 11.5, 11.5)), 4, (23, 23, 71))
    big = 2 ** 53 + 1
    posed = arm_with({"Density": 10 * ARM, "Label": 10 * ARM, "Id": big * ARM.astype("i8")},
                     {"Cells": cells.astype("f4")}, [36, 12, 12, 0, 0, 1, 40],
                     LabelArrays=["Label"])
    assert len(np.unique(field(posed, "Density"))) > 5
    assert np.unique(field(posed, "Label")).tolist() == [0, 10]
    assert np.unique(field(posed, "Id")).tolist() == [0, big]
    on_points, on_cells = (np.array(ndimage.center_of_mass(values)) for values in (
        field(posed, "Density"), field(posed, "Cells", cells=True)))
    assert on_cells + 0.5 == pytest.approx(on_points, abs=0.4) and on_points[1] > 15


def test_a_tilted_grid_stays_in_place():
    tilt = np.array([[1, 0, 0], [0, 1, 0.342], [0, 0, 0.94]])
    ends = [tilt @ (x, 12, 12) for x in (6, 66)]
    posed = arm_with(ARM, None, [*np.mean(ends, axis=0), 0, 0, 1, 1e-6], ends,
                     grid=dict(direction=tilt))
    centre = ndimage.center_of_mass(field(posed, "Density"))[::-1]
    assert np.add(centre, fetch(posed).GetExtent()[::2]) == pytest.approx([36, 12, 12], abs=0.05)


def test_lines_of_several_blocks_get_numbers_of_their_own():
    skeleton = simple.GroupDatasets(Input=[polyline([(x, y, 4) for x, y in ends]) for ends in FORK])
    result = simple.SkeletonTraversal(Input=source(np.zeros(SHAPE)), Skeleton=skeleton)
    assert at(result, (20, 8), (8, 20), (20, 35), name="PathBone") == [0, 1, 2]


@pytest.mark.parametrize("order", ["Breadth First", "Depth First"])
def test_doubled_points_change_nothing(order):
    plain = [[(20, 2), (20, 10), (20, 20)], *FORK[1:]]
    doubled = [[point for point in points for _ in range(2)] for points in plain]
    expected, found = (field(walk(*lines, Order=order, Start=(20, 2)), "PathDistance")
                       for lines in (plain, doubled))
    assert np.array_equal(found, expected) and found[4, 2, 20] == 0


def test_a_start_at_the_origin_is_kept():
    volume = source(np.zeros((3, 3, 21)), origin=(-10, -1, -1))
    result = simple.SkeletonTraversal(Input=volume, Skeleton=polyline([(-9, 0, 0), (9, 0, 0)]),
                                      Start=[0, 0, 0])
    assert field(result, "PathDistance")[1, 1, [4, 10, 13]] == pytest.approx([6, 0, 3])


def test_the_automatic_start_stays_while_an_even_tube_drifts():
    starts = []
    for frame in range(8):
        depth = 4 - distance_to(line((6, 9 + 0.1 * frame, 10), (57, 12, 13)), (24, 24, 64))
        volume = source(np.clip(0.5 + depth / 2, 0, 1))
        result = simple.SkeletonTraversal(
            Input=volume, Skeleton=simple.CurveSkeleton(volume, Threshold=0.5), AutomaticStart=1)
        starts.append(np.nanargmin(np.where(depth > 3, field(result, "PathDistance"), np.nan)) % 64)
    assert max(starts) <= 7


@pytest.mark.parametrize("cells", [False, True])
def test_a_coarse_pose_lies_where_the_fine_one_does(cells):
    volume = source(ndimage.gaussian_filter(ARM.astype("f4"), 1.5), origin=(3, 4, 5),
                    start=(2, 0, 1), cells=cells)
    posed = simple.SkeletonPose(Input=volume, Skeleton=simple.CurveSkeleton(volume, Threshold=0.4),
                                Root=[0, 16, 18], Rotations=[41, 16, 18, 0, 0, 1, -70])
    centres = []
    for posed.Coarseness in (1, 3):
        index = np.array(ndimage.center_of_mass(field(posed, "Density", cells))[::-1]) + cells / 2
        image = fetch(posed)
        assert image.GetSpacing() == (posed.Coarseness,) * 3
        centres.append(image.GetBounds()[::2] + index * posed.Coarseness)
    assert centres[1] == pytest.approx(centres[0], abs=0.6)
