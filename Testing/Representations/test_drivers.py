"""Other OpenGL drivers, and drivers that fail."""

import os
import re
import subprocess

import numpy as np
import pytest
from paraview import simple

import voxlume
from gl_calls import OPENGL_ERROR, intercepted, spoiling_shaders_with
from support import ROOT, Stage, blobs, both_backends, box, psnr, source

# Auto takes OpenGL in this process, as it does on a GPU.
os.environ["force_gl_renderer"] = "Pretend GPU"

DRIVERS = {
    "OpenGL 3.2": dict(MESA_GL_VERSION_OVERRIDE="3.2",
                       MESA_EXTENSION_OVERRIDE="-GL_ARB_ES2_compatibility"),
    "softpipe": dict(GALLIUM_DRIVER="softpipe"),
    "zink": dict(LIBGL_ALWAYS_SOFTWARE="1", GALLIUM_DRIVER="zink",
                 MESA_LOADER_DRIVER_OVERRIDE="zink")}


@pytest.mark.parametrize("driver", DRIVERS)
def test_a_driver_draws_as_the_cpu_does_and_raises_no_error(driver):
    environment = {**os.environ, **DRIVERS[driver], "MESA_DEBUG": "1"}
    del environment["force_gl_renderer"]
    result = subprocess.run(
        [ROOT / "scripts/run.sh", "pvpython", "--dr", "--",
         ROOT / "Testing/Support/run_isolated.py",
         ROOT / "Testing/Representations/driver_scenes.py"],
        env=environment, text=True, capture_output=True, timeout=400)
    report = result.stdout
    # ParaView 5.13 itself asks for this limit, even of a driver that cannot tessellate.
    ours = re.sub(".*GL_MAX_TESS_GEN_LEVEL.*", "", result.stderr)
    assert result.returncode == 0 and not OPENGL_ERROR.search(ours), ours
    assert "ERR|" not in ours and "WARN|" not in ours, ours
    assert driver in re.search("Driver: .*", report)[0]
    agreements = [int(number) for number in re.findall(r"(?<!least )\b(\d+) dB", report)]
    assert len(agreements) == 9 and min(agreements) >= 30, report
    assert "The back ends agree" in report and "picked: True" in report


@pytest.fixture
def shown(plain_stage):
    """A display whose context exists, and the picture that the CPU draws of it."""
    display = plain_stage.show(source(blobs()), VoxlumeBackend="CPU", VoxlumeShadows=1)
    plain_stage.look()
    return display, plain_stage.picture()


def assert_the_cpu_took_over(stage, display, expected, errors, cause):
    assert np.array_equal(stage.picture(), expected) and np.array_equal(stage.picture(), expected)
    status = voxlume.status(display)
    assert status["backend"] == "CPU" and re.search(cause, status["reason"]) and not status["error"]
    assert status["reason"] in errors.take_one()


def test_auto_takes_opengl_on_a_gpu(plain_stage):
    display = plain_stage.show(source(blobs()))
    plain_stage.picture()
    assert voxlume.status(display)["reason"] == "the volume fits the GPU: Pretend GPU"


@pytest.mark.parametrize("shadows, word",
                         [(0, "rayBounds"), (1, "lightProject"), (1, "FROM_LIGHT")])
def test_a_shader_that_does_not_compile_leaves_the_work_to_the_cpu(plain_stage, shown, errors,
                                                                   shadows, word):
    display = shown[0]
    display.VoxlumeShadows = shadows
    expected = plain_stage.picture()
    display.VoxlumeBackend = "Auto"
    with spoiling_shaders_with(word):
        assert_the_cpu_took_over(plain_stage, display, expected, errors, "refused.*nonsense")


@pytest.mark.parametrize("call, count, width", [("TexImage3D", 10, 3), ("TexSubImage3D", 11, 5)])
def test_a_failed_upload_leaves_the_work_to_the_cpu(plain_stage, shown, errors, call, count, width):
    def too_wide(arguments):
        if arguments[width] & 0xffffffff == 32:
            arguments[width] = 1 << 20

    display, expected = shown
    display.VoxlumeBackend = "Auto"
    with intercepted(call, count, too_wide):
        assert_the_cpu_took_over(plain_stage, display, expected, errors, "upload failed")
    display.VoxlumeBackend = "OpenGL"
    assert psnr(plain_stage.picture(), expected) > 30
    assert voxlume.status(display)["backend"] == "OpenGL"


def test_the_diagnosis_leaves_the_session_alone(plain_stage, shown):
    before = simple.servermanager.ProxyManager().SaveXMLState().GetNumberOfNestedElements()
    report = voxlume.diagnose()
    assert "Auto takes OpenGL" in report and "Pretend GPU" in report and "back ends agree" in report
    assert simple.servermanager.ProxyManager().SaveXMLState().GetNumberOfNestedElements() == before
    assert np.array_equal(plain_stage.picture(), shown[1])


def test_flat_voxels_take_a_bounded_number_of_passes(plain_stage):
    display = plain_stage.show(source(blobs(64), spacing=(1000, 1000, 1)), box((30, None)),
                               VoxlumeUnitDistance=1, VoxlumeShadows=1)
    plain_stage.look()
    plain_stage.picture()
    switches = []
    with intercepted("BindFramebuffer", 2, switches.append):
        plain_stage.picture()
    assert 0 < len(switches) < 100 and psnr(*both_backends(plain_stage, display)) > 30


@pytest.mark.parametrize("setting", ["UseToneMapping", "UseAmbientOcclusion", "UseFXAA"])
def test_the_views_own_passes_keep_the_volume_and_its_depth(stage, setting):
    stage.show(source(np.ones((21, 21, 21))), box(color=(1, 0, 0)), VoxlumeShade=0)
    simple.Show(simple.Sphere(Center=[10, -4, 10], Radius=3), stage.view, DiffuseColor=[0, 1, 0])
    stage.look((0, -1, 0), parallel=True)
    setattr(stage.view, setting, 1)
    picture = stage.picture()
    assert picture[60, 64, 1] > 0.3 > picture[60, 64, 0] and picture[60, 40, 0] > 0.6


@pytest.mark.parametrize("softness", [0, 0.5])
def test_glass_elsewhere_does_not_change_a_shadowed_volume(stage, softness):
    stage.show(source(blobs()), box((30, None), opacity=0.08), VoxlumeShadows=1,
               VoxlumeShadowSoftness=softness)
    stage.look((0, -1, 0), parallel=True)
    alone = stage.picture()
    simple.Show(simple.Sphere(Center=[1, 1, 1], Radius=1), stage.view, Opacity=0.5)
    assert psnr(stage.picture()[:90], alone[:90]) > 40


@pytest.mark.parametrize("action", ["hide", "delete", "CPU", "other representation"])
def test_freeing_a_volume_leaves_another_view_alone(plain_stage, action):
    data = source(blobs())
    display = plain_stage.show(data, VoxlumeShadows=1)
    plain_stage.picture()
    other = Stage()
    for k in range(12):
        simple.Show(simple.Sphere(Center=[k % 4, 0, k // 4], Radius=0.45), other.view)
    other.look((0, -1, 0))
    before = other.picture()
    if action == "hide":
        display.Visibility = 0
    elif action == "delete":
        simple.Delete(data)
    elif action == "CPU":
        display.VoxlumeBackend = "CPU"
        plain_stage.picture()
    else:
        display.Representation = "Outline"
    assert np.array_equal(other.picture(), before)
    simple.Delete(other.view)


@pytest.mark.parametrize("shape", [(1100, 6, 6), (6, 1100, 6), (1100, 1100, 2)])
def test_several_arrays_fit_beside_a_long_volume(plain_stage, shape):
    along = np.indices(shape).sum(axis=0) / sum(shape)
    arrays = dict(Density=np.ones(shape, "u1"), Label=(along > 0.3).astype("u1"),
                  Far=along.astype("f4"), Arrival=1 - along.astype("f4"))
    function = box(labels=[1]).set(label_array="Label", focus=dict(array="Far", radius=0.9))
    function.set(traversals=[dict(array="Arrival", start=0.5, length=0.1,
                                  features=[dict(shape="box", color=[1, 0, 0])])])
    display = plain_stage.show(source(arrays, spacing=[100 / n for n in shape[::-1]]), function,
                               VoxlumeSamplesPerVoxel=0.5)
    plain_stage.look()
    assert psnr(*both_backends(plain_stage, display)) > 30
