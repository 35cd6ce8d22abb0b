"""How often Suggest shows every material of a random scan, judged by the picture alone."""

import dataclasses
import os

import numpy as np
from scipy import ndimage

import voxlume
from support import coordinates, make_image, source

# The heuristics were tuned on seeds from 1000 on.
FIRST_SEED = int(os.environ.get("VOXLUME_FIRST_SEED", 0))
SIDE = 64


@dataclasses.dataclass
class Scan:
    values: np.ndarray
    spacing: tuple
    balls: list  # the centre and the radius of the body, and then of each material within it
    story: str


def random_scan(seed):
    random = np.random.default_rng(seed)
    thickness = random.choice([1, 1, 2, 3, 4])
    x, y, z = (each - (SIDE - 1) / 2 for each in coordinates((SIDE,) * 3))
    is_ct = random.random() < 0.6
    # In units of the body's contrast: one dense material, and perhaps a denser or a lighter one.
    levels = [random.uniform(1.5, 2.2)]
    levels += [[], [levels[0] + random.uniform(0.6, 1)],
               [random.uniform(0.4, 0.6)]][random.integers(3)]
    balls = [((0, 0, 0), 26)] + [((side, random.uniform(-3, 3), random.uniform(-3, 3)),
                                  random.uniform(7, 9)) for side in random.permutation([-11, 11])]
    del balls[1 + len(levels):]
    values = np.zeros(x.shape)
    for ((cx, cy, cz), radius), level in zip(balls, [1] + levels):
        values[(x - cx) ** 2 + (y - cy) ** 2 + (z - cz) ** 2 < radius ** 2] = level
    blur, noise = random.uniform(0.5, 1.4), random.choice([0.005, 0.02, 0.05, 0.1, 0.15])
    bias = random.uniform(0, 0.04 if is_ct else 0.2)
    across = random.normal(size=3)
    values *= 1 + bias * np.dot(np.stack([x, y, z], -1), across / np.linalg.norm(across)) / 26
    values = ndimage.gaussian_filter(values, blur)[:SIDE // thickness * thickness]
    values = values.reshape(-1, thickness, SIDE, SIDE).mean(1)
    real, imaginary = random.normal(0, noise, (2, *values.shape))
    air, contrast = ((-1000, 1040), (0, 1040), (9000, 6000))[random.integers(3)] if is_ct else (0,
                                                                                                600)
    values = air + contrast * (values + real if is_ct else np.hypot(values + real, imaginary))
    outliers, padding = random.random() < 0.3, is_ct and random.random() < 0.5
    if outliers:
        values[len(values) // 2 + 20 // thickness, 30:33, 30:33] = air + 28 * contrast
    if padding:
        filler = random.choice([-3024, -32768]) if air <= 0 else 0
        values[:, np.hypot(x[0], y[0]) > 31.5] = filler
    story = (f"seed {seed}: {'CT' if is_ct else 'MRI'} from {air}, levels {np.round(levels, 2)}, "
             f"{noise=} {blur=:.1f} {bias=:.2f} {thickness=} {outliers=} {padding=}")
    return Scan(values.round().astype("i4"), (1, 1, thickness), balls, story)


def faults(picture, balls):
    """The picture looks along y, and has two pixels to a voxel."""
    z, x = (np.indices(picture.shape[:2]) - (SIDE - 0.5)) / 2
    body, *inner = (np.hypot(x - cx, -z - cz) - radius for (cx, _, cz), radius in balls)
    bare = (body < -5) & np.all([each > 4 for each in inner], 0) & (abs(z) < 10)
    color, alpha, found = picture[..., :3], picture[..., 3], []
    if alpha[body > 5].mean() > 0.02:
        found.append("the air shows")
    if alpha[body < -3].min() < 0.12:
        found.append("the body has holes")
    if np.std((alpha - ndimage.uniform_filter(alpha, 7))[bare]) > 0.04:
        found.append("the body is speckled")
    for index, distance in enumerate(inner):
        if np.quantile(abs(color[distance < -3] - color[bare].mean(0)).max(1), 0.2) < 0.12:
            found.append(f"material {index} does not stand out")
    return found


def test_suggest_shows_each_material_of_95_in_100_scans(plain_stage):
    stage, failures = plain_stage, []
    stage.view.ViewSize = [2 * SIDE, 2 * SIDE]
    volume = source(random_scan(0).values, origin=[-SIDE / 2] * 3)
    display = stage.show(volume)
    stage.look((0, -1, 0), parallel=True)
    stage.view.CameraFocalPoint, stage.view.CameraPosition = (0, 0, 0), (0, -200, 0)
    stage.view.CameraParallelScale = SIDE / 2
    for seed in range(FIRST_SEED, FIRST_SEED + 100):
        scan = random_scan(seed)
        origin = [(step - SIDE) / 2 for step in scan.spacing]
        volume.GetClientSideObject().SetOutput(make_image(scan.values, scan.spacing, origin))
        volume.MarkModified(volume)
        suggested = voxlume.suggest(display)
        found = faults(stage.picture(), scan.balls)
        if found:
            names = [feature["name"] for feature in suggested.document.get("features", [])]
            failures.append(f"{scan.story}: {found}, with {names}")
    assert len(failures) <= 5, "\n".join(failures)
