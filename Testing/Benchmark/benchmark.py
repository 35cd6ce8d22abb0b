"""Times Voxlume beside its peers in one process and prints Markdown tables."""

import argparse
import os
import pathlib

from paraview import simple

import cpu
import design
import effects
import filters
import harness
import large
import layers
import light
import opening
import ospray
import rendering
import shadows
import skeletons

PARTS = {
    "frames": rendering.frames,
    "no-fxaa": rendering.unsmoothed,
    "ospray": ospray.frames,
    "interpolation": rendering.interpolation,
    "projection": rendering.projection,
    "layers": layers.mixing,
    "labels": layers.labels,
    "memory": rendering.footprint,
    "cpu": cpu.variations,
    "scaling": large.scaling,
    "ranks": large.ranks,
    "shadows": shadows.cost,
    "sky": light.sky,
    "looks": light.looks,
    "derivatives": filters.derivatives,
    "skeletons": skeletons.skeletons,
    "skeleton-labels": skeletons.skeleton_labels,
    "skeleton-accuracy": skeletons.skeleton_accuracy,
    "vesselness": skeletons.vesselness,
    "traversals": effects.traversals,
    "colors": filters.colors,
    "multivariate": effects.multivariate,
    "opening": opening.files,
    "design": design.response,
}
OPT_IN = {"stock-shadows": shadows.against_stock, "gigavoxel": large.gigavoxel,
          "largest": large.largest, "path-tracer": light.path_tracer}


def main() -> None:
    beside = pathlib.Path(__file__).resolve().parents[3] / "shared" / "data"
    parser = argparse.ArgumentParser("scripts/benchmark.sh", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help=f"any of: {', '.join(PARTS)} (default: all), "
                        f"or of the slow ones: {', '.join(OPT_IN)}")
    parser.add_argument("--data", type=pathlib.Path, default=os.environ.get("VOXLUME_DATA", beside),
                        help="the folder of sample volumes")
    parser.add_argument("--frames", type=int, default=5, help="timed repeats of each figure")
    parser.add_argument("--scene", action="append", choices=list(harness.OPACITY_POINTS))
    arguments = parser.parse_args()
    if not (arguments.data / "head_ct.vti").is_file():
        parser.error(f"the sample volumes are not in {arguments.data}; pass --data")
    for part in set(arguments.parts) - set(PARTS) - set(OPT_IN):
        parser.error(f"there is no part named {part}")

    simple._DisableFirstRenderCameraReset()
    view = simple.CreateRenderView()
    simple.Render(view)
    driver = [line.split(":", 1)[1].strip()
              for line in view.GetRenderWindow().ReportCapabilities().splitlines()
              if line.startswith("OpenGL renderer")]
    print(f"ParaView {simple.GetParaViewVersion()}, {os.cpu_count()} cores, OpenGL: {driver[0]}")
    options = harness.Options(arguments.data, arguments.frames,
                              arguments.scene or list(harness.OPACITY_POINTS))
    for part in arguments.parts or PARTS:
        {**PARTS, **OPT_IN}[part](options)


main()
