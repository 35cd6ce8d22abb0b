"""Opacity from colour: each method on a photographed slice (Ebert et al. 2002, figure 7)."""

from paraview import simple
from stage import DATA, Stage

stage = Stage(400, 215)
stage.view.Background = [0, 0, 0]
photograph = simple.PNGSeriesReader(FileNames=[str(DATA / "cryosection.png")])
display = simple.Show(photograph, stage.view, MapScalars=0)
stage.view.CameraParallelProjection = 1
stage.look_from((0, 0, 1), 1, up=(0, 1, 0))
stage.view.CameraParallelScale = 430
stage.view.GetActiveCamera().SetWindowCenter(0, -0.1)
stage.shoot("the photograph")
display.Visibility = 0

opacity = simple.PhotographicOpacity(photograph)
simple.ColorBy(simple.Show(opacity, stage.view), ("POINTS", "Opacity"))
grey = simple.GetColorTransferFunction("Opacity")
grey.RGBPoints, grey.ColorSpace = [0, 0, 0, 0, 1, 1, 1, 1], "RGB"
for method in ("L*", "u*", "v*"):
    opacity.Method = method
    stage.shoot(method)
for method, scale, exponent in (("Gradient Magnitude", 4, 1), ("Angular Change", 1, 0.8),
                                ("Weighted Angular Change", 4, 0.7),
                                ("Oriented Pattern", 2.5, 0.7)):
    for space in ("RGB", "LUV"):
        opacity.Method, opacity.ColorSpace = method, space
        opacity.Scale, opacity.Exponent = scale, exponent
        stage.shoot(f"{method.lower()}, {space}")
stage.save("photographic.png", columns=4)
