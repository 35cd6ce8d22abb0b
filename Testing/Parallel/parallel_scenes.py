"""For pvbatch: runs every filter and kind of picture, and leaves the results in a folder."""

import json
import pathlib
import sys

import numpy as np
from paraview import simple
from vtkmodules.util.vtkConstants import VTK_IMAGE_DATA, VTK_MULTIBLOCK_DATA_SET

import voxlume
from scans import write_series
from support import Stage, blobs, box, coordinates

FOLDER = pathlib.Path(sys.argv[1])
simple._DisableFirstRenderCameraReset()

SAVE = """
import numpy
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkParallelCore import vtkMultiProcessController
data = self.GetInputDataObject(0, 0)
blocks = [b.VTKObject for b in inputs[0]] if data.IsA("vtkCompositeDataSet") else [data]
rank = vtkMultiProcessController.GetGlobalController().GetLocalProcessId()
for index, block in enumerate(b for b in blocks if b.GetNumberOfPoints()):
    saved = dict(extent=block.GetExtent()) if block.IsA("vtkImageData") else dict(
        points=vtk_to_numpy(block.GetPoints().GetData()))
    for side, arrays in (("point", block.GetPointData()), ("cell", block.GetCellData())):
        for i in range(arrays.GetNumberOfArrays()):
            saved[side + " " + arrays.GetArrayName(i)] = vtk_to_numpy(arrays.GetArray(i))
    numpy.savez(f"{PATH}.{rank}.{index}.npz", **saved)
"""

# Each rank makes the whole tooth, and keeps some of it.
DEAL = """
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkParallelCore import vtkMultiProcessController
from vtkmodules.util.numpy_support import numpy_to_vtk
import numpy
controller = vtkMultiProcessController.GetGlobalController()
rank, ranks = controller.GetLocalProcessId(), controller.GetNumberOfProcesses()
z, y, x = numpy.indices((41, 37, 45))
values = (100 / (1 + numpy.exp(numpy.hypot(numpy.hypot(x - 21, y - 17), z - 22) - 14))
          + 60 / (1 + numpy.exp(numpy.hypot(x - 30, y - 12) - 5))).astype("u1")
def image(x0, x1, z0, z1):
    result = vtkImageData()
    result.SetExtent(x0, x1, 0, 36, z0, z1)
    array = numpy_to_vtk(values[z0:z1 + 1, :, x0:x1 + 1].ravel(), deep=True)
    array.SetName("Density")
    result.GetPointData().SetScalars(array)
    return result
out = self.GetOutputDataObject(0)
if LAYOUT == "blocks":
    edges = [(x0, x0 + 11, z0, z0 + 20) for x0 in range(0, 44, 11) for z0 in (0, 20)]
    out.SetNumberOfBlocks(len(edges))
    for index in range(rank, len(edges), ranks):
        out.SetBlock(index, image(*edges[index]))
elif LAYOUT == "copies" or rank == ranks - 1:
    out.ShallowCopy(image(0, 44, 0, 40))
"""


def save(name, source):
    script = f"PATH = {str(FOLDER / name)!r}\n{SAVE}"
    simple.ProgrammableFilter(Input=source, OutputDataSetType="vtkPolyData",
                              Script=script).UpdatePipeline()


def dealt(layout):
    return simple.ProgrammableSource(
        OutputDataSetType=VTK_MULTIBLOCK_DATA_SET if layout == "blocks" else VTK_IMAGE_DATA,
        Script=f"LAYOUT = {layout!r}\n{DEAL}",
        ScriptRequestInformation="" if layout == "blocks" else (
            "from paraview import util\nutil.SetOutputWholeExtent(self, [0, 44, 0, 36, 0, 40])"))


tooth = simple.VoxlumePhantom(Resolution=70)
vessels = simple.VoxlumePhantom(Kind="Vessel Tree", Resolution=70)
photograph = simple.VoxlumePhantom(Kind="RGB", Resolution=50)
weather = simple.VoxlumePhantom(Kind="Multivariate", Resolution=40)
cells = simple.PointDatatoCellData(Input=simple.Wavelet(WholeExtent=[-15, 20, -17, 12, -9, 22]))
layouts = {layout: dealt(layout) for layout in ("blocks", "copies", "one rank")}
skeleton = simple.CurveSkeleton(Input=vessels, Threshold=120)
path = simple.SkeletonTraversal(Input=vessels, Skeleton=skeleton, AutomaticStart=1)
wide_labels = simple.Calculator(Input=tooth, ResultArrayName="Wide",
                                Function="floor(Density / 90) * (1e9 + floor(coordsZ / 20))")
ball = simple.Clip(Input=simple.Wavelet(), ClipType="Sphere", Invert=1)
ball.ClipType.Center, ball.ClipType.Radius = [1, 0, 0], 9
# The range cuts the tree's thinner branches off, and the rest crosses between the ranks many times.
one_tree = box((190, None), connected_to=[(34.5, 34.5, 8)])


def tilted_scan():
    """Sheared, uneven and padded. Only its last slice is too wide for 16 bits."""
    x, y, _ = coordinates((32, 32, 32))
    stored = np.where(np.hypot(x - 14, y - 14) < 13, blobs() + 1, 0).astype("u2")
    stored[-1, 14, 14] = 40000
    write_series(FOLDER / "scan", stored, [(0, 0.2 * z, z) for z in np.arange(32) ** 1.1 / 2],
                 PixelPaddingValue=0)
    return voxlume.open(FOLDER / "scan")


scan = tilted_scan()
# Each rank compiles every shader, so the run on four leaves OpenGL to the one on three.
RANKS = simple.servermanager.ActiveConnection.GetNumberOfDataPartitions()
BACKENDS = ("CPU",) if RANKS == 4 else ("CPU", "OpenGL")


def run_filters():
    save("scan", simple.BoundaryAttributes(Input=scan))
    boundaries = simple.BoundaryAttributes(Input=tooth, Smoothing=1.5, OutputGradient=1)
    save("boundaries", boundaries)
    save("histogram", simple.JointHistogram(Input=boundaries, XArray=["POINTS", "Density"],
                                            YArray=["POINTS", "GradientMagnitude"]))
    save("cells", simple.BoundaryAttributes(Input=cells))
    save("multivariate", simple.MultivariateGradient(Input=weather))
    opacity = simple.PhotographicOpacity(Input=photograph, OutputColorGradient=1)
    opacity.Method = opacity.GetProperty("Method").Available[-1]
    save("opacity", opacity)
    save("depth", simple.DistanceField(Input=tooth, Threshold=50))
    save("distance", simple.DistanceField(Input=tooth, Reference=simple.Sphere(Radius=30)))
    save("skeleton", skeleton)
    save("mask", simple.FeatureMask(Input=vessels, Function=one_tree.to_json()))
    save("traversal", path)
    save("path", simple.OutputPort(path, 1))
    save("vesselness", simple.Vesselness(Input=vessels, Scales=[1, 2.5]))
    save("straightened", simple.StraightenedVolume(Input=vessels, Path=simple.OutputPort(path, 1)))
    save("labels", simple.CurveSkeleton(ByLabel=1, ScalarArray="Label", Input=simple.Calculator(
        Input=vessels, ResultArrayName="Label", Function="(Density > 120) * (1 + (coordsZ > 30))")))
    simple.SaveData(str(FOLDER / "tree.swc"), skeleton)
    simple.SaveData(str(FOLDER / "tree.csv"), simple.SkeletonSummary(
        simple.OpenDataFile(str(FOLDER / "tree.swc"))))
    both_sides = simple.PointDatatoCellData(Input=vessels, PassPointData=1)
    save("pose", simple.SkeletonPose(Input=both_sides, Skeleton=skeleton, Root=[35, 35, 0],
                                     Rotations=[35, 35, 22, 0, 1, 0, 35]))
    for name, source in layouts.items():
        source.UpdatePipeline()
        derived = simple.BoundaryAttributes(Input=source)
        save(f"{name} boundaries", derived)
        save(f"{name} histogram", simple.JointHistogram(
            Input=derived, XArray=["POINTS", "Density"], YArray=["POINTS", "SecondDerivative"]))
        save(f"{name} skeleton", simple.CurveSkeleton(Input=source, Threshold=40))


def take_pictures():
    stage = Stage((160, 140))

    def shoot(name, source, function=None, look=None, **properties):
        display = stage.show(source, function, **properties)
        stage.look(**(look or {}))
        for backend in BACKENDS:
            display.VoxlumeBackend = backend
            simple.SaveScreenshot(str(FOLDER / f"{name} {backend}.png"), stage.view)
            assert voxlume.status(display)["backend"] in (backend, "")
        simple.Delete(display)

    shoot("tooth", tooth)
    shoot("tooth along an axis", tooth, look=dict(direction=(0, -1, 0), parallel=True))
    shoot("tooth from inside", tooth, look=dict(zoom=12))
    shoot("slice", tooth, VoxlumeClip=1, VoxlumeClipOrigin=[35, 35, 35],
          VoxlumeClipNormal=[-1, -1, 0.3], VoxlumeSliceOpacity=0.8)
    shoot("oblique", tooth, look=dict(direction=(0.1, 0.2, -1)), Orientation=[30, 40, 20])
    shoot("cells", cells)
    shoot("one part", vessels, box((110, None), opacity=0.2, connected_to=[(34.5, 34.5, 8)]))
    shoot("smoothed", tooth, VoxlumeSmoothing=4)
    display = stage.show(tooth, voxlume.TransferFunction().curve([(62, 0), (250, 1)]))
    stage.look()
    for mode in ("Maximum", "Average"):
        display.VoxlumeBlendMode = mode
        simple.SaveScreenshot(str(FOLDER / f"{mode}.png"), stage.view)
    simple.Delete(display)
    layers = box((60, 120), color=(0.3, 0.5, 1), opacity=0.05).layer(
        box((150, 255), color=(1, 0.8, 0.2), opacity=0.6))
    shoot("shadows of layers", tooth, layers, VoxlumeShadows=1)
    for color, window in (((1, 0, 0), (100, 600)), ((0, 1, 0), (180, 400))):
        layers.layer(color=color, window=window, blend_mode="maximum")
    display = stage.show(tooth, layers)
    simple.SaveScreenshot(str(FOLDER / "projected layers.png"), stage.view)
    simple.Delete(display)
    shoot("labels", wide_labels, voxlume.TransferFunction().labels(), array="Wide")
    shoot("scan", scan, box((30, 110), opacity=0.4))
    shoot("mesh", ball, VoxlumeResampleBudget=0.05)
    shoot("photograph", photograph)
    shoot("multivariate", weather, '{"voxlume": 1, "axes": [{}, {"quantity": "multi_gradient"}]}')
    for name, source in layouts.items():
        shoot(name, source)
    flow = box((20, 255), color=(0.5, 0.6, 1), opacity=0.3).traversal(
        box((120, 255), color=(1, 0.2, 0.1), opacity=0.9), length=25).set(cut_away=True)
    shoot("cut-away", path, flow, VoxlumeTraversalProgress=0.5)
    shoot("shadows", tooth, VoxlumeShadows=1)
    shoot("shadows along a seam", vessels, box((120, 255), opacity=0.9).box((0, 119), opacity=0.02),
          VoxlumeShadows=1, VoxlumeLightFollowsCamera=0, VoxlumeLightDirection=[0, 0, -1])
    shoot("sky", tooth, VoxlumeSkyLight=1, VoxlumeAmbient=0.9, VoxlumeTranslucency=0.5,
          VoxlumeLight2Intensity=0.6, VoxlumeLight2Shadows=1, VoxlumeSilhouettes=0.5,
          VoxlumeRollOff=1)
    shoot("shadows soft", tooth, VoxlumeShadows=1, VoxlumeShadowSoftness=0.6)
    shoot("shadows of a spot", tooth, VoxlumeShadows=1, VoxlumeLightKind="Spot",
          VoxlumeLightDirection=[1, -0.3, 0.4])
    # Within the first rank's part, since Debian's ParaView 5.11 cannot move geometry between ranks.
    simple.Show(simple.Box(Center=[14, 14, 14], XLength=12, YLength=12, ZLength=12), stage.view)
    shoot("shadows of geometry", tooth, VoxlumeShadows=1, VoxlumeLightFollowsCamera=0,
          VoxlumeLightDirection=[1, 1, 1.5])
    simple.Delete(stage.view)


def ask():
    stage = Stage()
    display = stage.show(tooth, VoxlumeShadows=1)
    stage.look()
    voxlume.thumbnail(display).save(FOLDER / "thumbnail.png")
    answers = dict(
        axes=voxlume.status(display)["axis_ranges"],
        default=voxlume.function_of(display).features,
        histogram=voxlume.design._ask(display, "histogram"),
        probes=[voxlume.probe(display, at) for at in ((34, 34, 34), (60.3, 50.2, 55.1), (0, 0, 0))],
        line=voxlume.probe_line(display, (-5, 0, 3), (75, 70, 66)),
        pick=voxlume.pick(display, (90, 80, 70), (0, 0, 10)),
        isolated=voxlume.design._ask(display, "isolate", position=(35, 35, 60)),
        boundaries=voxlume.boundaries(display),
        suggestion=voxlume.design._ask(display, "suggest"),
        stains=voxlume.design._ask(display, "suggest", kind="fluorescence"))
    display.VoxlumeProbePosition, display.VoxlumeProbeFeature = [45, 40, 50], "Box"
    voxlume.keep_probe(display)
    answers["pen"] = voxlume.function_of(display).features
    regions = stage.show(wide_labels, voxlume.TransferFunction().labels(), array="Wide")
    answers["labels"] = voxlume.labels_of(regions)
    answers["label"] = voxlume.pick_label(regions, (90, 80, 70), (0, 0, 10))[0]
    simple.Render(stage.view)
    (FOLDER / "overlap.txt").write_text(voxlume.status(regions)["overlap"])
    display.VoxlumeTransferFunction = voxlume.TransferFunction().axis(0, array="absent").to_json()
    simple.Render(stage.view)
    (FOLDER / "scan" / "3").write_bytes((FOLDER / "scan" / "3").read_bytes()[:-9])
    simple.VoxlumeReader(FileName=str(FOLDER / "scan")).UpdatePipeline()
    (FOLDER / "answers.json").write_text(json.dumps(answers))


run_filters()
take_pictures()
ask()
