"""Builds volumes from NumPy and turns views into arrays. Arrays are indexed z, y, x."""

import os
import pathlib
import tempfile

import numpy as np
import paraview
import pytest
from paraview import servermanager, simple
from PIL import Image
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

import voxlume

ROOT = pathlib.Path(__file__).resolve().parents[2]
DATA = pathlib.Path(os.environ.get("VOXLUME_DATA", ROOT.parent / "shared" / "data"))


def moved_by(*offset):
    """As a keyword for a display."""
    return {"Translation" if paraview.__version_full__ >= "5.13" else "Position": offset}


def data_file(name):
    if not (DATA / name).exists():
        pytest.skip(f"needs {name} from the sample data, which is not in {DATA}")
    return str(DATA / name)


def real(name):
    return simple.OpenDataFile(data_file(f"{name}.vti"))


def make_image(arrays, spacing=(1, 1, 1), origin=(0, 0, 0), direction=None, start=(0, 0, 0),
               cells=False):
    arrays = arrays if isinstance(arrays, dict) else {"Density": arrays}
    image = vtkImageData()
    size = next(iter(arrays.values())).shape[2::-1]
    image.SetExtent([end for s, n in zip(start, size) for end in (s, s + n - 1 + cells)])
    image.SetSpacing(spacing)
    image.SetOrigin(origin)
    if direction is not None:
        image.SetDirectionMatrix(np.ravel(direction).tolist())
    attributes = image.GetCellData() if cells else image.GetPointData()
    for name, values in arrays.items():
        array = numpy_to_vtk(np.ascontiguousarray(values).reshape(np.prod(size), -1), deep=True)
        array.SetName(name)
        attributes.AddArray(array)
    attributes.SetActiveScalars(next(iter(arrays)))
    return image


def producer(data):
    result = simple.TrivialProducer()
    result.GetClientSideObject().SetOutput(data)
    result.UpdatePipeline()
    return result


def delete_everything(views=True):
    """The newest first, since it may depend on older ones."""
    for _, each in sorted(simple.GetSources().items(), key=lambda item: -int(item[0][1])):
        simple.Delete(each)
    manager = servermanager.ProxyManager()
    for group in ("scalar_bars", "lookup_tables", "piecewise_functions", "transfer_2d_functions"):
        for (name, _), proxy in manager.GetProxiesInGroup(group).items():
            manager.UnRegisterProxy(group, name, proxy)
    for view in simple.GetViews() if views else []:
        simple.Delete(view)


def source(arrays, **grid):
    return producer(make_image(arrays, **grid))


def fetch(proxy, port=0):
    proxy.UpdatePipeline()
    return proxy.GetClientSideObject().GetOutputDataObject(port)


def field(proxy, name, cells=False):
    image = fetch(proxy)
    values = vtk_to_numpy((image.GetCellData() if cells else image.GetPointData()).GetArray(name))
    size = [max(n - cells, 1) for n in image.GetDimensions()[::-1]]
    return values.reshape(size + list(values.shape[1:]))


def coordinates(shape, spacing=(1, 1, 1)):
    z, y, x = np.indices(shape, dtype=float)
    return x * spacing[0], y * spacing[1], z * spacing[2]


def blobs(n=32):
    """A smooth, lopsided object with whole values from 0 to 100, which every type can hold."""
    x, y, z = (c / (n - 1) for c in coordinates((n, n, n)))
    big = np.sqrt((x - .45) ** 2 + (y - .5) ** 2 + (z - .45) ** 2) - .27
    small = np.sqrt((x - .72) ** 2 + (y - .33) ** 2 + (z - .7) ** 2) - .13
    return np.round(np.maximum(60 / (1 + np.exp(big * 45)), 100 / (1 + np.exp(small * 45))))


def box(*ranges, **look):
    return voxlume.TransferFunction().box(*ranges, **look)


def random_function(random):
    """For values from 0 to 100 with gradients up to about 15."""
    function = voxlume.TransferFunction(random.choice(["maximum", "sum"]).item())
    for shape in random.permutation(4)[:random.integers(1, 4)]:
        at, width = random.uniform(25, 80), random.uniform(15, 40)
        look = dict(color=random.uniform(0.2, 1, 3), opacity=random.uniform(0.1, 0.9),
                    emphasis=random.choice([0, 0.7]))
        if shape == 0:
            function.peak(at, width, **look)
        elif shape == 1:
            function.triangle(at, width, (1, 20), shear=random.uniform(-9, 9), **look)
        elif shape == 2:
            function.box((at - width, at + width), (0, 16), (-5, 5), falloff="ellipsoid", **look)
        else:
            function.curve([(at - width, 0), (at, 0.2), (100, 1)], **look)
    return function


def both_backends(stage, display):
    pictures = []
    for backend in ("OpenGL", "CPU"):
        display.VoxlumeBackend = backend
        pictures.append(stage.picture())
        assert voxlume.status(display)["backend"] == backend
    return pictures


def psnr(a, b):
    """Over the pixels that either picture covers."""
    covered = (a[..., 3] > 0.01) | (b[..., 3] > 0.01)
    assert covered.sum() > 50, "the pictures are empty"
    return -10 * np.log10(np.mean((a[covered, :3] - b[covered, :3]) ** 2) + 1e-12)


def read_picture(path):
    """For psnr. What is not black counts as covered."""
    rgb = np.asarray(Image.open(path).convert("RGB")) / 255
    return np.dstack([rgb, rgb.max(axis=2)])


def centre(picture):
    y, x = picture.shape[0] // 2, picture.shape[1] // 2
    return picture[y - 3:y + 3, x - 3:x + 3].mean(axis=(0, 1))


class Stage:
    def __init__(self, size=(128, 120), **defaults):
        self.defaults = defaults
        self.view = simple.CreateRenderView(
            ViewSize=size, OrientationAxesVisibility=0, UseColorPaletteForBackground=0,
            Background=[0, 0, 0], UseFXAA=0)

    def show(self, data, function=None, **properties):
        return voxlume.show(data, function, view=self.view, **{**self.defaults, **properties})

    def look(self, direction=(-1, -1.5, 0.5), up=(0, 0, 1), zoom=1.3, parallel=False):
        self.view.CameraParallelProjection = parallel
        self.view.CameraFocalPoint = [0, 0, 0]
        self.view.CameraPosition = direction
        self.view.CameraViewUp = up
        self.view.ResetCamera()
        self.view.GetActiveCamera().Dolly(zoom)
        self.view.SynchronizeCameraProperties()

    def picture(self):
        """Premultiplied RGBA from 0 to 1, top row first."""
        simple.Render(self.view)
        return self.window_pixels()

    def window_pixels(self):
        width, height = self.view.GetRenderWindow().GetSize()
        pixels = servermanager.vtk.vtkUnsignedCharArray()
        self.view.GetRenderWindow().GetRGBACharPixelData(0, 0, width - 1, height - 1, 1, pixels, 0)
        return vtk_to_numpy(pixels).reshape(height, width, 4)[::-1] / 255

    def screenshot(self, **options):
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveScreenshot(f"{folder}/shot.png", self.view, **options)
            return np.asarray(Image.open(f"{folder}/shot.png").convert("RGBA")) / 255

    def alone(self, data, function=None, look=None, **properties):
        """A picture of this volume by itself, framed by its own bounds."""
        self.show(data, function, **properties)
        self.look(**(look or {}))
        picture = self.picture()
        simple.Hide(data, self.view)
        return picture
