"""Grids whose axes are not at right angles, against closed forms and straight grids."""

import numpy as np
import pytest
from paraview import simple
from scipy import spatial

import voxlume
from shapes import Skeleton, line
from support import box, coordinates, field, psnr, source

TILT = np.radians(20)
GANTRY = np.array([[1, 0, 0], [0, np.cos(TILT), 0], [0, -np.sin(TILT), 1]])
GRIDS = [dict(direction=GANTRY, spacing=(1, 1, 1)),
         dict(direction=GANTRY, spacing=(0.5, 0.5, 3)),
         dict(direction=np.array([[1, .4, -.3], [.1, 1.5, .5], [.2, -.1, .8]]),
              spacing=(1, -0.7, 1.2))]


def centred(shape, direction, spacing):
    """World positions around the origin, and the keywords that put an image there."""
    points = np.stack(coordinates(shape, spacing), -1) @ direction.T
    middle = points.mean((0, 1, 2))
    return points - middle, dict(direction=direction, spacing=spacing, origin=-middle)


@pytest.mark.parametrize("grid", GRIDS)
def test_derivatives_of_a_quadratic_are_exact(grid):
    points, placed = centred((9, 10, 11), **grid)
    hessian, slope = np.array([[2, .5, -1], [.5, 1, .3], [-1, .3, 3]]), np.array([30, -40, 20])
    values = points @ slope + np.einsum("...i,ij,...j", points, hessian, points) / 2
    result = simple.BoundaryAttributes(source(values, **placed), OutputGradient=1)
    gradient = (slope + points @ hessian)[1:-1, 1:-1, 1:-1]
    length = np.linalg.norm(gradient, axis=-1)
    second = np.einsum("...i,ij,...j", gradient, hessian, gradient) / length ** 2
    for name, expected in dict(Gradient=gradient, GradientMagnitude=length,
                               SecondDerivative=second).items():
        assert np.allclose(field(result, name)[1:-1, 1:-1, 1:-1], expected), name


@pytest.mark.parametrize("grid", GRIDS)
def test_gradients_of_several_channels_are_true_up_to_the_border(grid):
    points, placed = centred((9, 10, 11), **grid)
    slopes = np.array([[1, 2, -2], [0, 1, 1], [3, 0, 1]]) / 200
    channels = 0.5 + points @ slopes.T
    data = source(channels, **placed)
    normalised = slopes / np.ptp(channels, axis=(0, 1, 2))[:, None]
    assert np.allclose(field(simple.MultivariateGradient(data), "MultiGradient"),
                       np.linalg.norm(normalised.T @ normalised), rtol=1e-3)
    colors = simple.PhotographicOpacity(data, ColorSpace="RGB", OutputColorGradient=1)
    assert np.allclose(np.linalg.norm(field(colors, "ColorGradient"), axis=-1),
                       np.linalg.norm(slopes), rtol=1e-3)


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.parametrize("seed", range(3))
def test_depths_are_those_of_a_search_through_all_background(grid, seed):
    inside = np.random.default_rng(seed).random((9, 20, 22)) > [0.001, 0.02, 0.3][seed]
    padded = np.pad(inside, 10)
    points, placed = centred(padded.shape, **grid)
    expected = spatial.cKDTree(points[~padded]).query(points[padded])[0]
    depth = field(simple.DistanceField(source(inside.astype("u1"), **placed), Threshold=1),
                  "Distance")
    assert np.allclose(depth[inside], expected, rtol=1e-5) and not depth[~inside].any()


@pytest.mark.parametrize("along", [(1, 0, 0), (0, 1, 1), (0, 1, -1)])
def test_a_tube_has_its_radius(along):
    points, placed = centred((56, 48, 48), GANTRY, (1, 1, 1))
    axis = np.array(along) / np.linalg.norm(along)
    skeleton = Skeleton(spatial.cKDTree(line(-16 * axis, 16 * axis)).query(points)[0] <= 5, placed)
    assert len(skeleton.bones) == 1
    assert np.median(skeleton.radii) == pytest.approx(5, rel=0.03)
    assert np.median(np.linalg.norm(np.cross(skeleton.points, axis), axis=1)) < 0.2


def seen_in_both(stage, values, function):
    pictures = []
    for direction in (np.eye(3), GANTRY):
        points, placed = centred((64, 56, 56), direction, (1, 1, 1))
        data = source(values(np.linalg.norm(points, axis=-1)), **placed)
        display = stage.show(data, function, VoxlumeUnitDistance=1)
        if not pictures:
            stage.look((1, 0.3, 0.2), zoom=2)
        pictures.append(stage.picture())
        gradient = voxlume.probe(display, (0, 12, 12))["values"][1]
        simple.Hide(data, stage.view)
    return pictures, gradient


def test_a_ball_is_shaded_and_classified_as_on_a_straight_grid(stage):
    pictures, gradient = seen_in_both(stage, lambda radius: 100 - 3 * radius,
                                      box((49, 100), (2.9, 3.1), opacity=0.9))
    assert psnr(*pictures) > 38
    assert gradient == pytest.approx(3, rel=0.01)


def test_a_focus_is_round(stage):
    function = box(opacity=0.2).focus(15, [(0, 0, 0)])
    assert psnr(*seen_in_both(stage, lambda radius: 0 * radius + 1, function)[0]) > 40


def test_axes_in_one_plane_are_refused(errors):
    flat = source(np.ones((4, 4, 4)), direction=[[1, 0, 1], [0, 1, 1], [0, 0, 1e-7]])
    simple.BoundaryAttributes(flat).UpdatePipeline()
    assert "lie in one plane" in errors.take_one()
