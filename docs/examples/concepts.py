"""The pictures of docs/concepts.md. They show built-in phantoms, so the data folder is not read."""

from typing import Any

import numpy as np
from paraview import servermanager, simple
from PIL import Image, ImageDraw, ImageFont
from stage import OUTPUT, Stage
import voxlume

MATERIALS = {"pulp": 20, "background": 60, "dentin": 150, "enamel": 240}


def draw_arches(tooth: Any) -> None:
    """The joint histogram of value and gradient magnitude, with a box feature over it."""
    width, height, top_value, top_gradient, left, top = 520, 260, 260, 65, 30, 30
    histogram = simple.JointHistogram(
        simple.BoundaryAttributes(tooth), XArray=["POINTS", "Density"],
        YArray=["POINTS", "GradientMagnitude"], Bins=[width // 2, height // 2],
        XRange=[0, top_value], YRange=[0, top_gradient])
    counts = np.array(servermanager.Fetch(histogram).GetPointData().GetArray("Counts"))
    ink = np.minimum(np.log1p(counts.reshape(height // 2, width // 2)[::-1]) / 5, 1)
    plot = Image.fromarray((255 * (1 - ink)).astype(np.uint8))
    sheet = Image.new("RGB", (width + 2 * left, height + top + 50), "white")
    sheet.paste(plot.resize((width, height), Image.Resampling.NEAREST), (left, top))
    pen, font = ImageDraw.Draw(sheet), ImageFont.load_default()

    def pixel(value: float, gradient: float) -> tuple[float, float]:
        return left + width * value / top_value, top + height * (1 - gradient / top_gradient)

    def label(text: str, x: float, y: float, color: str = "black") -> None:
        pen.text((x - pen.textlength(text, font) / 2, y), text, color, font)

    pen.line([pixel(0, top_gradient), pixel(0, 0), pixel(top_value, 0)], "black")
    pen.text((left - 15, top - 18), "gradient magnitude", "black", font)
    label("value", left + width / 2, top + height + 30)
    for name, value in MATERIALS.items():
        label(name, pixel(value, 0)[0], top + height + 8)
    pen.rectangle((pixel(135, 12), pixel(165, 0)), outline="orangered", width=2)
    sheet.save(OUTPUT / "concepts_arches.png", optimize=True)


def draw_unit_distances(tooth: Any) -> None:
    stage = Stage(260, 320)
    function = voxlume.TransferFunction().box(value=(110, 190), gradient=(0, 20), opacity=0.3,
                                              color=(1, 0.86, 0.6))
    for distance in (1, 8, 32):
        voxlume.show(tooth, function, view=stage.view, VoxlumeUnitDistance=distance,
                     VoxlumeShade=0)
        stage.look_from((0.25, -1, 0.2), zoom=1.6)
        stage.shoot(f"unit distance {distance}")
    stage.save("concepts_unit_distance.png")


def draw_bones(vessels: Any) -> None:
    stage = Stage(390, 340)
    function = voxlume.TransferFunction().curve([(90, 0), (150, 0.9)], color=(0.85, 0.85, 0.85))
    display = voxlume.show(vessels, function, view=stage.view)
    stage.look_from((0.25, -1, 0.2), zoom=1.6)
    stage.shoot("the vessels")
    display.Visibility = 0
    bones = simple.Show(simple.CurveSkeleton(vessels, Threshold=120), stage.view, LineWidth=4)
    simple.ColorBy(bones, ("CELLS", "BoneId"))
    hues = [(1, 0.35, 0.3), (0.3, 0.8, 1), (1, 0.85, 0.2), (0.4, 0.9, 0.4), (0.85, 0.5, 1),
            (1, 1, 1), (1, 0.6, 0.15)]
    simple.GetColorTransferFunction("BoneId").RGBPoints = [
        number for bone in range(64) for number in (bone, *hues[bone % len(hues)])]
    stage.shoot("their skeleton, coloured by bone")
    stage.save("concepts_bones.png")


def draw_head(vessels: Any) -> None:
    stage = Stage(260, 280)
    path = simple.SkeletonTraversal(Input=vessels, AutomaticStart=1,
                                    Skeleton=simple.CurveSkeleton(vessels, Threshold=120))
    wall = [(90, 0), (150, 1)]
    function = voxlume.TransferFunction().curve(wall, color=(0.8, 0.8, 0.8), opacity=0.15)
    function.traversal(voxlume.TransferFunction().curve(wall, color=(1, 0.15, 0.1)),
                       length=10, falloff=15)
    display = voxlume.show(path, function, view=stage.view, array="Density")
    stage.look_from((0.25, -1, 0.2), zoom=1.5)
    for progress in (0.2, 0.5, 0.8):
        display.VoxlumeTraversalProgress = progress
        stage.shoot(f"progress {progress}")
    stage.save("concepts_head.png")


tooth_phantom = simple.VoxlumePhantom(Kind="Tooth", Resolution=96)
vessel_phantom = simple.VoxlumePhantom(Kind="Vessel Tree", Resolution=96)
draw_arches(tooth_phantom)
draw_unit_distances(tooth_phantom)
draw_bones(vessel_phantom)
draw_head(vessel_phantom)
