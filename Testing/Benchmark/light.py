"""What soft light costs, and OSPRay's path tracer beside it."""

import itertools

import numpy as np
from PIL import Image

import ospray
from harness import (Options, Scene, median_seconds, memory, milliseconds, ratio,
                     reset_peak_memory, seconds, table)
from rendering import editing
import voxlume

IVORY, PATH_SAMPLES = (0.95, 0.9, 0.8), 4


def first_frame(scene: Scene) -> float:
    """From a scene that has been drawn plainly to its finished picture under the sky."""
    scene.set(VoxlumeSkyLight=0).render()
    return seconds(scene.set(VoxlumeSkyLight=1).render)


def sky(options: Options) -> None:
    rows = []
    for name in options.scenes:
        with Scene(options, name) as scene:
            plain = scene.voxlume(VoxlumeBackend="CPU").frame_time()
            for _ in range(12):
                scene.view.GetActiveCamera().Azimuth(30)
                scene.render()
            before = reset_peak_memory()
            first = first_frame(scene)
            added = (memory("VmHWM") - before) / scene.voxels
            again = min(first_frame(scene) for _ in range(3))
            turns = [scene.set(VoxlumeSkyLight=turn % 2).frame_time() for turn in range(6)]
            scene.view.UseFXAA = 0
            edit = editing(scene.set(VoxlumeSkyLight=1))

            def drag() -> None:
                edit()
                scene.view.SMProxy.InteractiveRender()

            rows.append([name, milliseconds(plain), ratio(first, plain), ratio(again, plain),
                         ratio(min(turns[1::2]), min(turns[::2])), f"{added:.2f}",
                         f"{1 / median_seconds(drag, 15):.0f}"])
            scene.set(VoxlumeSkyLight=0)
            rows[-1].append(f"{1 / median_seconds(drag, 15):.0f}")
    table("Sky light on the CPU, in plain frames",
          ["Scene", "Plain frame", "First picture", "After a change", "Later frames",
           "Peak bytes a voxel more", "Frames a second in a drag", "Without the sky"], rows)


def looks(options: Options) -> None:
    rows = []
    for name, backend in itertools.product(options.scenes[:1], ("CPU", "OpenGL")):
        with Scene(options, name) as scene:
            rows.append([name, backend])
            for look in voxlume.look_names():
                voxlume.apply_look(scene.voxlume(VoxlumeBackend=backend).display, look)
                rows[-1].append(milliseconds(scene.frame_time()))
    table("Still frames in each look", ["Scene", "Back end", *voxlume.look_names()], rows)


def path_tracer(options: Options) -> None:
    """It runs only by name. It leaves path_tracer.png in the current folder."""
    if not ospray.LIBRARY:
        print(f"\n{ospray.ABSENT}")
        return
    with Scene(options, "head_ct") as scene:
        colors = scene.display.LookupTable
        colors.RGBPoints = [0, *IVORY, 255, *IVORY]
        scene.points = [(0, 0), (95, 0), (130, .8), (255, .9)]
        scene.display.ScalarOpacityFunction.Points = [
            number for point in scene.points for number in (*point, 0.5, 0)]
        scene.voxlume(VoxlumeBackend="CPU", VoxlumeAmbient=1, VoxlumeDiffuse=0, VoxlumeSpecular=0)
        scene.frame_time()
        first, later = first_frame(scene), scene.frame_time()
        ours, peer = scene.picture(), ospray.run(scene, path_samples=PATH_SAMPLES)
    halves = [picture[:, :3].reshape(600, 700, 3)[::-1, 70:630] for picture in (ours, peer.rgba)]
    Image.fromarray((255 * np.hstack(halves)).astype(np.uint8)).save("path_tracer.png")
    table(f"A skull under the sky, beside OSPRay's path tracer at {PATH_SAMPLES} samples a pixel",
          ["Path tracer", "Our first picture", "Speed-up", "Our later frames", "Speed-up"],
          [[milliseconds(peer.frame), milliseconds(first), ratio(peer.frame, first),
            milliseconds(later), ratio(peer.frame, later)]])
