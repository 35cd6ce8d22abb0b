"""Timing, memory and picture comparison for the benchmark."""

import ctypes
import dataclasses
import pathlib
import statistics
import time
from typing import Any, Callable

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray

import voxlume

OPACITY_POINTS: dict[str, list[tuple[float, float]]] = {
    "head_ct": [(0, 0), (30, 0), (45, .02), (70, 0), (95, 0), (130, .8), (255, .9)],
    "vessels": [(0, 0), (60, 0), (110, .7), (255, .9)],
    "heptane": [(0, 0), (10, 0), (60, .01), (255, .08)],
}


@dataclasses.dataclass
class Options:
    data: pathlib.Path
    frames: int
    scenes: list[str]


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_seconds(work: Callable[[], object], repeats: int) -> float:
    return statistics.median(seconds(work) for _ in range(repeats))


def memory(key: str) -> int:
    """VmRSS for the bytes now resident, VmHWM for their peak."""
    ctypes.CDLL(None).malloc_trim(0)
    status = pathlib.Path("/proc/self/status").read_text()
    return 1024 * int(status.split(key + ":")[1].split()[0])


def reset_peak_memory() -> int:
    resident = memory("VmRSS")
    pathlib.Path("/proc/self/clear_refs").write_text("5")
    return resident


def psnr(a: Any, b: Any) -> float:
    covered = (a[:, 3] > 0.01) | (b[:, 3] > 0.01)
    return float(-10 * np.log10(np.mean((a[covered, :3] - b[covered, :3]) ** 2) + 1e-12))


def table(title: str, header: list[str], rows: list[list[str]]) -> None:
    print(f"\n{title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(row) + " |", flush=True)


def milliseconds(duration: float) -> str:
    return f"{1000 * duration:.0f} ms"


def ratio(numerator: float, denominator: float) -> str:
    value = numerator / denominator
    return f"{value:.{2 if value < 3 else 1}f}×"


def read(options: Options, name: str) -> Any:
    reader = simple.OpenDataFile(str(options.data / f"{name}.vti"))
    reader.UpdatePipeline()
    return reader


def rerun(proxy: Any) -> None:
    """Runs a filter again, without ParaView's survey of its output."""
    algorithm = proxy.GetClientSideObject()
    algorithm.Modified()
    algorithm.Update()


class Scene:
    """A volume in a 700 by 600 view, with ParaView's default colours and the scene's opacity."""

    def __init__(self, options: Options, name: str, source: Any = None) -> None:
        self.name, self.frames = name, options.frames
        self.points = OPACITY_POINTS[name]
        self.source = source or read(options, name)
        self.source.UpdatePipeline()
        self.voxels = int(self.source.GetDataInformation().GetNumberOfPoints())
        self.view = simple.CreateRenderView(ViewSize=[700, 600], OrientationAxesVisibility=0,
                                            UseColorPaletteForBackground=0, Background=[0, 0, 0])
        simple.Render(self.view)
        self.display = voxlume.show(self.source, view=self.view, VoxlumeUnitDistance=1,
                                    VoxlumeClassification="Color Map", Shade=1,
                                    ScalarOpacityUnitDistance=1)
        self.display.ScalarOpacityFunction.Points = [
            number for point in self.points for number in (*point, 0.5, 0)]
        self.aim()

    def __enter__(self) -> "Scene":
        return self

    def __exit__(self, *_: object) -> None:
        simple.Delete(self.view)
        simple.Delete(self.source)

    def set(self, **properties: Any) -> "Scene":
        for name, value in properties.items():
            setattr(self.display, name, value)
        return self

    def voxlume(self, **properties: Any) -> "Scene":
        return self.set(Representation="Voxlume", **properties)

    def stock(self, mode: str, **properties: Any) -> "Scene":
        return self.set(Representation="Volume", VolumeRenderingMode=mode, **properties)

    def aim(self) -> None:
        camera = self.view.GetActiveCamera()
        camera.SetPosition(-1, -1.5, 0.5)
        camera.SetFocalPoint(0, 0, 0)
        camera.SetViewUp(0, 0, 1)
        self.view.ResetCamera()
        camera.Dolly(1.5)

    def render(self) -> None:
        simple.Render(self.view)
        self.view.GetRenderWindow().WaitForCompletion()

    def frame_time(self, before_each: Callable[[], object] = lambda: None) -> float:
        """The median over the same turn of the camera, after one frame that is not timed."""
        def frame() -> None:
            before_each()
            self.view.GetActiveCamera().Azimuth(3)
            self.render()

        self.aim()
        self.render()
        return median_seconds(frame, self.frames)

    def picture(self) -> Any:
        self.aim()
        self.render()
        window, pixels = self.view.GetRenderWindow(), vtkUnsignedCharArray()
        width, height = window.GetSize()
        window.GetRGBACharPixelData(0, 0, width - 1, height - 1, 1, pixels, 0)
        return vtk_to_numpy(pixels) / 255
