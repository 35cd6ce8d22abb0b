"""PhotographicOpacity and MultivariateGradient, against the papers' formulas in NumPy."""

import numpy as np
import pytest
from paraview import simple
from PIL import Image
from skimage import color

from support import coordinates, field, source

SPACING = (0.5, 1, 2.5)
METHODS = ["L*", "u*", "v*", "Gradient Magnitude", "Angular Change", "Weighted Angular Change",
           "Oriented Pattern"]


def photo(shape=(19, 20, 9)):
    rgb = np.random.default_rng(0).integers(0, 256, (*shape, 3)).astype("u1")
    rgb[:5, :5, :5] = 0
    return rgb


def color_gradient(values):
    """Ebert et al. 2002, equations 7 to 9."""
    parts = np.gradient(values, *SPACING[::-1], axis=(0, 1, 2))
    return np.stack([np.linalg.norm(part, axis=-1) for part in parts[::-1]], -1)


def measure(rgb, method, space, weights):
    luv = color.rgb2luv(rgb)
    if method in METHODS[:3]:
        return luv[..., METHODS.index(method)]
    gradient = color_gradient(rgb / 255 if space == "RGB" else luv * weights)
    size = np.linalg.norm(gradient, axis=-1)
    with np.errstate(invalid="ignore"):
        unit = np.pad(gradient / size[..., None], [(1, 1)] * 3 + [(0, 0)], constant_values=np.nan)
    cosines = np.stack([(unit * np.roll(unit, step, axis)).sum(-1)[1:-1, 1:-1, 1:-1]
                        for axis in range(3) for step in (-1, 1)])
    change, alignment = (np.nan_to_num(c).max(0) for c in (1 - cosines, cosines))
    return [size, change, change * size, alignment * size][METHODS.index(method) - 3]


@pytest.mark.parametrize("convert", [
    lambda c: c, lambda c: c.astype("u2") * 257, lambda c: (c / 255).astype("f4"),
    lambda c: np.concatenate([c, c[..., :1]], -1)], ids=["8 bits", "16 bits", "real", "RGBA"])
def test_luv_is_scikit_images(convert):
    result = simple.PhotographicOpacity(source(convert(photo()), spacing=SPACING), OutputLUV=1,
                                        OutputColorGradient=1)
    luv = color.rgb2luv(photo())
    assert abs(field(result, "LUV") - luv).max() < 0.1
    assert abs(field(result, "ColorGradient") - color_gradient(luv)).max() < 0.1


def test_ntsc_primaries_have_their_published_chromaticities():
    rgb = np.array([[[[255, 0, 0], [0, 255, 0], [0, 0, 255], [255, 255, 255]]]], "u1")
    luv = field(simple.PhotographicOpacity(source(rgb), Primaries="NTSC", OutputLUV=1), "LUV")[0, 0]
    x, y = np.array([(0.67, 0.33), (0.21, 0.71), (0.14, 0.08), (0.3101, 0.3162)]).T
    uv = np.stack([4 * x, 9 * y], -1) / (12 * y - 2 * x + 3)[:, None]
    assert np.allclose(luv[:, 1:] / (13 * luv[:, :1]), uv - uv[3], atol=3e-4)
    assert luv[3, 0] == pytest.approx(100, abs=0.01)


@pytest.mark.parametrize("space", ["LUV", "RGB"])
@pytest.mark.parametrize("method", METHODS)
def test_every_method_follows_the_paper(method, space):
    result = simple.PhotographicOpacity(
        source(photo(), spacing=SPACING), Method=method, ColorSpace=space, Scale=1.4, Exponent=1.7,
        LightnessWeight=2, ChromaWeight=0.5)
    values = measure(photo(), method, space, (2, 0.5, 0.5))
    expected = np.clip(1.4 * (values - values.min()) / np.ptp(values), 0, 1) ** 1.7
    assert abs(field(result, "Opacity") - expected).max() < 2e-3


def test_a_fixed_range_and_a_black_volume():
    result = simple.PhotographicOpacity(source(photo()), Method="L*", Range=[20, 60])
    expected = np.clip((color.rgb2luv(photo())[..., 0] - 20) / 40, 0, 1)
    assert abs(field(result, "Opacity") - expected).max() < 1e-3
    for method in METHODS:
        black = simple.PhotographicOpacity(source(np.zeros((3, 3, 3, 3), "u1")), Method=method)
        assert (field(black, "Opacity") == 0).all()


@pytest.mark.parametrize("suffix, reader", [("png", "PNGSeriesReader"), ("jpg", "JPEGSeriesReader"),
                                            ("tif", "TIFFSeriesReader")])
def test_stacks_from_paraviews_readers(tmp_path, suffix, reader):
    names = [str(tmp_path / f"slice{z}.{suffix}") for z in range(4)]
    for name, pixels in zip(names, photo((4, 16, 24))):
        Image.fromarray(pixels).save(name)
    stack = getattr(simple, reader)(FileNames=names)
    stack.UpdatePipeline()
    rgb = field(stack, stack.PointData.keys()[0])
    result = simple.PhotographicOpacity(stack, OutputLUV=1)
    assert rgb.shape == (4, 16, 24, 3)
    assert abs(field(result, "LUV") - color.rgb2luv(rgb)).max() < 0.1


def test_a_png_as_paraview_opens_it(tmp_path):
    Image.fromarray(photo((1, 16, 24))[0]).save(tmp_path / "slice.png")
    reader = simple.OpenDataFile(str(tmp_path / "slice.png"))
    cells = reader.GetXMLName() == "GDALRasterReader"  # 5.11's choice
    assert field(simple.PhotographicOpacity(reader), "Opacity", cells).shape == (1, 16, 24)


def test_mismatched_and_missing_arrays(errors):
    simple.PhotographicOpacity(source(np.zeros((3, 3, 3)))).UpdatePipeline()
    assert "has 1 component, and colour takes 3 or 4" in errors.take_one()
    both = simple.PointDatatoCellData(source({"a": photo()}), PassPointData=1)
    mixed = simple.Calculator(both, AttributeType="Cell Data", Function="1", ResultArrayName="b")
    simple.MultivariateGradient(mixed, Arrays=["a", "b"]).UpdatePipeline()
    assert "mix point and cell data" in errors.take_one()
    simple.MultivariateGradient(mixed, Arrays=["a", "c"]).UpdatePipeline()
    assert 'no numeric array named "c"' in errors.take_one()


def test_the_multivariate_gradient_is_the_norm_of_g():
    random = np.random.default_rng(1)
    arrays = {"a": random.normal(size=(18, 19, 7)) * 1e6, "rgb": photo((18, 19, 7)),
              "b": random.random((18, 19, 7)).astype("f4"), "flat": np.ones((18, 19, 7))}
    channels = [arrays["a"], arrays["b"], *np.moveaxis(arrays["rgb"], -1, 0).astype(float)]
    rows = np.array([np.gradient(c / np.ptp(c), *SPACING[::-1]) for c in channels])
    expected = np.sqrt((np.einsum("ci...,cj...->ij...", rows, rows) ** 2).sum((0, 1)))
    result = simple.MultivariateGradient(source(arrays, spacing=SPACING))
    assert np.allclose(field(result, "MultiGradient"), expected, rtol=1e-4)


def test_the_multivariate_gradient_does_not_change_under_rotation():
    x, y, z = (c - 20 for c in coordinates((41, 41, 41)))
    norms = []
    for angle in (0, 0.7):
        u, v = x * np.cos(angle) + y * np.sin(angle), y * np.cos(angle) - x * np.sin(angle)
        arrays = {"a": np.sin(u / 8), "b": np.sin((u + v + z) / 14)}
        result = simple.MultivariateGradient(source(arrays), Arrays=["a", "b"])
        norms.append(field(result, "MultiGradient")[:, 20, 20])
    assert np.allclose(*norms, rtol=0.01)


def test_the_rgb_phantom_has_an_edge_that_lightness_misses():
    result = simple.PhotographicOpacity(simple.VoxlumePhantom(Kind="RGB", Resolution=64, Noise=0),
                                        OutputLUV=1)
    below, above = field(result, "LUV")[[29, 34], 10, 53]
    assert abs(below[0] - above[0]) < 1 and abs(below[1] - above[1]) > 80
