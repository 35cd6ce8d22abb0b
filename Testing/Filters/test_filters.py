import numpy as np
import pytest
from paraview import simple
from scipy import ndimage, special

from support import blobs, coordinates, fetch, field, source

SPACING = (0.5, 1.25, 3.0)


def reference(values, spacing):
    """Equations 1 and 2 of Kniss et al. 2002."""
    steps = spacing[::-1]
    gradient = np.gradient(values, *steps)
    form = 0
    for i in range(3):
        for j in range(3):
            if i == j:
                pad = [(int(axis == i),) * 2 for axis in range(3)]
                hessian = np.pad(np.diff(values, 2, axis=i), pad, "edge") / steps[i] ** 2
            else:
                hessian = np.gradient(gradient[i], steps[j], axis=j)
            form = form + gradient[i] * hessian * gradient[j]
    squared = sum(g * g for g in gradient)
    return np.stack(gradient[::-1], -1), np.sqrt(squared), form / np.where(squared > 0, squared, 1)


def assert_close(actual, expected, tolerance=1e-5):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance * np.nanmax(abs(expected)))


@pytest.mark.parametrize("dtype", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f4", "f8"])
@pytest.mark.parametrize("cells", [False, True])
def test_derivatives_match_numpy_on_an_anisotropic_grid(dtype, cells):
    values = np.random.default_rng(1).integers(0, 120, (17, 35, 21)).astype(dtype)
    result = simple.BoundaryAttributes(source(values, spacing=SPACING, cells=cells),
                                       OutputGradient=1)
    names = ("Gradient", "GradientMagnitude", "SecondDerivative")
    for name, expected in zip(names, reference(values.astype(float), SPACING)):
        assert_close(field(result, name, cells), expected)
    assert np.array_equal(field(result, "Density", cells), values)


def test_derivatives_of_a_blurred_ball_are_the_analytic_ones():
    spacing, sigma = (0.2, 0.25, 0.3), 2.0
    x, y, z = coordinates((70, 84, 104), spacing)
    radius = np.sqrt((x - 10.1) ** 2 + (y - 10.1) ** 2 + (z - 10.1) ** 2)
    offset = (6 - radius) / sigma
    result = simple.BoundaryAttributes(source(special.ndtr(offset), spacing=spacing))
    slope = np.exp(-offset ** 2 / 2) / (sigma * np.sqrt(2 * np.pi))
    shell = abs(offset) < 1.8
    assert_close(field(result, "GradientMagnitude")[shell], slope[shell], 0.01)
    assert_close(field(result, "SecondDerivative")[shell], (-offset / sigma * slope)[shell], 0.01)


def test_smoothing_is_scipys_gaussian():
    values = np.random.default_rng(2).normal(size=(12, 19, 23))
    result = simple.BoundaryAttributes(source(values, spacing=SPACING), Smoothing=1.5)
    _, magnitude, second = reference(ndimage.gaussian_filter(values, 1.5, mode="nearest"), SPACING)
    assert_close(field(result, "GradientMagnitude"), magnitude)
    assert_close(field(result, "SecondDerivative"), second)


@pytest.mark.parametrize("scale, shift, spacing", [(1e-15, 1e-15, 1), (0.01, 1e9, 1), (1, 0, 1e-6)])
def test_extreme_values_and_spacings_lose_nothing(scale, shift, spacing):
    result = simple.BoundaryAttributes(source(blobs() * scale + shift, spacing=[spacing] * 3))
    _, magnitude, _ = reference(blobs(), (1, 1, 1))
    assert_close(field(result, "GradientMagnitude"), magnitude * scale / spacing, 1e-4)


def test_the_gradient_is_in_world_axes():
    turn = np.array([[0, -1, 0], [1, 0, 0], [0, 0, -1.0]])
    spacing = (-2, 1, 3)
    world = np.stack(coordinates((5, 6, 7), spacing), -1) @ turn.T
    result = simple.BoundaryAttributes(
        source(world @ [1.0, 2.0, 3.0], spacing=spacing, direction=turn), OutputGradient=1)
    assert_close(field(result, "Gradient"), np.broadcast_to([1.0, 2, 3], world.shape))


@pytest.mark.parametrize("smoothing", [0, 1])
def test_gaps_stay_gaps_and_do_not_spread(smoothing):
    values = 3 * coordinates((9, 9, 15))[0]
    values[4, 4, 7], values[2, 6, 3] = np.nan, np.inf
    magnitude = field(simple.BoundaryAttributes(source(values), Smoothing=smoothing),
                      "GradientMagnitude")
    assert np.array_equal(np.isfinite(magnitude), np.isfinite(values))
    assert smoothing or np.allclose(magnitude[np.isfinite(values)], 3)


@pytest.mark.parametrize("shape", [(1, 1, 1), (1, 5, 6), (2, 2, 2), (1, 1, 40)])
def test_thin_grids(shape):
    result = simple.BoundaryAttributes(source(2 * coordinates(shape)[0]))
    assert np.allclose(field(result, "GradientMagnitude"), 2 * (shape[2] > 1))
    assert np.allclose(field(result, "SecondDerivative"), 0)


def test_bad_input_gives_one_error_with_the_cure(errors):
    simple.BoundaryAttributes(simple.Sphere()).UpdatePipeline()
    assert "Resample To Image" in errors.take_one()
    missing = simple.BoundaryAttributes(source(blobs()), ScalarArray=["POINTS", "Nope"])
    assert np.array_equal(field(missing, "Density"), blobs())
    assert '"Nope"; choose one of: Density' in errors.take_one()
    simple.BoundaryAttributes(source(blobs()), Smoothing=1e6).UpdatePipeline()
    assert "between 0 and 64" in errors.take_one()


def test_cancelling_leaves_the_input_and_a_usable_filter():
    result = simple.BoundaryAttributes(source(blobs(64)))
    algorithm = result.GetClientSideObject()
    tag = algorithm.AddObserver("ProgressEvent", lambda caller, _: caller.SetAbortExecute(1))
    assert fetch(result).GetPointData().GetNumberOfArrays() == 1
    algorithm.RemoveObserver(tag)
    result.Smoothing = 1
    assert fetch(result).GetPointData().GetNumberOfArrays() == 3


@pytest.mark.parametrize("ranges", [None, [(-1, 1.5), (0, 0.5)]])
def test_joint_histogram_is_numpys(ranges):
    random = np.random.default_rng(3)
    a, b = random.normal(size=(20, 21, 22)), random.random((20, 21, 22))
    a[3, 4, 5] = np.nan
    result = simple.JointHistogram(source({"a": a, "b": b}), XArray="a", YArray="b", Bins=[17, 9])
    if ranges:
        result.XRange, result.YRange = ranges
    kept = np.isfinite(a)
    expected, xs, ys = np.histogram2d(a[kept], b[kept], (17, 9), ranges)
    assert np.array_equal(field(result, "Counts")[0], expected.T)
    assert np.allclose(fetch(result).GetOrigin()[:2], [xs[:2].mean(), ys[:2].mean()])


def test_joint_histogram_refuses_absurd_bins(errors):
    simple.JointHistogram(source(blobs()), Bins=[10 ** 6, 4]).UpdatePipeline()
    assert "1 to 4096" in errors.take_one()


def test_the_phantoms_arches_overlap_until_the_second_derivative_parts_them():
    result = simple.BoundaryAttributes(simple.VoxlumePhantom(Resolution=96, Noise=0))
    value, first, second = (field(result, name)
                            for name in ("Density", "GradientMagnitude", "SecondDerivative"))
    for material in (20, 60, 150, 240):
        assert (abs(value - material) < 1).sum() > 200
    near_pulp = ndimage.binary_dilation(value < 45, iterations=3)
    arch = (abs(value - 112) < 16) & (abs(first - 27) < 10)
    assert (arch & near_pulp).sum() > 100
    assert (arch & near_pulp & (abs(second) < 3)).sum() < 0.15 * (arch & near_pulp).sum()
    assert (arch & ~near_pulp & (abs(second) < 3)).sum() > 1000


def test_the_phantom_refuses_absurd_sizes(errors):
    simple.VoxlumePhantom(Resolution=10 ** 6).UpdatePipeline()
    assert "between 8 and 1024" in errors.take_one()
