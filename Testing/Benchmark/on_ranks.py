"""For pvbatch: renders a phantom, and leaves its times and each rank's memory in a folder."""

import builtins
import json
import pathlib
import sys
import time
from typing import Any

from paraview import simple

import voxlume

RESOLUTION = 400
NOTE_MEMORY = """
import ctypes, os, shutil
ctypes.CDLL(None).malloc_trim(0)
shutil.copyfile("/proc/self/status", f"{PATH}.{os.getpid()}")
"""


def most_memory(folder: pathlib.Path, key: str) -> int:
    path = folder / "status"
    simple.ProgrammableSource(Script=f"PATH = {str(path)!r}\n{NOTE_MEMORY}").UpdatePipeline()
    # A programmable source fills this module with NumPy's names.
    return builtins.max(1024 * int(status.read_text().split(key + ":")[1].split()[0])
                        for status in folder.glob("status.*"))


def frame_seconds(view: Any, repeats: int) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        view.GetActiveCamera().Azimuth(3)
        simple.Render(view)
    return (time.perf_counter() - start) / repeats


def main(kind: str, folder: pathlib.Path) -> None:
    view = simple.CreateRenderView(ViewSize=[700, 600], OrientationAxesVisibility=0)
    simple.Render(view)
    figures: dict[str, float] = {"voxels": RESOLUTION ** 3, "idle": most_memory(folder, "VmRSS")}
    display = voxlume.show(simple.VoxlumePhantom(Kind=kind, Resolution=RESOLUTION), view=view,
                           VoxlumeBackend="CPU")
    view.CameraPosition, view.CameraViewUp = [-1, -1.5, 0.5], [0, 0, 1]
    view.ResetCamera()
    figures["first"], figures["frame"] = frame_seconds(view, 1), frame_seconds(view, 5)
    figures["held"] = most_memory(folder, "VmRSS") - figures["idle"]
    display.VoxlumeShadows = 1
    figures["shadowed"] = frame_seconds(view, 3)
    figures["peak"] = most_memory(folder, "VmHWM") - figures["idle"]
    (folder / "figures.json").write_text(json.dumps(figures))


main(sys.argv[1], pathlib.Path(sys.argv[2]))
