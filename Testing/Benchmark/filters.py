"""Filters beside their peers."""

from typing import Any

from paraview import simple
from skimage import color
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkImagingGeneral import vtkImageGradientMagnitude

from harness import Options, median_seconds, milliseconds, ratio, read, rerun, table


def derivatives(options: Options) -> None:
    head = read(options, "head_ct")

    def peer() -> None:
        magnitude = vtkImageGradientMagnitude()
        magnitude.SetDimensionality(3)
        magnitude.SetInputData(head.GetClientSideObject().GetOutputDataObject(0))
        magnitude.Update()

    attributes = simple.BoundaryAttributes(head)
    theirs = median_seconds(peer, options.frames)
    ours = median_seconds(lambda: rerun(attributes), options.frames)
    table("Derivatives of head_ct",
          ["vtkImageGradientMagnitude (f')", "BoundaryAttributes (f' and f'')", "Speed-up"],
          [[milliseconds(theirs), milliseconds(ours), ratio(theirs, ours)]])
    simple.Delete(attributes)
    simple.Delete(head)


def voxels_of(proxy: Any, name: str) -> Any:
    proxy.UpdatePipeline()
    image = proxy.GetClientSideObject().GetOutputDataObject(0)
    values = vtk_to_numpy(image.GetPointData().GetArray(name))
    return values.reshape(image.GetDimensions()[::-1] + values.shape[1:])


def colors(options: Options) -> None:
    phantom = simple.VoxlumePhantom(Kind="RGB", Resolution=256)
    rgb = voxels_of(phantom, "RGB")
    opacity = simple.PhotographicOpacity(phantom)
    theirs = median_seconds(lambda: color.rgb2luv(rgb), options.frames)
    ours = median_seconds(lambda: rerun(opacity), options.frames)
    table(f"Opacity from the colour of {rgb.size / 3e6:.1f} million voxels",
          ["rgb2luv alone", "PhotographicOpacity, L*u*v* gradient", "Speed-up"],
          [[milliseconds(theirs), milliseconds(ours), ratio(theirs, ours)]])
    simple.Delete(opacity)
    simple.Delete(phantom)
