"""Draws the default function and the suggestion for each file, side by side.

Usage: scripts/run.sh pvpython scripts/contact_sheet.py SHEET.png FILE...
"""

import pathlib
import sys
import tempfile
from typing import Any

from paraview import simple
from PIL import Image, ImageDraw

import voxlume

SIDE, COLUMNS = 240, 8


def aim(view: Any, source: Any) -> None:
    bounds = source.GetDataInformation().GetBounds()
    flat = bounds[4] == bounds[5]
    simple.Render(view)
    view.CameraFocalPoint = [0, 0, 0]
    view.CameraPosition = [0, 0, -1] if flat else [-1, -1.5, 0.7]
    view.CameraViewUp = [0, -1, 0] if flat else [0, 0, 1]
    view.ResetCamera()
    view.GetActiveCamera().Dolly(1.3)


def shoot(view: Any, caption: str) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        simple.SaveScreenshot(f"{folder}/picture.png", view)
        picture = Image.open(f"{folder}/picture.png").convert("RGB")
    ImageDraw.Draw(picture).text((4, 3), caption)
    return picture


def main(sheet_path: str, *paths: str) -> None:
    view = simple.CreateRenderView(ViewSize=[SIDE, SIDE], OrientationAxesVisibility=0,
                                   UseColorPaletteForBackground=0, Background=[0.06, 0.07, 0.09])
    pictures = []
    for path in paths:
        source = voxlume.open(path)
        display = voxlume.show(source, view=view)
        aim(view, source)
        pictures.append(shoot(view, pathlib.Path(path).name))
        voxlume.suggest(display)
        pictures.append(shoot(view, "suggested as " + voxlume.data_kind(display)["kind"]))
        simple.Delete(display)
        simple.Delete(source)
    sheet = Image.new("RGB", (COLUMNS * SIDE, -(-len(pictures) // COLUMNS) * SIDE))
    for index, picture in enumerate(pictures):
        sheet.paste(picture, (index % COLUMNS * SIDE, index // COLUMNS * SIDE))
    sheet.save(sheet_path, quality=90)


if len(sys.argv) < 3:
    sys.exit(__doc__)
main(*sys.argv[1:])
