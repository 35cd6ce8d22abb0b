"""Functions that travel, and spatial focus."""

import numpy as np
import pytest
from paraview import simple
from PIL import Image

import voxlume
from shapes import helix, length, line, polyline, tube
from slab import BLUE, GREEN, RED, Slab, X, Y
from support import both_backends, box, coordinates, psnr, source


def travelling(color=RED, opacity=0.6, context=None, **motion):
    context = context or voxlume.TransferFunction()
    return context.traversal(box(color=color, opacity=opacity), **motion)


@pytest.mark.parametrize("kind, weight", [
    ("linear", lambda a: a), ("flat", lambda a: 1.0 * (a > 0)),
    ("gaussian", lambda a: 1 - np.exp(-12.5 * a ** 2))])
def test_the_window_and_its_falloff_blend_with_the_context(stage, kind, weight):
    function = travelling(context=box(color=BLUE, opacity=0.2), length=20, falloff=30,
                          falloff_kind=kind)
    x = np.array([5, 25, 28, 35, 45, 55, 68, 73, 90])
    share = np.where(x > 70, 0, weight(np.clip((x - 20) / 30, 0, 1)))
    row = Slab(stage, function, 0.7).row()[x]
    assert row[:, 3] == pytest.approx(share * 0.6 + (1 - share) * 0.2, abs=0.02)
    assert row[:, 0] == pytest.approx(share * 0.6, abs=0.03)


@pytest.mark.parametrize("motion, progress, lit", [
    (dict(), 0.5, [(0, 50)]), (dict(speed=2, length=10), 0.25, [(40, 50)]),
    (dict(speed=-1, length=10), 0.25, [(75, 85)]), (dict(start=0.3, length=10), 0.1, [(30, 40)]),
    (dict(loop=True, length=20), 1.1, [(0, 10), (90, 100)]),
    (dict(period=40, length=10), 0.15, [(5, 15), (45, 55), (85, 95)]),
    (dict(visible=False), 0.5, [])])
def test_motion(stage, motion, progress, lit):
    alpha, x = Slab(stage, travelling(**motion), progress).row()[:, 3], np.arange(101)
    inside, near = (sum(((x > a - margin) & (x < b + margin) for a, b in lit), x < 0)
                    for margin in (-2, 2))
    assert (alpha[inside] > 0.55).all() and (alpha[~near] == 0).all()


def test_overlaps_blend_or_override(stage):
    for overlap, expected in (("blend", [0.5, 0, 0.5]), ("override", BLUE)):
        function = travelling(BLUE, context=travelling(RED), speed=-1, overlap=overlap)
        slab = Slab(stage, function, 0.6)
        colors = slab.row()[[20, 50, 80]]
        assert colors[:, :3] / colors[:, 3:] == pytest.approx(np.array([RED, expected, BLUE]),
                                                              abs=0.03)
        slab.display.Visibility = 0


def test_sixteen_run_at_once(stage):
    function, colors = voxlume.TransferFunction(), np.random.default_rng(1).uniform(0, 1, (16, 3))
    for index, color in enumerate(colors):
        travelling(color, context=function, start=0.06 * (index + 1), length=4)
    row = Slab(stage, function).row()[4:100:6]
    assert row[:, :3] == pytest.approx(0.6 * colors, abs=0.02)


def test_a_traversal_without_features_hides(stage):
    row = Slab(stage, box(opacity=0.5).traversal(voxlume.TransferFunction()), 0.4).row()
    assert row[[20, 60], 3] == pytest.approx([0, 0.5], abs=0.01)


def test_radial_falloff(stage):
    slab = Slab(stage, travelling(radial_falloff=[10, 30]), 1, {"PathOffset": abs(Y - 50)})
    assert slab.picture()[[50, 58, 70, 85], 50, 3] == pytest.approx([0.6, 0.6, 0.3, 0], abs=0.02)


def test_no_false_band_where_early_meets_late_or_unreached(stage):
    arrival = np.where(X < 40, X, np.where(X < 70, X + 500, np.nan))
    slab = Slab(stage, travelling(length=100), 0.5, {"PathDistance": arrival})
    assert slab.picture()[..., 3].max() == 0
    slab.display.VoxlumeTraversalProgress = 1
    assert slab.row()[[20, 55, 85], 3] == pytest.approx([0, 0.6, 0], abs=0.01)


def test_context_structure_and_traversal(stage):
    function = box(color=BLUE, opacity=0.6).structure(box(color=GREEN, opacity=0.6))
    slab = Slab(stage, travelling(context=function), 0.5,
                {"PathDistance": np.where(X < 70, X, np.nan)})
    assert slab.row()[[20, 50, 85], :3] == pytest.approx(0.6 * np.eye(3), abs=0.02)


def test_a_clip_plane_limited_to_bones(stage):
    slab = Slab(stage, box(opacity=0.5).set(clip={"bones": [1]}), 0,
                {"PathBone": (Y // 34).astype("i4")}, VoxlumeClip=1, VoxlumeClipOrigin=[50, 0, 0])
    alpha = slab.picture()[..., 3][np.ix_([15, 50, 85], [25, 75])]
    assert np.sort(alpha, axis=1) == pytest.approx(np.array([[.5, .5], [0, .5], [.5, .5]]), abs=.01)


@pytest.mark.parametrize("shape, weight", [
    ("step", lambda d: 1.0 * (d < 1)), ("linear", lambda d: 1 - d),
    ("smooth", lambda d: 1 - d * d * (3 - 2 * d))])
@pytest.mark.parametrize("by_array", [False, True])
def test_focus_scales_opacity(stage, shape, weight, by_array):
    points = [(20 + 4 * i, 90, 200) for i in range(16)] + [(30, 50, 4)]
    distance = np.hypot(X - 30, Y - 50)
    keys = dict(array="Distance") if by_array else dict(points=points)
    row = Slab(stage, box(opacity=0.2).focus(40, shape=shape, **keys), 0,
               {"Distance": distance}).row()
    x = np.array([15, 45, 55, 65, 75, 95])
    assert row[x, 3] == pytest.approx(0.2 * weight(np.minimum(abs(x - 30) / 40, 1)), abs=0.012)


def test_the_cut_away_clears_what_hides_the_traversed_part(stage):
    x, y, z = coordinates((40, 40, 40))
    data = source({"Density": np.full(x.shape, 100.0),
                   "PathDistance": np.where(np.hypot(y - 20, z - 20) < 5, x, np.nan)})
    function = travelling(opacity=1, context=box(color=BLUE, opacity=0.9))
    display = stage.show(data, function, VoxlumeShade=0, VoxlumeTraversalProgress=0.5)
    for direction, up in (((0, 0, 1), (0, 1, 0)), ((0, -1, 0), (0, 0, 1))):
        stage.look(direction, up, parallel=True)
        for cut, expected in ((False, BLUE), (True, RED)):
            display.VoxlumeTransferFunction = function.set(cut_away=cut).to_json()
            picture = stage.picture()
            assert picture[60, 48, :3] == pytest.approx(expected, abs=0.1)
            assert picture[[60, 35], [80, 48], :3] == pytest.approx(np.array([BLUE] * 2), abs=0.02)


def helix_path():
    curve = helix()
    volume = source(100.0 * tube(curve, 3, (52, 48, 48)))
    return curve, simple.SkeletonTraversal(Input=volume, Skeleton=polyline(curve[::10]),
                                           Start=curve[0].tolist())


def on_screen(stage, point):
    renderer = stage.view.GetRenderer()
    renderer.SetWorldPoint(*point, 1)
    renderer.WorldToDisplay()
    x, y, _ = renderer.GetDisplayPoint()
    return np.array([stage.view.ViewSize[1] - y - 0.5, x - 0.5])


def test_the_head_is_where_arc_length_says_and_nothing_else_changes(stage):
    curve, path = helix_path()
    function = box((50, None), color=BLUE, opacity=0.02).traversal(
        box((50, None), color=RED, opacity=0.9), length=4)
    display = stage.show(path, function, VoxlumeShade=0, array="Density")
    stage.look()
    pictures, heads = [], []
    for progress in (0.3, 0.65):
        display.VoxlumeTraversalProgress = progress
        pictures.append(stage.picture())
        heads.append(on_screen(stage, curve[round((progress - 2 / length(curve)) * 1490)]))
        assert np.argwhere(pictures[-1][..., 0] > 0.3).mean(0) == pytest.approx(heads[-1], abs=1.5)
    changed = np.argwhere((pictures[0] != pictures[1]).any(-1))
    assert np.linalg.norm(changed[:, None] - heads, axis=-1).min(1).max() < 10
    work = voxlume.status(display)
    assert (work["volumes_packed"], work["arrays_packed"], work["functions_baked"]) == (1, 1, 1)
    assert work["volumes_uploaded"] <= 1


@pytest.mark.parametrize("style", [dict(style="volume"), dict(style="shaded", falloff=20),
                                   dict(style="isosurface", isovalue=50)], ids=str)
@pytest.mark.parametrize("shadows", [0, 1])
def test_back_ends_and_skipping_agree(plain_stage, style, shadows):
    function = box((50, None), color=BLUE, opacity=0.05).traversal(
        box((40, None), color=RED, opacity=0.7), length=40, **style)
    display = plain_stage.show(helix_path()[1], function, array="Density", VoxlumeShadows=shadows,
                               VoxlumeTraversalProgress=0.6)
    plain_stage.look()
    skipped = both_backends(plain_stage, display)
    assert skipped[0][..., 0].max() > 0.4
    assert psnr(*skipped) > (28 if shadows else 38)
    display.VoxlumeSkipEmptySpace = 0
    for fast, full in zip(skipped, both_backends(plain_stage, display)):
        assert psnr(fast, full) > (30 if shadows else 50)


def test_a_missing_array_is_named(stage, errors):
    slab = Slab(stage, travelling(array="Arrival"))
    slab.picture()
    assert '"Arrival"' in errors.take_one()


def test_one_call_gives_an_animation_that_saves(stage, tmp_path):
    volume = source(100.0 * tube(line((4, 8, 8), (56, 8, 8)), 4, (16, 16, 60)))
    with pytest.raises(voxlume.VoxlumeError, match="ends at 100"):
        voxlume.traverse(volume, 200, view=stage.view)
    assert len(simple.GetSources()) == 1
    display = voxlume.traverse(volume, 50, start=(0, 8, 8), view=stage.view, frames=4)
    display.VoxlumeBackend = stage.defaults["VoxlumeBackend"]
    stage.look((0, -1, 0))
    simple.SaveAnimation(str(tmp_path / "flow.png"), stage.view, FrameWindow=[0, 3])
    frames = [np.asarray(Image.open(name)).astype(int) for name in sorted(tmp_path.iterdir())]
    red = np.array([(frame[..., 0] - frame[..., 2] > 50).sum() for frame in frames])
    assert red[1:] / red[-1] == pytest.approx([1 / 3, 2 / 3, 1], abs=0.1)
