"""Seeded vessel trees with known centrelines, as a scanner would see them."""

from __future__ import annotations

import dataclasses
from typing import Any

import numpy as np
from scipy import ndimage


@dataclasses.dataclass
class Tree:
    values: Any  # from about 0 to 1, indexed z, y, x
    spacing: tuple[float, float, float]
    flattening: float
    branches: int
    length: float
    mean_radius: float  # of the circle with the section's area, weighted by length


def _unit(vector: Any) -> Any:
    return vector / np.linalg.norm(vector)


def _grow(random: Any, start: Any, heading: Any, radius: float, depth: int,
          plane: Any) -> list[tuple[Any, float]]:
    """Bent branches that fork roughly within a plane, so that they never touch."""
    side = _unit(np.cross(plane, heading))
    along = np.linspace(0, 1, 9)[:, None]
    length = radius * random.uniform(7, 10)
    bend = random.uniform(-0.2, 0.2) * side + random.uniform(-0.1, 0.1) * plane
    points = start + length * (along * heading + along ** 2 * bend)
    branches = [(points, radius)]
    onward = _unit(points[-1] - points[-2])
    if depth > 0:
        for way in (-1, 1):
            angle = np.radians(random.uniform(30, 45) + 8 * (depth - 1))
            child = np.cos(angle) * onward + way * np.sin(angle) * _unit(np.cross(plane, onward))
            deeper = depth - 1 if way > 0 or random.random() < 0.5 else 0
            branches += _grow(random, points[-1], child, radius * random.uniform(0.75, 0.9),
                              deeper, plane)
    return branches


def _draw(branches: list[tuple[Any, float]], squash: Any, thickness: int) -> Any:
    """Round tubes in the space that `squash` maps to, on voxels of size 1."""
    corners = np.concatenate([points for points, _ in branches])
    margin = branches[0][1] * np.linalg.norm(np.linalg.inv(squash), axis=1) + (3, 3, 3 + thickness)
    low = corners.min(0) - margin
    size = np.ceil(corners.max(0) + margin - low).astype(int)
    size[2] += -size[2] % thickness
    depth = np.full(size[::-1], -9, "f4")
    for points, radius in branches:
        for a, b in zip(points - low, points[1:] - low):
            box = [slice(max(int(first), 0), int(last) + 1) for first, last in
                   zip(np.minimum(a, b) - margin, np.maximum(a, b) + margin)]
            within = depth[box[2], box[1], box[0]]
            offsets = np.indices(within.shape, "f4")[::-1].reshape(3, -1).T
            offsets = (offsets + ([part.start for part in box] - a)) @ squash.T
            way = squash @ (b - a)
            offsets -= np.clip(offsets @ way / (way @ way), 0, 1)[:, None] * way
            distance = np.sqrt(np.einsum("ij,ij->i", offsets, offsets)).reshape(within.shape)
            np.maximum(within, radius - distance, out=within)
    return np.clip(0.5 + depth / 1.5, 0, 1)


def tree(seed: int) -> Tree:
    """Every other tree is flattened, by up to 3 to 1. The slices are 1 to 6 pixels thick, and each
    is the mean over its thickness. The noise is up to 8% of the contrast."""
    random = np.random.default_rng(seed)
    flattening = random.uniform(1.5, 3) if seed % 2 else 1.0
    thickness = (1, 2, 3, 4, 6)[seed // 2 % 5]
    turn = np.linalg.qr(random.normal(size=(3, 3)))[0]
    # The thinnest branch is at least a slice and a quarter thick, or no threshold could hold it.
    radius = max(3.5, 1.1 * thickness * flattening ** 0.5) * random.uniform(1, 1.15)
    branches = _grow(random, np.zeros(3), turn[0], radius, int(random.integers(1, 3)), turn[2])
    thin = turn[2] if random.random() < 0.7 else _unit(turn[2] + 0.6 * turn[1])
    squash = (np.eye(3) + (flattening - 1) * np.outer(thin, thin)) / flattening ** 0.5
    fine = _draw(branches, squash, thickness)
    values = fine.reshape(-1, thickness, *fine.shape[1:]).mean(1)
    noise = ndimage.gaussian_filter(random.normal(size=values.shape), (0, 0.7, 0.7))
    values += random.uniform(0.02, 0.08) * noise / noise.std()

    length = side = 0.0
    for points, own in branches:
        steps = np.diff(points, axis=0)
        lengths = np.linalg.norm(steps, axis=1)
        # A linear map scales a section's area by its determinant, over what it does to the length.
        areas = np.linalg.norm(steps @ squash.T, axis=1) / lengths / np.linalg.det(squash)
        length += lengths.sum()
        side += (lengths * own * np.sqrt(areas)).sum()
    return Tree(values.astype("f4"), (1, 1, thickness), flattening, len(branches), length,
                side / length)
