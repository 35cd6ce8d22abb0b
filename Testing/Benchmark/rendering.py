"""Frames beside stock Volume."""

import itertools
from typing import Callable

from vtkmodules.vtkRenderingVolume import vtkVolumeMapper

from harness import (Options, Scene, memory, milliseconds, psnr, ratio, reset_peak_memory, seconds,
                     table)
import voxlume


def editing(scene: Scene) -> Callable[[], None]:
    """Switches to the scene's function as a document, and returns an edit that barely moves it."""
    function = voxlume.function_of(scene.display)
    texts = []
    for opacity in (1, 0.999):
        function.features[0]["opacity"] = opacity
        texts.append(function.to_json())
    scene.set(VoxlumeTransferFunction=texts[1], VoxlumeClassification="Features")
    turns = itertools.cycle(texts)

    def edit() -> None:
        scene.set(VoxlumeTransferFunction=next(turns))

    return edit


def frames(options: Options) -> None:
    rows = []
    for name in options.scenes:
        with Scene(options, name) as scene:
            stock_cpu = scene.stock("Ray Cast Only").frame_time()
            stock_gpu = scene.stock("GPU Based").frame_time()
            expected = scene.set(Shade=0).picture()
            for backend, peer, stock in (
                    ("OpenGL", "GPU Based", stock_gpu),
                    ("CPU", *min(("Ray Cast Only", stock_cpu), ("GPU Based", stock_gpu),
                                 key=lambda mode: mode[1]))):
                scene.voxlume(VoxlumeBackend=backend, VoxlumeClassification="Color Map")
                agreement = psnr(scene.set(VoxlumeShade=0).picture(), expected)
                ours = scene.set(VoxlumeShade=1).frame_time()
                edited = scene.frame_time(editing(scene))
                rows.append([name, backend, milliseconds(ours), f"{peer}, {milliseconds(stock)}",
                             ratio(stock, ours), ratio(edited, ours), f"{agreement:.1f} dB"])
    table("Shaded still frames", ["Scene", "Back end", "Frame", "Stock Volume", "Speed-up",
                                  "After an edit", "Unshaded agreement"], rows)


def unsmoothed(options: Options) -> None:
    """ParaView's FXAA, on by default, is a fixed cost that software OpenGL makes large."""
    rows = []
    for name in options.scenes:
        with Scene(options, name) as scene:
            scene.view.UseFXAA = 0
            stock = scene.stock("Ray Cast Only").frame_time()
            ours = scene.voxlume(VoxlumeBackend="CPU").frame_time()
            rows.append([name, milliseconds(ours), milliseconds(stock), ratio(stock, ours)])
    table("Still frames without FXAA", ["Scene", "CPU", "Stock Ray Cast Only", "Speed-up"], rows)


def interpolation(options: Options) -> None:
    rows = []
    for name in options.scenes:
        with Scene(options, name) as scene:
            scene.view.UseFXAA = 0
            for backend in ("OpenGL", "CPU"):
                linear, nearest, cubic = (
                    scene.voxlume(VoxlumeBackend=backend, VoxlumeInterpolation=kind).frame_time()
                    for kind in ("Linear", "Nearest", "Cubic"))
                rows.append([name, backend, milliseconds(linear), ratio(nearest, linear),
                             ratio(cubic, linear)])
    table("Interpolation", ["Scene", "Back end", "Linear", "Nearest over it", "Cubic over it"],
          rows)


def projection(options: Options) -> None:
    rows = []
    for name in options.scenes:
        with Scene(options, name) as scene:
            scene.view.UseFXAA = 0
            maximum = vtkVolumeMapper.MAXIMUM_INTENSITY_BLEND
            stock = min(scene.stock(mode, BlendMode=maximum).frame_time()
                        for mode in ("Ray Cast Only", "GPU Based"))
            ours = [scene.voxlume(VoxlumeBackend=backend, VoxlumeBlendMode="Maximum").frame_time()
                    for backend in ("CPU", "OpenGL")]
            rows.append([name, milliseconds(stock), *(ratio(stock, time) for time in ours)])
    table("Maximum projections", ["Scene", "Stock's faster mode", "Speed-up on the CPU",
                                  "With OpenGL"], rows)


def footprint(options: Options) -> None:
    rows = []
    for name in options.scenes:
        with Scene(options, name) as scene:
            for label, mode in (("Voxlume,", "CPU"), ("Voxlume,", "OpenGL"),
                                ("Stock", "Ray Cast Only"), ("Stock", "GPU Based")):
                scene.set(Representation="Outline").render()
                before = reset_peak_memory()
                first = seconds(lambda: (scene.stock(mode) if label == "Stock" else
                                         scene.voxlume(VoxlumeBackend=mode)).render())
                rows.append([name, f"{label} {mode}", milliseconds(first),
                             f"{(memory('VmRSS') - before) / scene.voxels:.1f}",
                             f"{(memory('VmHWM') - before) / 1e6:.0f} MB"])
    table("First picture, and memory beyond the input",
          ["Scene", "Renderer", "First picture", "Bytes a voxel held", "Peak"], rows)
