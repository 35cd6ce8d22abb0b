"""The settings of ParaView's maps, against the maps' own answers."""

import numpy as np
import pytest

import voxlume
from support import source


def stripes(stage, arrays, **properties):
    """Shows each array's values as upright stripes. Returns the display, and how to read them."""
    count = len(next(iter(arrays.values())))
    grids = {name: np.tile(np.repeat(row, 4), (8, 8, 1)) for name, row in arrays.items()}
    display = stage.show(source(grids, cells=True, spacing=(1, count, 1)), VoxlumeShade=0,
                         VoxlumeClassification="Color Map", VoxlumeUnitDistance=8, **properties)
    stage.view.ViewSize = [4 * count, 8]
    stage.look((0, 0, 1), (0, 1, 0), parallel=True)
    stage.view.CameraParallelScale = 4
    return display, lambda: stage.picture()[4, 1::4]


def opacities(display, *points):
    display.ScalarOpacityFunction.Points = [n for point in points for n in (*point, 0.5, 0)]


def test_a_log_map_holds_over_twelve_decades(stage):
    display, seen = stripes(stage, {"v": 10.0 ** np.arange(-6, 7)})
    colors = display.LookupTable
    colors.RGBPoints, colors.ColorSpace = [1e-6, 0, 0, 1, 1e6, 1, 0, 0], "RGB"
    colors.UseLogScale = 1
    opacities(display, (1e-6, 1), (1e6, 1))
    assert seen()[:, 0] == pytest.approx(np.linspace(0, 1, 13), abs=0.015)
    display.ScalarOpacityFunction.UseLogScale = 1
    opacities(display, (1e-6, 0), (1e6, 0.9))
    assert seen()[:, 3] == pytest.approx(np.linspace(0, 0.9, 13), abs=0.015)


def test_values_beyond_the_range_have_their_own_colours(stage):
    display, seen = stripes(stage, {"v": np.array([0., 20, 80, 100])})
    colors = display.LookupTable
    colors.RGBPoints = [20, 1, 1, 1, 80, 1, 1, 1]
    colors.UseBelowRangeColor, colors.BelowRangeColor = 1, [0, 0, 1]
    colors.UseAboveRangeColor, colors.AboveRangeColor = 1, [1, 0, 0]
    opacities(display, (20, 1), (80, 1))
    assert seen()[:, :3] == pytest.approx(np.array([[0, 0, 1], [1, 1, 1], [1, 1, 1], [1, 0, 0]]),
                                          abs=0.02)


def test_each_category_has_its_colour_and_others_are_clear(stage):
    labels = np.array([2035, 1, 2, 1000, 77, 1001], "u2")
    palette = np.random.default_rng(0).uniform(0, 1, (5, 3))
    display, seen = stripes(stage, {"v": labels})
    colors = display.LookupTable
    colors.InterpretValuesAsCategories = 1
    colors.Annotations = [str(word) for label in labels if label != 77 for word in (label, "x")]
    colors.IndexedColors = palette.ravel().tolist()
    opacities(display, (0, 1), (3000, 1))
    assert seen()[labels != 77, :3] == pytest.approx(palette, abs=0.02) and seen()[4, 3] == 0


def test_a_separate_array_gives_the_opacity(stage):
    display, seen = stripes(stage, {"tint": np.array([0., 1, 0, 1]),
                                    "density": np.array([0., 50, 100, 100])})
    display.UseSeparateOpacityArray, display.OpacityArrayName = 1, ["CELLS", "density"]
    display.LookupTable.RGBPoints = [0, 0, 0, 1, 1, 1, 0, 0]
    opacities(display, (0, 0), (100, 0.8))
    assert seen() == pytest.approx(np.array([[0, 0, 0, 0], [0.4, 0, 0, 0.4], [0, 0, 0.8, 0.8],
                                             [0.8, 0, 0, 0.8]]), abs=0.02)


def test_what_cannot_be_honoured_is_reported_once(plain_stage, errors):
    display, seen = stripes(plain_stage, {"v": np.array([1., 2])})
    display.MapScalars = 0
    assert seen()[1, 3] > 0.5 and seen()[1, 3] > 0.5
    assert "always maps the scalars" in errors.take_one()
    display.MapScalars = 1
    assert not voxlume.status(display)["error"]
