"""Frames beside stock Volume."""

import itertools
from typing import Callable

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
            stock = scene.stock("GPU Based").frame_time()
            expected = scene.set(Shade=0).picture()
            agreement = psnr(scene.voxlume(VoxlumeShade=0).picture(), expected)
            ours = scene.set(VoxlumeShade=1).frame_time()
            edited = scene.frame_time(editing(scene))
            rows.append([name, milliseconds(stock), milliseconds(ours), ratio(stock, ours),
                         ratio(edited, ours), f"{agreement:.1f} dB"])
    table("Shaded still frames", ["Scene", "Stock GPU Based", "Voxlume", "Speed-up",
                                  "After an edit", "Unshaded agreement"], rows)


def footprint(options: Options) -> None:
    rows = []
    for name in options.scenes:
        with Scene(options, name) as scene:
            for label, choose in (("Voxlume", scene.voxlume),
                                  ("Stock GPU Based", lambda: scene.stock("GPU Based"))):
                scene.set(Representation="Outline").render()
                before = reset_peak_memory()
                first = seconds(lambda: choose().render())
                rows.append([name, label, milliseconds(first),
                             f"{(memory('VmRSS') - before) / scene.voxels:.1f}",
                             f"{(memory('VmHWM') - before) / 1e6:.0f} MB"])
    table("First picture, and memory beyond the input",
          ["Scene", "Renderer", "First picture", "Bytes a voxel held", "Peak"], rows)
