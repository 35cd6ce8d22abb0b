"""What the examples share: their data, a view, and a sheet of labelled pictures.

Importing it starts ParaView, which loads the plugin, so `import voxlume` comes after it.
Run one with: scripts/run.sh pvpython docs/examples/NAME.py DATA_FOLDER OUTPUT_FOLDER
"""

import pathlib
import sys
import tempfile
from typing import Any, Sequence

from paraview import simple
from PIL import Image

if len(sys.argv) != 3:
    sys.exit(__doc__)
DATA, OUTPUT = pathlib.Path(sys.argv[1]), pathlib.Path(sys.argv[2])


def volume(name: str) -> Any:
    if not (DATA / name).is_file():
        sys.exit(f"There is no {name} in {DATA}")
    return simple.OpenDataFile(str(DATA / name))


class Stage:
    def __init__(self, width: int, height: int) -> None:
        self.view = simple.CreateRenderView(
            ViewSize=[width, height], OrientationAxesVisibility=0,
            UseColorPaletteForBackground=0, Background=[0.06, 0.07, 0.09])
        self.caption = simple.Text(Text="")
        simple.Show(self.caption, self.view, FontSize=16, WindowLocation="Lower Center")
        self.pictures: list[Any] = []

    def look_from(self, direction: Sequence[float], zoom: float,
                  up: Sequence[float] = (0, 0, 1)) -> None:
        simple.Render(self.view)
        self.view.CameraFocalPoint = [0, 0, 0]
        self.view.CameraPosition = direction
        self.view.CameraViewUp = up
        self.view.ResetCamera()
        self.view.GetActiveCamera().Dolly(zoom)

    def shoot(self, caption: str = "") -> None:
        self.caption.Text = caption
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveScreenshot(f"{folder}/picture.png", self.view)
            self.pictures.append(Image.open(f"{folder}/picture.png").convert("RGB"))

    def save(self, name: str, columns: int = 0) -> None:
        """The pictures side by side."""
        columns = columns or len(self.pictures)
        width, height = self.pictures[0].size
        sheet = Image.new("RGB", (columns * width, -(-len(self.pictures) // columns) * height))
        for index, picture in enumerate(self.pictures):
            sheet.paste(picture, (index % columns * width, index // columns * height))
        sheet.save(OUTPUT / name, optimize=True)

    def save_animation(self, name: str) -> None:
        """The pictures in turn, after which the stage starts afresh."""
        first, *rest = self.pictures
        first.save(OUTPUT / name, save_all=True, append_images=rest, duration=140, loop=0)
        self.pictures = []
