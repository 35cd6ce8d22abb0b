"""Awkward volumes that users bring."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData

import voxlume
from support import blobs, box, centre, coordinates, make_image, moved_by, producer, psnr, source

FRONT = dict(direction=(0, -1, 0), parallel=True)


def test_every_scalar_type_gives_the_same_picture(stage):
    expected = stage.alone(source(blobs()))
    for dtype in ("i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f4"):
        assert psnr(stage.alone(source(blobs().astype(dtype))), expected) > 50, dtype


def test_every_value_range_gives_the_same_picture(stage):
    for low, high in [(0, 100), (0, 2.5e6), (1e-15, 1e-13), (-1000, 3000), (1e9, 1e9 + 1)]:
        unit = (high - low) / 100
        function = box((low + 25 * unit, high), (3 * unit, None), (-9 * unit, 9 * unit))
        pictures = [stage.alone(source(low + blobs() * unit), f) for f in (None, function)]
        if high == 100:
            expected = pictures
        assert psnr(pictures[0], expected[0]) > 45 and psnr(pictures[1], expected[1]) > 40, low


@pytest.mark.parametrize("outlier", [1e30, -1e300])
def test_an_outlier_does_not_hide_the_object(stage, outlier):
    values = blobs()
    values[0, 0, 0] = outlier
    assert psnr(stage.alone(source(values)), stage.alone(source(blobs()))) > 25


@pytest.mark.parametrize("gradient", [None, (0, 500)])
def test_narrow_peaks_survive_a_16_bit_range(stage, gradient):
    values = np.zeros((24, 8, 24), "u2")
    values[:, :, :8], values[:, :, 8:16], values[:, :, 16:] = 1000, 1012, 60000
    values[0, 0, 0], values[-1, -1, -1] = 0, 65535
    function = voxlume.TransferFunction()
    for value, color in ((1000, (1, 0, 0)), (60000, (0, 0, 1))):
        function.peak(value, 10, profile="tent", color=color, opacity=0.6, ranges=[None, gradient])
    row = stage.alone(source(values), function, FRONT, VoxlumeShade=0)[60]
    assert row[42, 0] > 0.95 and row[64, 3] == 0 and row[86, 2] > 0.95


def test_16_bit_data_shows_no_terraces(stage):
    """A gentle slope in a two-hundredth of the range, which 8 bits would cut into one step."""
    values = np.round(30000 + 5 * coordinates((16, 4, 64))[0]).astype("u2")
    values[0, 0, 0], values[-1, -1, -1] = 0, 65535
    function = box(colors=[(30000, 0, 0, 0), (30315, 1, 1, 1)])
    row = stage.alone(source(values), function, FRONT, VoxlumeShade=0)[60, 12:-12, 0]
    straight = np.polyval(np.polyfit(np.arange(row.size), row, 1), np.arange(row.size))
    assert np.ptp(row) > 0.8 and abs(row - straight).max() < 0.05


@pytest.mark.parametrize("gap", [np.nan, np.inf, -np.inf])
def test_gaps_are_clear_and_leave_no_rim(stage, gap):
    values = np.full((24, 8, 24), 200.0)
    values[0, 0, 0], values[:, :, 12:] = 0, gap
    function = box(colors=[(0, 0, 0, 0), (200, 1, 1, 1)], opacity=0.9)
    row = stage.alone(source(values), function, FRONT, VoxlumeAmbient=0.15,
                      VoxlumeLightDirection=[0, 0, -1])[60]
    assert row[45, 3] > 0.99 and row[68:, 3].max() == 0
    assert (row[:, 0] >= 0.97 * row[:, 3]).all()


@pytest.mark.parametrize("shape, value", [((6, 6, 6), 7.0), ((6, 6, 6), 0.0), ((1, 1, 1), 3.0)])
def test_constant_data_shows_as_a_block(stage, shape, value):
    assert centre(stage.alone(source(np.full(shape, value))))[3] > 0.3


def test_one_slice_shows(stage):
    picture = stage.alone(source(blobs()[14:15]), look=dict(direction=(0, 0, 1), up=(0, 1, 0)))
    assert picture[..., 3].max() > 0.2


@pytest.mark.parametrize("make, message", [
    (lambda: source(np.full((4, 4, 4), np.nan)), "NaN or infinite"),
    (lambda: producer(vtkImageData()), "empty"),
    (lambda: source(blobs(), spacing=(1, 0, 1)), "spacing along y is 0"),
])
def test_nothing_to_show_gives_one_message(stage, errors, make, message):
    display = simple.Show(make(), stage.view, "UniformGridRepresentation")
    display.Representation = "Voxlume"
    assert stage.picture().max() == 0 and stage.picture().max() == 0
    assert message in errors.take_one()


def test_a_missing_array_is_named_once_and_can_be_cured(stage, errors):
    display = stage.show(source(blobs()))
    stage.look()
    expected = stage.picture()
    display.ColorArrayName = ["POINTS", "Nope"]
    assert stage.picture().max() == 0 and stage.picture().max() == 0
    assert '"Nope"; choose one of: Density' in errors.take_one()
    display.ColorArrayName = ["POINTS", "Density"]
    assert np.array_equal(stage.picture(), expected)


def test_other_grids_get_the_cure(stage):
    with pytest.raises(voxlume.VoxlumeError, match="ResampleToImage"):
        stage.show(simple.Sphere())


@pytest.mark.parametrize("grid", [
    dict(spacing=[1e-6] * 3), dict(spacing=[1e3] * 3), dict(spacing=[0.01] * 3, origin=[1e7] * 3),
    dict(start=(-7, 100, 3))])
def test_spacing_origin_and_extent_do_not_matter(stage, grid):
    assert psnr(stage.alone(source(blobs(), **grid)), stage.alone(source(blobs()))) > 40


def test_a_stretched_grid_looks_the_same_from_every_side(stage):
    x, y, z = coordinates((25, 97, 97), (1, 1, 4))
    ball = source(np.sqrt((x - 48) ** 2 + (y - 48) ** 2 + (z - 48) ** 2), spacing=(1, 1, 4))
    function = voxlume.TransferFunction().peak(36, 16, profile="tent", opacity=0.1)
    side = stage.alone(ball, function, dict(direction=(1, 0, 0)))
    top = stage.alone(ball, function, dict(direction=(0, 0, 1), up=(0, 1, 0)))
    assert psnr(side, top) > 36


@pytest.mark.parametrize("case", ["mirror", "negative spacing", "rotation", "display transform"])
def test_the_same_object_stored_differently_is_lit_the_same(stage, case):
    stage.show(source(blobs()))
    stage.look()
    expected = stage.picture()
    simple.HideAll(stage.view)
    if case == "mirror":
        stage.show(source(blobs()[:, :, ::-1], origin=(31, 0, 0), direction=np.diag([-1., 1, 1])))
    elif case == "negative spacing":
        stage.show(source(blobs()[::-1], origin=(0, 0, 31), spacing=(1, 1, -1)))
    elif case == "rotation":
        stage.show(source(blobs().transpose(2, 0, 1), direction=[[0, 0, 1], [1, 0, 0], [0, 1, 0]]))
    else:
        stage.show(source(np.rot90(blobs(), axes=(1, 2)), spacing=[0.5] * 3),
                   Orientation=[0, 0, 90], Scale=[2, 2, 2], **moved_by(31, 0, 0))
    assert psnr(stage.picture(), expected) > 38


def test_a_display_scale_lights_like_a_spacing(stage):
    function = box((40, None), opacity=0.9)
    spaced = stage.alone(source(blobs(), spacing=(1, 1, 2)), function)
    assert psnr(stage.alone(source(blobs()), function, Scale=[1, 1, 2]), spaced) > 30


def test_the_volume_coincides_with_a_contour(stage):
    angle = 0.6
    turn = [[np.cos(angle), -np.sin(angle), 0], [np.sin(angle), np.cos(angle), 0], [0, 0, -1]]
    data = source(blobs(), direction=turn, spacing=(1, 1.5, 0.8), start=(4, 5, 6), origin=(9, 8, 7))
    volume = stage.alone(data, box((30, None)))[..., 3] > 0.4
    # ParaView 5.11 contours an image without its direction matrix, but tetrahedra with it.
    contour = simple.Contour(simple.Tetrahedralize(data), ContourBy="Density", Isosurfaces=[30])
    simple.Show(contour, stage.view)
    surface = stage.picture()[..., 3] > 0.5
    assert (volume ^ surface).sum() < 0.03 * surface.sum()


def test_cells_fill_their_bounds(stage):
    values = np.zeros((4, 4, 4))
    values[:, :, 2:] = 1
    everything = stage.alone(source(values, cells=True), box(), FRONT)[..., 3] > 0.5
    half = stage.alone(source(values, cells=True), box((0.5, 1)), FRONT)[..., 3] > 0.5
    simple.Show(simple.Box(XLength=4, YLength=4, ZLength=4, Center=[2, 2, 2]), stage.view)
    cube = stage.picture()[..., 3] > 0.5
    assert np.array_equal(everything, cube)
    assert np.array_equal(half[:, 64:], cube[:, 64:]) and not half[:, :64].any()


def test_a_component_follows_the_colour_map(stage):
    data = source(np.stack([blobs()[::-1], blobs()], -1))
    simple.ColorBy(stage.show(data), ("POINTS", "Density", 1))
    assert psnr(stage.alone(data), stage.alone(source(blobs()))) > 50


def test_new_data_equals_a_fresh_load_and_keeps_the_functions_values(stage):
    function = box((50, 70), opacity=0.5)
    data = source({"Density": blobs(), "Other": blobs()[::-1] * 2})
    display = stage.show(data, function)
    stage.look()
    stage.picture()
    simple.ColorBy(display, ("POINTS", "Other"))
    other = stage.picture()
    data.GetClientSideObject().SetOutput(make_image({"Other": blobs() * 3}))
    data.MarkModified(data)
    replaced = stage.alone(data)
    assert np.array_equal(other, stage.alone(source(blobs()[::-1] * 2), function))
    assert np.array_equal(replaced, stage.alone(source(blobs() * 3), function))


@pytest.mark.parametrize("spacing", [(1e3, 1e3, 1), (1e6, 1e6, 1), (1e10, 1e10, 1), (1, 1e-7, 1)])
@pytest.mark.parametrize("parallel", [False, True])
def test_very_flat_voxels_absorb_as_a_slab_does(stage, spacing, parallel):
    thin = int(np.argmin(spacing))
    values = np.zeros((40, 40, 40))
    values[4:36, 4:36, 4:36] = 1
    stage.show(source(values, spacing=spacing), box((0.5, None), opacity=0.02), VoxlumeShade=0,
               VoxlumeUnitDistance=min(spacing))
    direction = np.array([-1, -1.5, 1.2])
    stage.look(direction, parallel=parallel)
    path = 32 * np.linalg.norm(direction) / abs(direction[thin])
    assert centre(stage.picture())[3] == pytest.approx(1 - 0.98 ** path, abs=0.02)
