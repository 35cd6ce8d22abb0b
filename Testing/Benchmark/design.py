"""How quickly the editor's work is done."""

import statistics

from harness import Options, Scene, median_seconds, milliseconds, ratio, seconds, table
from rendering import editing
import voxlume


def response(options: Options) -> None:
    with Scene(options, "head_ct") as scene:
        stock = scene.stock("Ray Cast Only").frame_time()
        edit = editing(scene.voxlume())

        def drag() -> None:
            edit()
            scene.view.InteractiveRender()
            scene.view.GetRenderWindow().WaitForCompletion()

        peaks = [voxlume.TransferFunction().peak(8 + 16 * place, 24, opacity=0.7)
                 for place in range(16)]
        dragging = median_seconds(drag, 30)
        pictures = median_seconds(
            lambda: [voxlume.thumbnail(scene.display, peak) for peak in peaks], options.frames)
        frame = scene.frame_time()

        def suggest_afresh() -> None:
            scene.set(VoxlumeTransferFunction="")
            voxlume.suggest(scene.display)

        def isolate() -> None:
            voxlume.isolate(scene.display, (-100, 85, 174), (128, 85, 174))
            scene.render()

        suggesting = median_seconds(suggest_afresh, options.frames)
        suggested, clicked = scene.display.VoxlumeTransferFunction, []
        for _ in range(options.frames):
            scene.set(VoxlumeTransferFunction=suggested).render()
            clicked.append(seconds(isolate))
    table("Designing a function for head_ct", ["Work", "Time", "In our frames", "In stock frames"],
          [[name, milliseconds(time), ratio(time, frame), ratio(time, stock)]
           for name, time in (
              ("From an edit in mid-drag to its frame", dragging),
              ("16 thumbnails of 128 by 128", pictures), ("suggest", suggesting),
              ("From a click on the skull to its picture alone", statistics.median(clicked)))])
