"""Filters beside their peers."""

from paraview import simple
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
