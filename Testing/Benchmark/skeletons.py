"""Skeletons and vesselness beside scikit-image, in speed and in accuracy."""

import itertools
import pathlib
import sys
from typing import Any

import numpy as np
from paraview import simple
from scipy import ndimage, sparse
from skimage import filters, morphology
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

from filters import voxels_of
from harness import Options, median_seconds, milliseconds, ratio, read, rerun, seconds, table

sys.path.append(str(pathlib.Path(__file__).parents[1] / "Support"))
from trees import tree  # noqa: E402


def as_source(values: Any, spacing: Any = (1, 1, 1)) -> Any:
    image = vtkImageData()
    image.SetDimensions(values.shape[::-1])
    image.SetSpacing(spacing)
    array = numpy_to_vtk(values.ravel(), deep=True)
    array.SetName("Density")
    image.GetPointData().SetScalars(array)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(image)
    source.UpdatePipeline()
    return source


def time_of(proxy: Any, options: Options) -> float:
    proxy.UpdatePipeline()
    return median_seconds(lambda: rerun(proxy), options.frames)


def skeletons(options: Options) -> None:
    rows = []
    for name, threshold in (("vessels", 70), ("bonsai", 60)):
        volume = read(options, name)
        mask = voxels_of(volume, "Density") >= threshold
        skeleton = simple.CurveSkeleton(volume, Threshold=threshold)
        path = simple.SkeletonTraversal(Input=volume, Skeleton=skeleton, AutomaticStart=1)
        theirs = median_seconds(lambda: morphology.skeletonize(mask, method="lee"), options.frames)
        ours, walk = time_of(skeleton, options), time_of(path, options)
        rows.append([f"{name} ≥ {threshold}", milliseconds(theirs), milliseconds(ours),
                     ratio(theirs, ours), milliseconds(walk), ratio(walk, ours)])
        for proxy in (path, skeleton, volume):
            simple.Delete(proxy)
    table("Skeletons", ["Volume", "skeletonize_3d", "CurveSkeleton", "Speed-up",
                        "SkeletonTraversal", "Over the skeleton"], rows)


def wandering_tubes(random: Any) -> Any:
    """500 labels that each cross much of the volume, and touch where they meet."""
    labels = np.zeros((256, 256, 256), "u2")
    ball = np.argwhere(morphology.ball(2)) - 2
    along = np.linspace(0, 1, 400)[:, None]
    for label in range(1, 501):
        a, b, c = random.uniform(4, 251, (3, 3))
        centres = np.round((1 - along) ** 2 * a + 2 * along * (1 - along) * b + along ** 2 * c)
        labels[tuple((centres.astype(int)[:, None] + ball).reshape(-1, 3).T)] = label
    return labels


def skeleton_labels(options: Options) -> None:
    random = np.random.default_rng(1)
    volume = read(options, "vessels")
    mask = voxels_of(volume, "Density") >= 70
    seeds = np.zeros(mask.shape, "u2")
    seeds[tuple(random.permutation(np.argwhere(mask))[:500].T)] = np.arange(1, 501)
    nearest = ndimage.distance_transform_edt(seeds == 0, return_distances=False,
                                             return_indices=True)
    rows = []
    for name, labels in (("vessels, cut into 500 pieces", seeds[tuple(nearest)] * mask),
                         ("500 long tubes", wandering_tubes(random))):
        source = as_source(labels)
        union, each = (simple.CurveSkeleton(source, Threshold=1, ByLabel=on) for on in (0, 1))
        whole, apart = time_of(union, options), time_of(each, options)
        rows.append([name, milliseconds(whole), milliseconds(apart), ratio(apart, whole)])
        for proxy in (union, each, source):
            simple.Delete(proxy)
    simple.Delete(volume)
    table("Skeletons of labels", ["Labels", "Their union", "ByLabel", "Ratio"], rows)


def vesselness(options: Options) -> None:
    volume = read(options, "vessels")
    values = np.ascontiguousarray(voxels_of(volume, "Density")[48:208, 48:208, 48:208])
    source = as_source(values)
    ours = time_of(simple.Vesselness(source, Scales=[1, 4], NumberOfScales=3), options)
    theirs = seconds(lambda: filters.frangi(values, sigmas=(1, 2, 4), black_ridges=False))
    table("Vesselness of 160³ voxels of vessels, at three scales",
          ["frangi", "Vesselness", "Speed-up"],
          [[milliseconds(theirs), milliseconds(ours), ratio(theirs, ours)]])


def measure_by_voxels(mask: Any, spacing: Any) -> tuple[int, float, float]:
    """Branches, length and mean radius from scikit-image's skeleton, as a graph of its voxels."""
    thin = morphology.skeletonize(mask, method="lee") > 0
    at = np.argwhere(thin)
    if len(at) < 2:
        return len(at), 0, 0
    numbers = np.full(np.add(mask.shape, 2), -1)
    numbers[tuple((at + 1).T)] = np.arange(len(at))
    graph = sparse.lil_matrix((len(at), len(at)))
    for step in list(itertools.product((-1, 0, 1), repeat=3))[14:]:
        other = numbers[tuple((at + 1 + step).T)]
        graph[np.flatnonzero(other >= 0), other[other >= 0]] = np.linalg.norm(
            np.multiply(step, spacing[::-1]))
    # The spanning tree drops the small triangles that touching voxels form at a joint.
    edges = sparse.csgraph.minimum_spanning_tree(graph)
    degrees = np.ravel(((edges + edges.T) > 0).sum(1))
    radii = ndimage.distance_transform_edt(mask, spacing[::-1])[thin]
    return int(degrees[degrees != 2].sum() // 2), float(edges.sum()), float(radii.mean())


def skeleton_accuracy(_: Options) -> None:
    errors: dict[str, list[Any]] = {"CurveSkeleton": [], "skeletonize_3d": []}
    for known in map(tree, range(100)):
        source = as_source(known.values, known.spacing)
        skeleton = simple.CurveSkeleton(source, Threshold=0.5)
        skeleton.UpdatePipeline()
        cells = skeleton.GetClientSideObject().GetOutputDataObject(0).GetCellData()
        lengths, radii = (vtk_to_numpy(cells.GetArray(name)) for name in ("Length", "MeanRadius"))
        found = ((len(lengths), lengths.sum(), np.average(radii, weights=lengths)),
                 measure_by_voxels(known.values >= 0.5, known.spacing))
        for rows, (branches, length, radius) in zip(errors.values(), found):
            rows.append([branches == known.branches, abs(length / known.length - 1),
                         abs(radius / known.mean_radius - 1)])
        simple.Delete(skeleton)
        simple.Delete(source)
    table("100 trees with known centrelines",
          ["Method", "Right number of branches", "Median error of length", "Of mean radius"],
          [[name, f"{np.mean(rows, 0)[0]:.0%}",
            *(f"{error:.1%}" for error in np.median(rows, 0)[1:])]
           for name, rows in errors.items()])
