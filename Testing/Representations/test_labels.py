"""Tables of labels: colours, surfaces, tints, names and files."""

import numpy as np
import pytest
from paraview import simple

import voxlume
from support import both_backends, box, centre, coordinates, data_file, field, psnr, source
from voxlume import TransferFunction, VoxlumeError

ABOVE = dict(direction=(0, 0, 1), up=(0, 1, 0), parallel=True)


def from_above(stage, side, pixels):
    stage.view.ViewSize = [pixels, pixels]
    stage.look(**ABOVE)
    stage.view.CameraParallelScale = side / 2
    return stage.picture()[::-1]


def chessboard(dtype):
    """4096 touching columns, with numbers from all over the type's range."""
    random, limits = np.random.default_rng(2), np.iinfo(dtype)
    ids = random.permutation(np.linspace(limits.min + 2, limits.max, 4096).astype(dtype))
    values = np.tile(ids.reshape(64, 64).repeat(2, 0).repeat(2, 1), (3, 1, 1))
    return source(values, cells=True), ids, random.uniform(0, 1, (4096, 3))


@pytest.mark.parametrize("dtype", ["u4", "i4"])
def test_4096_labels_of_any_number_have_their_colours(stage, dtype):
    volume, ids, colors = chessboard(dtype)
    table = [dict(id=id, color=color, name=f"part {id}") for id, color in zip(ids, colors)]
    function = TransferFunction().labels(table)
    display = stage.show(volume, function, VoxlumeShade=0)
    assert abs(from_above(stage, 128, 64)[..., :3].reshape(-1, 3) - colors).max() < 0.02
    assert voxlume.pick_label(display, (5, 3, 9), (5, 3, -9)) == (ids[66], f"part {ids[66]}")

    counts = ("volumes_packed", "arrays_packed", "volumes_uploaded")
    before = [voxlume.status(display)[key] for key in counts]
    function.label(ids[5])["visible"] = False
    function.label(f"part {ids[7]}")["opacity"] = 0.2
    display.VoxlumeTransferFunction = function.to_json()
    alpha = from_above(stage, 128, 64)[0, 4:8, 3]
    assert alpha == pytest.approx([1, 0, 1, 1 - 0.8 ** 3], abs=0.01)
    assert [voxlume.status(display)[key] for key in counts] == before


def test_4096_features_may_each_take_a_label(plain_stage):
    volume, ids, colors = chessboard("u4")
    function = TransferFunction().set(label_array="Density")
    for id, color in zip(ids, colors):
        function.box(labels=[id], color=color)
    plain_stage.show(volume, function, VoxlumeShade=0)
    assert abs(from_above(plain_stage, 128, 128)[::2, ::2, :3].reshape(-1, 3) - colors).max() < 0.02


def ball(spacing=(1, 1, 1)):
    """Radius 14, with halves of the labels 10 and 30, and a speck of 20 far from it."""
    shape = [round(40 / step) + 1 for step in spacing[::-1]]
    x, y, z = (each - 20 for each in coordinates(shape, spacing))
    values = np.where(x * x + y * y + z * z < 14 ** 2, np.where(x + 0.3 * y < 0, 10, 30), 0)
    values[1, 1, 1] = 20
    return source(values.astype("u1"), spacing=spacing)


def test_neighbours_meet_without_a_foreign_colour(plain_stage):
    function = TransferFunction().labels([dict(id=10, color=(1, 0, 0)),
                                          dict(id=30, color=(0, 0, 1)),
                                          dict(id=20, color=(0, 1, 0))])
    display = plain_stage.show(ball(), function, VoxlumeSpecular=0)
    plain_stage.look((0.3, -0.2, 1), (0, 1, 0), zoom=2.2)
    pictures = both_backends(plain_stage, display)
    for picture in pictures:
        assert picture[..., 1].max() == 0 and picture[..., [0, 2]].max((0, 1)).min() > 0.8
    assert psnr(*pictures) > 40


@pytest.mark.parametrize("spacing", [(1, 1, 1), (0.5, 1, 0.8)])
def test_a_ball_of_voxels_is_round_and_shaded_as_a_sphere(plain_stage, spacing):
    whole = [dict(id=10, color=(1, 1, 1)), dict(id=30, color=(1, 1, 1))]
    plain_stage.show(ball(spacing), TransferFunction().labels(whole, others=False),
                     VoxlumeAmbient=0,
                     VoxlumeDiffuse=1, VoxlumeSpecular=0, VoxlumeLightDirection=[0, 0, -1])
    picture = from_above(plain_stage, 40, 200)
    x, y = (np.indices((200, 200))[::-1] - 99.5) / 5
    radius, off_seam = np.hypot(x, y), abs(x + 0.3 * y) > 4
    assert picture[radius < 13.4, 3].min() > 0.9 and picture[radius > 14.4, 3].max() == 0
    errors = (picture[..., 0] - np.sqrt(np.maximum(1 - (radius / 14) ** 2, 0)))
    assert np.sqrt(np.mean(errors[off_seam & (radius < 12.5)] ** 2)) < 0.03


def test_labels_tint_the_picture_of_another_array(stage):
    x = coordinates((6, 16, 16))[0]
    volume = source({"Scan": np.full(x.shape, 70.0), "Atlas": (x // 4).astype("u1")}, cells=True)
    function = box(color=(0.8, 0.8, 0.8), opacity=0.2).labels(
        [dict(id=1, color=(1, 0, 0)), dict(id=2, color=(0, 1, 0), opacity=0.5),
         dict(id=3, visible=False)], array="Atlas", style="tint")
    stage.show(volume, function, VoxlumeShade=0)
    expected = 0.8 * (1 - 0.8 ** 6) * np.array([(1, 1, 1), (1, 0, 0), (0.5, 1, 0.5), (1, 1, 1)])
    assert from_above(stage, 16, 16)[8, 2::4, :3] == pytest.approx(expected, abs=0.01)


def test_a_projection_takes_only_visible_labels(stage):
    z = coordinates((12, 8, 8))[2]
    volume = source({"Scan": 100 - z, "Atlas": (z // 6).astype("u1")}, cells=True)
    function = TransferFunction().labels([dict(id=1, color=(0, 1, 0))], array="Atlas")
    stage.show(volume, function.set(window=(90, 100)), VoxlumeBlendMode="Maximum")
    assert from_above(stage, 8, 8)[4, 4] == pytest.approx([0, 0.42, 0, 0.42], abs=0.04)


def test_the_bones_of_a_skeleton_are_labels(plain_stage):
    x, y, z = coordinates((13, 41, 41))
    cross = 100.0 * (np.hypot(np.minimum(abs(x - 20), abs(y - 20)), z - 6) < 3)
    volume = source(cross * (np.maximum(abs(x - 20), abs(y - 20)) < 19))
    bones = simple.SkeletonTraversal(Input=volume,
                                     Skeleton=simple.CurveSkeleton(Input=volume, Threshold=50))
    display = plain_stage.show(bones, box((50, None)).labels(array="PathBone", style="tint"),
                               array="Density", VoxlumeShade=0)
    picture = from_above(plain_stage, 40, 40)
    arms = picture[[20, 20, 8, 32], [8, 32, 20, 20]]
    assert arms[:, 3].min() > 0.99 and len(np.unique(arms, axis=0)) == 4 and picture[4, 4, 3] == 0
    assert [label["id"] for label in voxlume.labels_of(display) if label["visible"]] == [0, 1, 2, 3]


@pytest.mark.parametrize("values", [np.arange(8 ** 3) / 3, np.arange(42 ** 3) * 7.0])
def test_an_array_that_cannot_be_labels_is_refused(plain_stage, errors, values):
    plain_stage.show(source(values.reshape((round(len(values) ** (1 / 3)),) * 3)),
                     TransferFunction().labels())
    plain_stage.picture()
    assert "whole numbers" in errors.take_one()


TABLES = {
    "ITK-SNAP": '# IDX -R- -G- -B- -A-- VIS MSH LABEL\n    0   0 0 0   0 0 0 "Clear Label"\n'
                '  7  255 0 51  1 1 1  "Left kidney"\n 4000000000 0 255 0  0.2 1 0 "Größe #2"\n',
    "Slicer": "# Color table file x.ctbl\n# 3 values\n0 background 0 0 0 0\n"
              "7 Left kidney 255 0 51 255\n4000000000 \"Größe #2\" 0 255 0 51\n",
    "Slicer CSV": "LabelValue,Name,Color_R,Color_G,Color_B,Color_A,Category_CodeMeaning\n"
                  "0,Background,0,0,0,0,\n7,Left kidney,255,0,51,255,Tissue\n"
                  "4000000000,\"Größe #2\",0,255,0,51,\"a, b\"\n",
    "FreeSurfer": "#$Id: LUT\n\n#No. Label Name: R G B A\n0 Unknown 0 0 0 0\n"
                  "7\tLeft kidney\t255\t000\t051\t0 # a note\n4000000000 \"Größe #2\" 0 255 0 204"}


@pytest.mark.parametrize("program", TABLES)
@pytest.mark.parametrize("encoding, newline", [("utf-8", "\n"), ("utf-8-sig", "\r\n"),
                                               ("utf-16", "\r")])
def test_the_colour_tables_of_other_programs_are_read(tmp_path, program, encoding, newline):
    path = tmp_path / "table.txt"
    path.write_bytes(TABLES[program].replace("\n", newline).encode(encoding))
    background, *rest = voxlume.read_labels(path)
    assert background["id"] == 0 and not background["visible"]
    assert rest == [dict(id=7, name="Left kidney", color=[1, 0, 0.2]),
                    dict(id=4000000000, name="Größe #2", color=[0, 1, 0], opacity=0.2)]


@pytest.mark.parametrize("text, cause", [
    ("", "no labels"), ("1 a 0 0 0 0\n2 b 0 0\n", "line 2 has no colour"),
    ("1 a 0 300 0 0", "from 0 to 255"), ("1.5 a 0 0 0 0", "whole"), ('{"a": 1}', "label number")])
def test_a_bad_table_names_the_cause(tmp_path, text, cause):
    (tmp_path / "bad.txt").write_text(text)
    with pytest.raises(VoxlumeError, match=cause):
        TransferFunction().labels(tmp_path / "bad.txt")


def test_the_atlas_shows_with_its_table(plain_stage):
    atlas = voxlume.open(data_file("files/atlas.nii.gz"))
    regions = TransferFunction().labels(data_file("files/atlas_labels.txt"))
    display = plain_stage.show(atlas, regions)
    plain_stage.look()
    labels = [label for label in voxlume.labels_of(display) if label["visible"]]
    ids, voxels = np.unique(field(atlas, atlas.PointData.keys()[0]), return_counts=True)
    assert [(label["id"], label["voxels"]) for label in labels] == list(zip(ids, voxels))[1:]
    assert all(label["name"] for label in labels)
    assert centre(plain_stage.picture())[3] > 0.99
