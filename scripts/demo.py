"""The scene of scripts/demo.sh, which passes the file and the picture's name in the environment."""

import os
import sys

from paraview import simple

import voxlume


def main() -> None:
    path, picture = os.environ["VOXLUME_DEMO_FILE"], os.environ["VOXLUME_DEMO_PNG"]
    source = voxlume.open(path) if path else simple.VoxlumePhantom()
    if source.GetProperty("Summary") is not None:
        print(source.Summary)
    view = simple.GetActiveViewOrCreate("RenderView")
    view.UseColorPaletteForBackground = 0
    view.Background = [0.06, 0.07, 0.09]
    display = voxlume.show(source, view=view)
    status = voxlume.status(display)
    if status["error"]:
        raise voxlume.VoxlumeError("there is nothing to render")
    if status["resampling"]:
        print(f"For drawing, {status['resampling']}.")
    print("Taken for {kind}, because {reason}.".format(**voxlume.data_kind(display)))
    voxlume.suggest(display)
    if picture:
        view.ViewSize = [900, 900]
        view.OrientationAxesVisibility = 0
    simple.Render(view)
    low, high = source.GetDataInformation().GetBounds()[4:]
    # A picture's rows run down along y.
    flat = low == high
    view.CameraFocalPoint = [0, 0, 0]
    view.CameraPosition = [0, 0, -1] if flat else [-1, -1.5, 0.5]
    view.CameraViewUp = [0, -1, 0] if flat else [0, 0, 1]
    view.ResetCamera()
    view.GetActiveCamera().Dolly(1.3)
    simple.Render(view)
    if picture:
        if not simple.SaveScreenshot(picture, view):
            raise voxlume.VoxlumeError(f"cannot write {picture}")
        print(f"Wrote {picture}")


try:
    main()
except (voxlume.VoxlumeError, RuntimeError) as error:
    sys.exit(f"Voxlume: {error}")
