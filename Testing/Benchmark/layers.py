"""What layers and labels cost."""

import json

from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy

from harness import (OPACITY_POINTS, Options, Scene, median_seconds, milliseconds, ratio, read,
                     table)
from shadows import BACKENDS
import voxlume

Function = voxlume.TransferFunction
COLORS = ((1, 0.3, 0.8), (0.3, 1, 0.3), (0.2, 0.6, 1), (1, 0.8, 0.2))


def with_channels(options: Options, name: str) -> object:
    """The volume and three mirror images of it, as four arrays."""
    reader = read(options, name)
    image = reader.GetClientSideObject().GetOutputDataObject(0)
    values = vtk_to_numpy(image.GetPointData().GetArray(0)).reshape(image.GetDimensions()[::-1])
    for index, mirrored in enumerate((values, values[::-1], values[:, ::-1], values[..., ::-1])):
        array = numpy_to_vtk(mirrored.ravel(), deep=True)
        array.SetName(f"Channel {index}")
        image.GetPointData().AddArray(array)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(image)
    simple.Delete(reader)
    return source


def layered(name: str, channels: list[int]) -> str:
    function = Function()
    for index in channels:
        function.layer(Function().curve(OPACITY_POINTS[name]), array=f"Channel {index}",
                       color=COLORS[index])
    return function.to_json()


def mixing(options: Options) -> None:
    rows = []
    for name in options.scenes:
        with Scene(options, name, with_channels(options, name)) as scene:
            for backend in BACKENDS:
                scene.voxlume(VoxlumeBackend=backend, VoxlumeClassification="Features")
                plain, one, four = (
                    scene.set(VoxlumeTransferFunction=text).frame_time()
                    for text in (Function().curve(OPACITY_POINTS[name]).to_json(),
                                 layered(name, [0]), layered(name, [0, 1, 2, 3])))
                rows.append([name, backend, milliseconds(plain), ratio(one, plain),
                             ratio(four, one)])
    table("Layers", ["Scene", "Back end", "No layers", "One over none", "Four over one"], rows)


def labels(options: Options) -> None:
    atlas, rows = voxlume.open(options.data / "files" / "atlas.nii.gz"), []
    function = Function().labels(options.data / "files" / "atlas_labels.txt")
    with Scene(options, "head_ct", atlas) as scene:
        def hide_or_show() -> None:
            function.label(4)["visible"] = not function.label(4).get("visible", True)
            scene.set(VoxlumeTransferFunction=json.dumps(function.document)).render()

        for backend in BACKENDS:
            frame = scene.voxlume(VoxlumeBackend=backend, VoxlumeClassification="Features",
                                  VoxlumeTransferFunction=function.to_json()).frame_time()
            before, toggled, after = (voxlume.status(scene.display),
                                      median_seconds(hide_or_show, options.frames),
                                      voxlume.status(scene.display))
            redone = sum(after[key] - before[key]
                         for key in ("volumes_packed", "arrays_packed", "volumes_uploaded"))
            rows.append([backend, milliseconds(frame), ratio(toggled, frame), str(redone)])
    table("The atlas as surfaces",
          ["Back end", "Frame", "After hiding a label", "Volumes redone"], rows)
