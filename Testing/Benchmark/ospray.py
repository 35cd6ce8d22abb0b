"""Frames beside OSPRay, the CPU renderer in Kitware's builds of ParaView."""

import ctypes.util
import dataclasses
import json
import os
import pathlib
import statistics
import subprocess
import tempfile
from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

from harness import Options, Scene, milliseconds, ratio, table

LIBRARY = os.environ.get("VOXLUME_OSPRAY") or ctypes.util.find_library("ospray")
ABSENT = "OSPRay 3 is not installed. Set VOXLUME_OSPRAY to the path of libospray.so."


@dataclasses.dataclass
class Result:
    first: float
    frame: float
    rgba: Any

    @property
    def alpha(self) -> Any:
        return self.rgba[:, 3]


def describe(scene: Scene, image: Any) -> dict[str, Any]:
    scene.aim()
    camera, positions = scene.view.GetActiveCamera(), []
    for _ in range(1 + scene.frames):
        positions.append(camera.GetPosition())
        camera.Azimuth(3)
    colors = scene.display.LookupTable.GetClientSideObject()
    opacities = np.interp(np.arange(256), *np.transpose(scene.points))
    return dict(origin=image.GetOrigin(), spacing=image.GetSpacing(), positions=positions,
                focus=camera.GetFocalPoint(), up=camera.GetViewUp(), size=list(scene.view.ViewSize),
                colors=[(colors.GetRedValue(value), colors.GetGreenValue(value),
                         colors.GetBlueValue(value))
                        for value in range(256)],
                opacities=opacities.tolist(), samples=scene.display.VoxlumeSamplesPerVoxel)


def run(scene: Scene, path_samples: int = 0) -> Result:
    """The same voxels, function, step and turn of the camera as Scene.frame_time.

    With `path_samples`, the path tracer draws two frames under a white sky.
    """
    image = scene.source.GetClientSideObject().GetOutputDataObject(0)
    voxels = vtk_to_numpy(image.GetPointData().GetArray(0)).reshape(image.GetDimensions()[::-1])
    with tempfile.TemporaryDirectory() as name:
        folder = pathlib.Path(name)
        np.save(folder / "voxels.npy", voxels)
        (folder / "scene.json").write_text(json.dumps(dict(describe(scene, image),
                                                           path_samples=path_samples)))
        times = json.loads(subprocess.check_output(
            ["/usr/bin/python3", pathlib.Path(__file__).with_name("ospray_frames.py"),
             str(LIBRARY), folder]))
        return Result(times[0], statistics.median(times[1:]), np.load(folder / "rgba.npy") / 255)


def frames(options: Options) -> None:
    if not LIBRARY:
        print(f"\n{ABSENT}")
        return
    rows = []
    for name, size in [(name, [700, 600]) for name in options.scenes] + [("head_ct", [1920, 1080])]:
        with Scene(options, name) as scene:
            scene.view.UseFXAA, scene.view.ViewSize = 0, size
            alpha = scene.voxlume(VoxlumeBackend="CPU").picture()[:, 3]
            peer, ours = run(scene), scene.frame_time()
            error = np.mean((alpha - peer.alpha)[(alpha > 0.01) | (peer.alpha > 0.01)] ** 2)
            rows.append([name, f"{size[0]}×{size[1]}", milliseconds(ours), milliseconds(peer.frame),
                         ratio(peer.frame, ours), f"{-10 * np.log10(error):.1f} dB"])
    table("Still frames beside OSPRay",
          ["Scene", "Pixels", "CPU", "OSPRay", "Speed-up", "Agreement of opacity"], rows)
