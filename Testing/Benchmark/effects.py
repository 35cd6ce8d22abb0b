"""What traversals, colour and further arrays add to a frame."""

import itertools

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy

from harness import Options, Scene, milliseconds, ratio, read, table
from shadows import BACKENDS
import voxlume

Function = voxlume.TransferFunction


def travelling(count: int) -> str:
    vessels = [(60, 0), (110, 0.7), (255, 0.9)]
    function = Function().curve(vessels, color=(0.8, 0.8, 0.9))
    for index in range(count):
        function.traversal(Function().curve(vessels, color=(1, index / 8, 0)), length=20,
                           falloff=10, loop=True, start=index / 8)
    return function.to_json()


def traversals(options: Options) -> None:
    volume, rows = read(options, "vessels"), []
    skeleton = simple.CurveSkeleton(volume, Threshold=70)
    path = simple.SkeletonTraversal(Input=volume, Skeleton=skeleton, AutomaticStart=1)
    with Scene(options, "vessels", path) as scene:
        progress = itertools.cycle(np.linspace(0.2, 0.5, options.frames))

        def play() -> None:
            scene.set(VoxlumeTraversalProgress=next(progress))

        for backend in BACKENDS:
            scene.voxlume(VoxlumeBackend=backend, VoxlumeClassification="Features")
            plain = scene.set(VoxlumeTransferFunction=travelling(0)).frame_time()
            still = scene.set(VoxlumeTransferFunction=travelling(1),
                              VoxlumeTraversalProgress=0.35).frame_time()
            before, one, after = (voxlume.status(scene.display), scene.frame_time(play),
                                  voxlume.status(scene.display))
            redone = sum(after[key] - before[key]
                         for key in ("volumes_packed", "arrays_packed", "volumes_uploaded"))
            eight = scene.set(VoxlumeTransferFunction=travelling(8)).frame_time(play)
            rows.append([backend, milliseconds(one), ratio(one, still), ratio(one, plain),
                         str(redone), f"{100 * (eight / one - 1) / 7:.0f}%"])
    simple.Delete(skeleton)
    simple.Delete(volume)
    table("An animated traversal of vessels",
          ["Back end", "Frame", "Over paused", "Over no traversal", "Volumes redone",
           "Each further one, up to 8"], rows)


def multivariate(options: Options) -> None:
    """head_ct with colour or further arrays, under functions that show the same voxels."""
    reader, rows = read(options, "head_ct"), []
    arrays = reader.GetClientSideObject().GetOutputDataObject(0).GetPointData()
    density = vtk_to_numpy(arrays.GetArray("Density"))
    for name, values in (("RGB", np.stack([density, density // 2, density // 3], -1)),
                         ("Second", 255 - density), ("Third", density // 2)):
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        arrays.AddArray(array)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(reader.GetClientSideObject().GetOutputDataObject(0))
    source.UpdatePipeline()
    points = [(30, 0), (45, .02), (70, 0), (95, 0), (130, .8), (255, .9)]
    rgb = Function().curve(points).axis(0, array="Density").set(data_color=True)
    three = Function().curve(points, ranges=[None, [5, 240], [5, 125]])
    three.axis(1, array="Second").axis(2, array="Third")
    with Scene(options, "head_ct", source) as scene:
        for backend in BACKENDS:
            scene.voxlume(VoxlumeBackend=backend, VoxlumeClassification="Features")
            scalar, colored, several = (
                scene.set(ColorArrayName=("POINTS", name),
                          VoxlumeTransferFunction=function.to_json()).frame_time()
                for name, function in (("Density", Function().curve(points)), ("RGB", rgb),
                                       ("Density", three)))
            rows.append([backend, milliseconds(scalar), ratio(colored, scalar),
                         ratio(several, scalar)])
    simple.Delete(reader)
    table("Colour and further arrays on head_ct",
          ["Back end", "Scalar frame", "RGB over it", "Three arrays over it"], rows)
