"""Analytic tubes, and skeletons as NumPy."""

import numpy as np
from paraview import simple
from scipy import ndimage, sparse, spatial
from skimage import measure
from vtkmodules.util.numpy_support import vtk_to_numpy

from support import coordinates, fetch, source


def line(a, b):
    return np.linspace(a, b, 400)


def helix(centre=24, radius=14, pitch=18, turns=2, bottom=8):
    angle = np.linspace(0, 2 * np.pi * turns, 1500)
    return np.stack([centre + radius * np.cos(angle), centre + radius * np.sin(angle),
                     bottom + pitch * angle / (2 * np.pi)], -1)


def length(curve):
    return np.linalg.norm(np.diff(curve, axis=0), axis=1).sum()


def distance_to(curve, shape, spacing=(1, 1, 1)):
    return spatial.cKDTree(curve).query(np.stack(coordinates(shape, spacing), -1))[0]


def tube(curve, radius, shape, spacing=(1, 1, 1)):
    return distance_to(curve, shape, spacing) <= radius


def polyline(points):
    return simple.PolyLineSource(Points=np.ravel(points).tolist())


class Skeleton:
    def __init__(self, mask, grid=None, **options):
        self.volume = source(mask.astype("u1"), **(grid or {}))
        self.filter = simple.CurveSkeleton(self.volume, Threshold=1, **options)
        self.data = data = fetch(self.filter)
        self.points = vtk_to_numpy(data.GetPoints().GetData())
        self.radii = vtk_to_numpy(data.GetPointData().GetArray("Radius"))
        self.lengths, self.component_ids = (vtk_to_numpy(data.GetCellData().GetArray(name))
                                            for name in ("Length", "Component"))
        self.bones = [[data.GetCell(i).GetPointId(j)
                       for j in range(data.GetCell(i).GetNumberOfPoints())]
                      for i in range(data.GetNumberOfCells())]

    def topology(self):
        """Components and cycles of the graph."""
        edges = np.array([pair for bone in self.bones for pair in zip(bone, bone[1:])], int)
        edges, count = edges.reshape(-1, 2), len(self.points)
        graph = sparse.coo_matrix((np.ones(len(edges)), edges.T), (count, count))
        components = sparse.csgraph.connected_components(graph, directed=False)[0]
        return components, len(edges) - count + components


def topology(mask):
    """Components and tunnels of the voxels, once cavities are filled."""
    filled = ndimage.binary_fill_holes(mask)
    components = ndimage.label(filled, np.ones((3, 3, 3)))[1]
    return components, components - measure.euler_number(filled, connectivity=3)
