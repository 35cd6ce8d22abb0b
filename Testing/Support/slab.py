"""A slab seen face on, one pixel to a voxel, where the expected opacity is a formula."""

import numpy as np

from support import coordinates, source

RED, GREEN, BLUE = np.eye(3)
SHAPE = (9, 101, 101)
X, Y, _ = coordinates(SHAPE)


class Slab:
    """Eight units thick, with opacities given for that depth."""

    def __init__(self, stage, function, progress=0.0, arrays=None, **properties):
        self.stage = stage
        data = source({"Density": np.full(SHAPE, 100.0), "PathDistance": X, **(arrays or {})})
        self.display = stage.show(data, function, VoxlumeShade=0, VoxlumeUnitDistance=8,
                                  VoxlumeTraversalProgress=progress, **properties)
        stage.look((0, 0, 1), (0, 1, 0), parallel=True)
        stage.view.CameraParallelScale = 60
        stage.view.CameraFocalPoint, stage.view.CameraPosition = [49.5, 49.5, 4], [49.5, 49.5, 300]

    def picture(self):
        """Indexed y, x in voxels."""
        return self.stage.picture()[::-1][10:111, 14:115]

    def row(self):
        return self.picture()[50]
