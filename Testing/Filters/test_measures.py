"""What a skeleton measures: its accuracy, labels, tables, SWC, vesselness and straightening."""

import csv

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage
from vtkmodules.util.numpy_support import vtk_to_numpy

import voxlume
from shapes import Skeleton, distance_to, helix, length, line, polyline, tube
from support import coordinates, fetch, field, source
from trees import tree


def cells(proxy, name):
    return vtk_to_numpy(fetch(proxy).GetCellData().GetArray(name)).copy()


def columns(table):
    return {table.GetColumnName(i): vtk_to_numpy(table.GetColumn(i)).tolist()
            for i in range(table.GetNumberOfColumns())}


def test_a_hundred_trees_give_their_branches_length_and_radius():
    skeleton, scores = None, []
    for known in map(tree, range(100)):
        volume = source(known.values, spacing=known.spacing)
        skeleton = skeleton or simple.CurveSkeleton(volume, Threshold=0.5)
        skeleton.Input = volume
        lengths, radii = cells(skeleton, "Length"), cells(skeleton, "MeanRadius")
        scores.append([len(lengths) == known.branches, abs(lengths.sum() / known.length - 1),
                       abs(np.average(radii, weights=lengths) / known.mean_radius - 1)])
    assert np.mean(scores, 0)[0] >= 0.95
    assert (np.median(scores, 0)[1:] < (0.03, 0.05)).all()
    assert np.quantile(scores, 0.95, 0)[1] < 0.03


def flat_vessel(turn):
    along, across, up = np.tensordot(turn, np.array(coordinates((62, 62, 62))) - 30.3, 1)
    return (across ** 2 + np.maximum(abs(along) - 22, 0) ** 2) / 36 + up ** 2 / 4 < 1


@pytest.mark.parametrize("seed", range(8))
def test_a_flattened_vessel_has_one_centreline_at_any_angle(seed):
    turn = np.linalg.qr(np.random.default_rng(seed).normal(size=(3, 3)))[0]
    skeleton = Skeleton(flat_vessel(turn if seed else np.eye(3)))
    assert len(skeleton.bones) == 1 and 42 < skeleton.lengths[0] < 52
    assert np.median(skeleton.radii) == pytest.approx(12 ** 0.5, rel=0.06)


@pytest.mark.parametrize("tip", [(30, 42, 30), (34, 30, 38)], ids=["from the rim", "from the face"])
def test_a_flattened_vessel_keeps_a_short_branch(tip):
    mask = flat_vessel(np.eye(3)) | tube(line((30, 30, 30), tip), 1.8, (62, 62, 62))
    skeleton = Skeleton(mask)
    assert len(skeleton.bones) == 3 and np.linalg.norm(skeleton.points - tip, axis=1).min() < 1.5


def test_grey_values_give_a_radius_below_the_voxel():
    for radius in (1.2, 1.35, 1.5):
        depth = radius - distance_to(line((-5, 9.3, 7.1), (55, 12, 11)), (20, 20, 50))
        skeleton = simple.CurveSkeleton(source(np.clip(0.5 + depth / 4, 0, 1)), Threshold=0.5)
        assert cells(skeleton, "MeanRadius") == pytest.approx([radius], abs=0.07)


def test_touching_and_nested_labels_each_get_the_skeleton_of_their_own_mask():
    shape = (24, 40, 60)
    labels = np.zeros(shape, "i4")
    labels[tube(line((6, 8, 12), (54, 8, 12)), 3.6, shape)] = 70000
    labels[tube(line((6, 15, 12), (54, 15, 12)), 3.6, shape)] = -3
    labels[tube(line((12, 28, 12), (48, 28, 12)), 8, shape)] = 5
    labels[tube(line((20, 29, 13), (40, 29, 13)), 3, shape)] = 2
    together = simple.CurveSkeleton(source(labels), ByLabel=1)
    assert cells(together, "Label").tolist() == [-3, 2, 5, 70000]
    assert cells(together, "Component").tolist() == [0, 1, 2, 3]
    alone = [Skeleton(labels == label).lengths[0] for label in (-3, 2, 5, 70000)]
    assert cells(together, "Length") == pytest.approx(alone)
    table = columns(fetch(simple.SkeletonSummary(together)))
    assert table["Label"] == [-3, 2, 5, 70000] and table["Length"] == pytest.approx(alone)


def test_labels_must_be_whole(errors):
    fetch(simple.CurveSkeleton(source(np.full((4, 4, 4), 1.5)), ByLabel=1))
    assert "whole numbers" in errors.take_one()


def test_the_measures_of_a_helix():
    curve = helix()
    skeleton = simple.CurveSkeleton(
        source(np.clip(2.25 - distance_to(curve, (52, 48, 48)) / 2, 0, 1)), Threshold=0.5)
    for name, value in (("Tortuosity", length(curve) / 36), ("MeanRadius", 3.5), ("FreeEnd", 1),
                        ("MinimumRadius", 3.5), ("MaximumRadius", 3.5),
                        ("Volume", np.pi * 3.5 ** 2 * length(curve))):
        assert cells(skeleton, name) == pytest.approx([value], rel=0.04), name


def test_generations_orders_and_angles_follow_the_root():
    shape, fork = (20, 90, 100), np.array((36, 45, 10))
    second = fork + 30 * np.array((np.cos(0.7), np.sin(0.7), 0))
    tips = [(60, 14, 10), second + (30, 0, 0), second + (0, 20, 0)]
    mask = tube(line((6, 45, 10), fork), 4.5, shape) | tube(np.concatenate(
        [line(fork, second), line(fork, tips[0]), *(line(second, tip) for tip in tips[1:])]),
        3, shape)
    skeleton = Skeleton(mask).filter
    order = np.lexsort((cells(skeleton, "BranchingAngle"), cells(skeleton, "Generation")))
    assert cells(skeleton, "Generation")[order].tolist() == [0, 1, 1, 2, 2]
    assert cells(skeleton, "StrahlerOrder")[order].tolist() == [2, 2, 1, 1, 1]
    assert cells(skeleton, "FreeEnd")[order].tolist() == [1, 0, 1, 1, 1]
    assert cells(skeleton, "BranchingAngle")[order][1:] == pytest.approx([40, 52, 40, 50], abs=3)
    assert cells(skeleton, "MaximumRadius")[order][1:].max() < 3.3
    skeleton.AutomaticRoot, skeleton.Root = 0, tips[1].tolist()
    assert cells(skeleton, "Generation")[order].tolist() == [2, 1, 2, 0, 1]


def ring_and_bar():
    ring = helix(centre=16, radius=11, pitch=0, turns=1)
    return Skeleton(tube(np.r_[ring, line((27, 16, 8), (45, 16, 8)), line((52, 4, 8), (52, 28, 8))],
                         2.5, (16, 32, 58))).filter


def test_a_short_narrowing_keeps_its_radius():
    shape = (32, 32, 96)
    radius = 4 - 2.5 * np.exp(-((np.arange(96) - 48) / 3) ** 2)
    depth = radius - distance_to(line((6, 15.3, 15), (90, 15.3, 15)), shape)
    skeleton = simple.CurveSkeleton(source(np.clip(0.5 + depth / 2, 0, 1)), Threshold=0.5)
    assert cells(skeleton, "MinimumRadius") == pytest.approx([1.5], abs=0.25)


def test_a_warp_runs_again_after_its_writer_is_gone(tmp_path):
    scan = simple.VoxlumePhantom(Kind="Vessel Tree", Resolution=32)
    scan.UpdatePipeline()
    straight = simple.StraightenedVolume(Input=scan, Path=simple.CurveSkeleton(scan, Threshold=130))
    for half_width in (4, 12, 6):
        straight.HalfWidth = half_width
        simple.SaveData(str(tmp_path / "straight.vti"), straight, DataMode="Binary")
        saved = fetch(simple.XMLImageDataReader(FileName=[str(tmp_path / "straight.vti")]))
        assert saved.GetDimensions()[0] == 2 * half_width + 1


def test_the_summary_saves_as_csv(tmp_path):
    skeleton = ring_and_bar()
    simple.SaveData(str(tmp_path / "table.csv"), simple.SkeletonSummary(skeleton))
    rows = sorted(csv.DictReader((tmp_path / "table.csv").open()), key=lambda row: row["Bones"])
    assert [[int(row[key]) for key in ("Bones", "Joints", "FreeEnds", "Cycles")]
            for row in rows] == [[1, 0, 2, 0], [2, 1, 1, 1]]
    assert [float(row["Length"]) for row in rows] == pytest.approx([24, 22 * np.pi + 18], abs=1.5)
    whole = columns(fetch(simple.SkeletonSummary(skeleton, GroupBy="Whole")))
    assert whole["Components"] == [2]
    assert whole["Volume"] == pytest.approx([cells(skeleton, "Volume").sum()])


def test_swc_keeps_the_length_and_says_where_a_cycle_was_cut(tmp_path, errors):
    skeleton, path = ring_and_bar(), tmp_path / "ring.swc"
    simple.SaveData(str(path), skeleton)
    assert "1 cycle was cut, at (2" in errors.take_one()
    samples = np.loadtxt(path)
    comment = next(text for text in path.read_text().splitlines() if "cycle cut" in text).split()
    ends = [int(comment[5]) - 1, int(comment[7].rstrip(",")) - 1]
    gap = np.linalg.norm(np.subtract(*samples[ends, 2:5]))
    assert 0 < gap < 0.02 and (samples[:, 6] < samples[:, 0]).all()
    parents = samples[:, 6].astype(int) - 1
    steps = (samples[:, 2:5] - samples[parents, 2:5])[parents >= 0]
    total = cells(skeleton, "Length").sum() - gap
    assert (parents < 0).sum() == 2 and np.linalg.norm(steps, axis=1).sum() == pytest.approx(total)
    assert cells(simple.OpenDataFile(str(path)), "Length").sum() == pytest.approx(total)
    assert not any(columns(fetch(simple.SkeletonSummary(simple.GetActiveSource())))["Cycles"])


NEURON = ("# traced by Jos\xe9\n30 3 3 4 0 0.5 20\n10 1 0 0 0 2 -1\n20 3 3 0 0 1 10\n"
          "40 4 8 0 0 1e0 20\n50 2 -2 0 0 1 10\n7 0 9 9 9 1 -1")


@pytest.mark.parametrize("stored", [
    NEURON.encode(), NEURON.encode("latin-1"), NEURON.encode("utf-16"),
    NEURON.replace("\n", " 0 0\r\n\r\n").replace(" ", "\t").encode("utf-8-sig"),
    NEURON.replace(" ", ", ").encode(),
    ("id type x y z r parent\n" + NEURON).replace(" ", '","').replace("\n", '"\n"').encode()],
    ids=["plain", "latin", "utf-16", "windows", "commas", "spreadsheet"])
def test_swc_as_other_programs_write_it(tmp_path, stored):
    (tmp_path / "a.swc").write_bytes(stored)
    neuron = simple.OpenDataFile(str(tmp_path / "a.swc"))
    assert cells(neuron, "Length").tolist() == [0, 4, 3, 5, 2]
    assert cells(neuron, "Generation").tolist() == [0, 1, 0, 1, 0]
    simple.SaveData(str(tmp_path / "b.swc"), neuron)
    again = np.loadtxt(tmp_path / "b.swc")
    assert sorted(again[:, 1]) == [0, 1, 2, 3, 3, 4] and sorted(again[again[:, 6] < 0, 1]) == [0, 1]


@pytest.mark.parametrize("text, cause", [
    ("1 1 0 0 0 1 -1\n2 1 0 0 1", "line 2 has 5 numbers"),
    ("1 1 0 zero 0 1 -1", 'line 1: the y is "zero"'),
    ("1,1,0,,0,1,-1,0", "line 1: the y is empty"),
    ("1 1 0,5 0 0 1 -1", 'the x is "0,5"'),
    ("1 1 0 0 0 1 -1\n2 1 0 0 0 1 9", "line 2: its parent 9 is not in the file"),
    ("1 1 0 0 0 1 -1\n1 1 0 0 0 1 -1", "lines 1 and 2 both give sample 1"),
    ("1 1 0 0 0 1 3\n2 1 0 0 0 1 1\n3 1 0 0 0 1 2", "the parents form a cycle"),
    ("# nothing", "no samples")])
def test_broken_swc_is_one_error(tmp_path, errors, text, cause):
    (tmp_path / "bad.swc").write_text(text)
    assert fetch(simple.OpenDataFile(str(tmp_path / "bad.swc"))).GetNumberOfCells() == 0
    message = errors.take_one()
    assert cause in message and "bad.swc" in message


def frangi(values, spacing, scales):
    norms, shapes = [], []
    for scale in scales:
        hessian = np.empty((*values.shape, 3, 3))
        for i, j in np.ndindex(3, 3):
            hessian[..., i, j] = scale ** 2 / spacing[i] / spacing[j] * ndimage.gaussian_filter(
                values, scale / np.array(spacing), np.bincount([i, j], minlength=3), mode="nearest",
                truncate=6)
        roots = np.linalg.eigvalsh(hessian)
        a, b, c = np.moveaxis(np.take_along_axis(roots, abs(roots).argsort(), -1), -1, 0)
        norms.append(a * a + b * b + c * c)
        shapes.append((b < 0) * (c < 0) * -np.expm1(-2 * (b / c) ** 2)
                      * np.exp(-2 * a * a / abs(b * c)))
    return np.array(shapes) * -np.expm1(-2 * np.array(norms) / np.max(norms))


@pytest.mark.parametrize("dark", [0, 1])
def test_vesselness_agrees_with_scipys_hessian(dark):
    values = ndimage.gaussian_filter(np.random.default_rng(3).normal(size=(20, 26, 31)), 1.2)
    result = simple.Vesselness(source(1e9 + values * (1 - 2 * dark), spacing=(0.5, 0.6, 0.9)),
                               Scales=[1, 2], NumberOfScales=3, DarkTubes=dark)
    expected = frangi(values, (0.9, 0.6, 0.5), (1, 2 ** 0.5, 2))
    assert expected.max() > 0.3
    # The measure jumps where two eigenvalues swap places, so a few voxels fall on either side.
    assert np.quantile(abs(field(result, "Vesselness") - expected.max(0)), 0.999) < 0.005
    clear = expected.max(0) > np.sort(expected, 0)[-2] + 0.02
    assert np.allclose(field(result, "VesselnessScale")[clear],
                       2 ** (expected.argmax(0)[clear] / 2))


def tube_plate_and_ball():
    x, y, z = coordinates((30, 50, 40))
    depth = np.maximum.reduce([2.5 - np.hypot(y - 8, z - 15), 2.5 - abs(y - 42),
                               5 - np.sqrt((x - 20) ** 2 + (y - 25) ** 2 + (z - 15) ** 2)])
    return 100 * np.clip(0.5 + depth / 2, 0, 1)


def test_vesselness_on_an_axis_tells_a_vessel_from_bone_of_its_value():
    function = voxlume.TransferFunction().axis(1, "vesselness", scales=(1.5, 2.5), range=(0, 1))
    mask = field(simple.FeatureMask(source(tube_plate_and_ball()),
                                    Function=function.box((50, None), (0.45, None)).to_json()),
                 "Mask")
    assert mask[15, 8].all() and not mask[:, 14:].any()


def test_vesselness_of_a_slice_a_sheared_grid_and_absent_voxels(errors):
    values = tube_plate_and_ball()
    in_plane = field(simple.Vesselness(source(values[15:16])), "Vesselness")
    assert in_plane[0, 8].min() > 0.7 and in_plane[0, 25, 20] < 0.3
    plain = field(simple.Vesselness(source(values), Contrast=20), "Vesselness")
    _, y, z = coordinates(values.shape)
    round_in_world = 100 * np.clip(
        1.75 - np.hypot(y - 8 + .3 * (z - 15), .954 * (z - 15)) / 2, 0, 1)
    sheared = source(round_in_world, direction=[[1, 0, 0], [0, 1, .3], [0, 0, .954]])
    tilted = field(simple.Vesselness(sheared, Contrast=20), "Vesselness")
    # The Gaussian is sheared with the grid, which flattens the section a little.
    assert 0.8 < tilted[15, 8, 20] / plain[15, 8, 20] < 1
    values[:, :, 30:] = np.nan
    cut = field(simple.Vesselness(source(values), Contrast=20), "Vesselness")
    assert np.isnan(cut[..., 30:]).all()
    assert np.allclose(cut[:, :10, :30], plain[:, :10, :30], atol=0.02)
    fetch(simple.Vesselness(source(values), Scales=[3, 1]))
    assert "must ascend" in errors.take_one()


def test_a_straightened_helix_is_a_straight_tube_with_its_narrowing():
    curve, shape = helix(), (52, 48, 48)
    radius = 3.5 - 1.5 * np.exp(-((coordinates(shape)[2] - 26) / 2.5) ** 2)
    volume = source(np.clip(0.5 + (radius - distance_to(curve, shape)) / 2, 0, 1))
    walk = simple.SkeletonTraversal(Input=volume,
                                    Skeleton=simple.CurveSkeleton(volume, Threshold=0.5),
                                    Start=list(curve[-1]))
    straight = simple.StraightenedVolume(Input=volume, Path=simple.OutputPort(walk, 1), HalfWidth=6)
    values, profile = field(straight, "Density"), columns(fetch(straight, 1))
    assert fetch(straight).GetBounds()[5] == pytest.approx(length(curve), rel=0.02)
    assert abs(np.array([ndimage.center_of_mass(cut) for cut in values[3:-3]]) - 6).max() < 0.35
    assert np.allclose(np.sqrt(values.sum((1, 2)) / np.pi)[3:-3], profile["Radius"][3:-3], atol=0.3)
    assert profile["arc_length"][np.argmin(profile["Radius"])] == pytest.approx(
        length(curve) / 2, abs=4)


def test_frames_do_not_spin_round_a_loop_and_its_inflection():
    angle = np.linspace(0, 2 * np.pi, 200)
    eight = np.stack([20 * np.sin(angle), 0 * angle, 10 * np.sin(2 * angle)], -1)[:-10]
    points = fetch(simple.PathFrames(polyline(eight), Angle=90)).GetPointData()
    assert np.allclose(abs(vtk_to_numpy(points.GetArray("Up"))), (0, 1, 0), atol=1e-6)


def test_the_camera_flies_through_the_middle_of_a_helix(plain_stage):
    curve = helix()
    display = voxlume.traverse(
        source(200 * np.clip(2.5 - distance_to(curve, (52, 48, 48)) / 2, 0, 1)),
        100, start=curve[0], view=plain_stage.view)
    voxlume.show_walls(display)
    voxlume.fly_through(polyline(curve[:50]), plain_stage.view)
    track = voxlume.fly_through(display.Input, plain_stage.view)
    scene, camera = simple.GetAnimationScene(), plain_stage.view.GetActiveCamera()
    places, ups = [], []
    for scene.AnimationTime in np.linspace(0, 1, 40):
        places.append(camera.GetPosition())
        ups.append(camera.GetViewUp())
    assert np.allclose(places, curve[np.linspace(0, 1499, 40).astype(int)], atol=1.5)
    assert np.einsum("ij,ij->i", ups[1:], ups[:-1]).min() > 0.9
    assert plain_stage.picture()[..., 3].min() > 0.9
    with pytest.raises(voxlume.VoxlumeError, match="no lines"):
        voxlume.fly_through(simple.Sphere(), plain_stage.view)
    scene.Cues.remove(track)


def test_a_measure_colours_the_volume(plain_stage):
    shape = (20, 40, 50)
    mask = tube(line((6, 10, 10), (44, 10, 10)), 5, shape)
    mask |= tube(line((25, 10, 10), (25, 36, 10)), 2.5, shape)
    display = voxlume.traverse(source(mask * 100.0), 50, view=plain_stage.view)
    voxlume.color_by_measure(display, "MeanRadius")
    radii = field(display.Input, "PathMeanRadius")
    assert radii[10, [10, 30], [12, 25]] == pytest.approx([5, 2.5], abs=0.2)
    plain_stage.look((0, 0, 1), up=(0, 1, 0), parallel=True)
    picture = plain_stage.picture()
    thin, thick = picture[40, 65], picture[80, 40]
    assert thin[2] > 2 * thin[1] > 0 and thick[1] > 2 * thick[2] > 0
    display.SetScalarBarVisibility(plain_stage.view, True)
    plain_stage.picture()
    voxlume.color_by_measure(display, "Length")
    plain_stage.picture()
    legend = simple.GetScalarBar(display.LookupTable, plain_stage.view)
    assert legend.Visibility and legend.Title == "PathLength"
    assert display.LookupTable.RGBPoints[0] > 10
    with pytest.raises(voxlume.VoxlumeError, match="choose one of: .*Tortuosity"):
        voxlume.color_by_measure(display, "Width")
