"""Time and memory as volumes grow, and as ranks share them."""

import json
import pathlib
import subprocess
import tempfile
from typing import Any, Sequence

from paraview import simple
from vtkmodules.vtkImagingCore import vtkImageResize

from harness import (Options, Scene, memory, milliseconds, ratio, read, reset_peak_memory, seconds,
                     table)
import ospray
from rendering import editing
import voxlume


def enlarged(options: Options, name: str, factor: float, size: Sequence[int] = ()) -> Any:
    """The volume resampled to `factor` times the voxels, or to `size`."""
    reader = read(options, name)
    image = reader.GetClientSideObject().GetOutputDataObject(0)
    resize = vtkImageResize()
    resize.SetInputData(image)
    resize.SetOutputDimensions(
        size or [round(n * factor ** (1 / 3)) for n in image.GetDimensions()])
    resize.Update()
    simple.Delete(reader)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(resize.GetOutput())
    source.UpdatePipeline()
    return source


def scaling(options: Options) -> None:
    figures = []
    for factor in (1, 10):
        with Scene(options, "head_ct", enlarged(options, "head_ct", factor)) as scene:
            scene.set(Representation="Outline").render()
            before = reset_peak_memory()
            first = seconds(scene.voxlume(VoxlumeBackend="CPU").render)
            figures.append((scene.voxels, first, scene.frame_time(), memory("VmHWM") - before))
    rows = [[f"{voxels / 1e6:.1f} million", milliseconds(first), milliseconds(frame),
             f"{peak / 1e6:.0f} MB"] for voxels, first, frame, peak in figures]
    rows.append([ratio(large, small) for small, large in zip(*figures)])
    table("Ten times the voxels: head_ct resampled, on the CPU",
          ["Voxels", "First picture", "Frame", "Peak memory"], rows)


def gigavoxel(options: Options) -> None:
    rows = []
    with Scene(options, "head_ct", enlarged(options, "head_ct", 64)) as scene:
        scene.view.UseFXAA = 0
        for label, classification in (("The scene's", "Color Map"), ("Default", "Features")):
            scene.set(Representation="Outline").render()
            before = reset_peak_memory()
            first = seconds(scene.voxlume(VoxlumeBackend="CPU",
                                          VoxlumeClassification=classification).render)
            frame = scene.frame_time()
            peak = (memory("VmHWM") - before) / scene.voxels
            edited = scene.frame_time(editing(scene))
            rows.append([label, "Voxlume", *map(milliseconds, (first, frame, edited)),
                         f"{peak:.1f}"])
            scene.set(VoxlumeTransferFunction="")
            if classification == "Color Map" and ospray.LIBRARY:
                peer = ospray.run(scene)
                rows += [[label, "OSPRay", *map(milliseconds, (peer.first, peer.frame)), "", ""],
                         ["", "Speed-up", ratio(peer.first, first), ratio(peer.frame, frame),
                          "", ""]]

        def suggest_and_render() -> None:
            voxlume.suggest(scene.voxlume(VoxlumeClassification="Features").display)
            scene.render()

        scene.set(Representation="Outline").render()
        rows.append(["Suggested", "Voxlume", milliseconds(seconds(suggest_and_render)),
                     milliseconds(scene.frame_time()), "", ""])
    table(f"head_ct resampled to {scene.voxels / 1e6:.0f} million bytes, on the CPU",
          ["Function", "Renderer", "First picture", "Frame", "After an edit",
           "Peak bytes a voxel beyond the input"], rows)


def largest(options: Options) -> None:
    """2048³ bytes, with the automatic memory budget and with a small one."""
    rows = []
    with Scene(options, "head_ct", enlarged(options, "head_ct", 512, [2048] * 3)) as scene:
        for budget in (0, 1024):
            scene.set(Representation="Outline").render()
            reset_peak_memory()
            first = seconds(scene.voxlume(VoxlumeBackend="CPU", VoxlumeMemoryBudget=budget).render)
            rows.append([f"{budget} MiB" if budget else "Automatic", milliseconds(first),
                         milliseconds(scene.frame_time()), f"{memory('VmHWM') / 1e9:.1f} GB"])
    table("head_ct resampled to 2048³ bytes, on the CPU",
          ["Memory budget", "First picture", "Frame", "Peak of the process"], rows)


def on_ranks(count: int, kind: str) -> dict[str, float]:
    here = pathlib.Path(__file__).parent
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([here.parent / "Support/on_ranks.sh", str(count), "pvbatch", "--",
                        here / "on_ranks.py", kind, folder],
                       check=True, timeout=600, stdout=subprocess.DEVNULL)
        figures: dict[str, float] = json.loads(pathlib.Path(folder, "figures.json").read_text())
    return figures


def ranks(_: Options) -> None:
    rows = []
    for kind in ("Tooth", "RGB"):
        for count in (1, 2, 4):
            found = on_ranks(count, kind)
            rows.append([kind, str(count), milliseconds(found["first"]),
                         milliseconds(found["frame"]), milliseconds(found["shadowed"]),
                         *(f"{found[key] / 1e6:.0f} MB" for key in ("idle", "held", "peak")),
                         f"{found['peak'] * count / found['voxels']:.1f}"])
    table(f"A phantom of {found['voxels'] / 1e6:.0f} million voxels, and the fullest rank's memory",
          ["Kind", "Ranks", "First picture", "Frame", "Shadowed", "Idle", "Held beyond that",
           "Peak beyond that", "Peak bytes a voxel"], rows)
