"""The two back ends against each other, and the choice between them."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage

import voxlume
from support import blobs, box, both_backends, psnr, random_function, real, source


@pytest.mark.parametrize("name", ["tooth", "head_small", "engine", "vessels", "heptane"])
def test_they_agree_on_real_data(plain_stage, name):
    display = plain_stage.show(real(name))
    plain_stage.look()
    assert psnr(*both_backends(plain_stage, display)) > 36


@pytest.mark.parametrize("seed", range(12))
def test_they_agree_on_random_functions_and_cameras_and_skipping_changes_nothing(plain_stage, seed):
    stage, random = plain_stage, np.random.default_rng(seed)
    values = ndimage.gaussian_filter(random.normal(size=random.integers(20, 44, 3)), 3)
    values = np.clip(values / values.std() * 35 + 15, 0, 100)
    display = stage.show(source(values, spacing=random.uniform(0.7, 1.5, 3), cells=seed % 4 == 0),
                         random_function(random), VoxlumeShade=seed % 6 > 0, VoxlumeClip=seed % 2,
                         VoxlumeClipNormal=list(random.normal(size=3)))
    if seed % 3 == 0:
        simple.Show(simple.Sphere(Center=[12, 12, 12], Radius=7), stage.view)
    stage.look(random.normal(size=3), zoom=random.uniform(1, 5), parallel=seed % 5 == 0)
    skipped = both_backends(stage, display)
    display.VoxlumeSkipEmptySpace = 0
    assert psnr(*skipped) > 36
    for with_skipping, without in zip(skipped, both_backends(stage, display)):
        assert psnr(with_skipping, without) > 50


def test_auto_takes_the_cpu_under_software_opengl_and_says_so(plain_stage):
    display = plain_stage.show(source(blobs()))
    plain_stage.picture()
    status = voxlume.status(display)
    software = "llvmpipe" in plain_stage.view.GetRenderWindow().ReportCapabilities()
    assert status["backend"] == ("CPU" if software else "OpenGL")
    assert ("software" if software else "fits") in status["reason"]


def test_an_axis_beyond_the_texture_limit_renders_whole_with_one_notice(plain_stage, errors):
    values = np.zeros((3, 3, 20000), "u1")
    values[:, :, :2000] = values[:, :, -2000:] = 9
    display = plain_stage.show(source(values, spacing=(1, 900, 900)), box((5, 9)),
                               VoxlumeBackend="OpenGL")
    plain_stage.look((0, -1, 0), parallel=True)
    plain_stage.picture()
    row = plain_stage.picture()[60, :, 3]
    assert row[10] > 0.9 and row[64] == 0 and row[-10] > 0.9
    assert "20000 voxels" in errors.take_one()
    assert voxlume.status(display)["backend"] == "CPU"


def test_a_volume_over_the_video_budget_moves_to_the_cpu(plain_stage, errors):
    display = plain_stage.show(source(blobs()), VoxlumeBackend="OpenGL")
    plain_stage.look()
    expected = plain_stage.picture()
    display.VoxlumeVideoMemoryBudget = 0.1
    assert psnr(plain_stage.picture(), expected) > 36
    assert "budget" in errors.take_one()


def test_a_drag_gives_up_quality_and_stills_and_saved_images_never_do(stage):
    display = stage.show(source(blobs()), VoxlumeInteractiveFrameRate=1e5)
    stage.look()
    still = stage.picture()
    for _ in range(3):
        stage.view.InteractiveRender()
    status, dragged = voxlume.status(display), stage.window_pixels()
    assert status["size"][0] < 64 and status["samples_per_voxel"] < 2
    assert dragged[..., 3].sum() == pytest.approx(still[..., 3].sum(), rel=0.15)
    assert abs(stage.screenshot()[..., :3] - still[..., :3]).max() < 0.005
    assert voxlume.status(display)["size"] == [128, 120]
